import "./mask.css";
import { Grid3x3, Save } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { usePageState } from "../../state/page-state.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Empty } from "../../ui/empty.tsx";
import { TextField, textOf } from "../../ui/field.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Simulated } from "../../ui/simulated.tsx";
import { MaskEditor } from "./mask-editor.tsx";
import { MaskList } from "./mask-list.tsx";
import { allOn, countOff, invert } from "./pattern.ts";

export function MaskView(): JSX.Element {
  const { station, messages } = usePageState();
  const [draft, setDraft] = useState<string | null>(null);
  const [mirrored, setMirrored] = useState(true);
  const [naming, setNaming] = useState(false);
  const mat = station.mat.value;
  if (!mat) return <Empty icon={Grid3x3} title="A mask needs a mat" text="Connect one to see its sensors." />;
  const blank = allOn(mat);
  const inUse = station.status.value?.mask.pattern;
  const saved = inUse?.length === blank.length ? inUse : blank;
  const pattern = draft?.length === blank.length ? draft : saved;

  async function choose(name: string): Promise<void> {
    const question = {
      title: "Drop your changes?",
      text: "The mask you drew has not been saved.",
      action: "Drop",
    };
    if (pattern !== saved && !(await messages.confirm(question))) return;
    if (await station.run(`set mask ${name}`)) setDraft(null);
  }

  async function save(form: FormData): Promise<void> {
    await station.client.command(`set mask -store ${textOf(form, "name")} ${pattern}`);
    setDraft(null);
  }

  return (
    <div class="view map-and-side">
      <Panel title="Sensors" class="mask-map" tools={<Simulated when={station.link.value?.mat?.simulated} />}>
        <MaskEditor
          mat={mat}
          pattern={pattern}
          mirrored={mirrored}
          onChange={(change) => setDraft((now) => change(now ?? saved))}
        />
      </Panel>
      <div class="stack">
        <Panel title="Edit" tools={pattern !== saved && <span class="badge">Not saved</span>}>
          <p>
            <b>{countOff(pattern)}</b> of {pattern.length} sensors are off.
          </p>
          <p class="muted">
            Drag over sensors that hang beside the saddle to leave them out of the figures. By keyboard:
            arrows move, Space switches, Shift with an arrow paints.
          </p>
          <label class="check">
            <input type="checkbox" checked={mirrored} onChange={() => setMirrored(!mirrored)} />
            Mirror left and right
          </label>
          <div class="row">
            <Button onClick={() => setDraft(blank)}>All on</Button>
            <Button onClick={() => setDraft(invert(pattern))}>Invert</Button>
            <Button disabled={pattern === saved} onClick={() => setDraft(null)}>
              Revert
            </Button>
            <Button icon={Save} kind="primary" onClick={() => setNaming(true)}>
              Save and use
            </Button>
          </div>
        </Panel>
        <MaskList onChoose={choose} />
      </div>
      {naming && (
        <Dialog title="Save the mask" action="Save" onSubmit={save} onClose={() => setNaming(false)}>
          <TextField label="Name" name="name" initial="custom" required pattern="[A-Za-z][A-Za-z0-9]*" />
          <p class="muted">Letters and digits, with a letter first. A mask of the same name is replaced.</p>
        </Dialog>
      )}
    </div>
  );
}
