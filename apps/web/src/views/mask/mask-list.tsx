import { Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { usePageState } from "../../state/page-state.ts";
import { useLibrary } from "../../state/use-library.ts";
import { Button } from "../../ui/button.tsx";
import { Panel } from "../../ui/panel.tsx";
import { countOff } from "./pattern.ts";

export function MaskList({ onChoose }: { onChoose: (name: string) => unknown }): JSX.Element {
  const { station, messages } = usePageState();
  const masks = useLibrary("masks", "masks")?.masks ?? [];
  const current = station.status.value?.mask.name;

  async function remove(name: string): Promise<void> {
    const question = {
      title: "Delete this mask?",
      text: `${name} will be gone. Recordings keep every sensor.`,
      action: "Delete",
    };
    if (await messages.confirm(question)) await station.run(`mask delete ${name}`);
  }

  return (
    <Panel title="Mask in use">
      <ul class="list">
        {masks.map(({ name, pattern, fixed }) => (
          <li key={name}>
            <button
              type="button"
              class="entry"
              aria-pressed={name === current}
              onClick={() => onChoose(name)}
            >
              <span class="clip">{name === "nomask" ? "No mask" : name}</span>
              <small>{countOff(pattern)} off</small>
            </button>
            {!fixed && (
              <Button icon={Trash2} kind="quiet" label={`Delete ${name}`} onClick={() => remove(name)} />
            )}
          </li>
        ))}
      </ul>
    </Panel>
  );
}
