import { Inbox, Plus, Upload } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useLibrary } from "../../state/use-library.ts";
import { Button } from "../../ui/button.tsx";
import { Panel } from "../../ui/panel.tsx";
import { PAGE_SIZE, Pager } from "./pager.tsx";
import { ImportDialog, RiderDialog } from "./rider-dialogs.tsx";

export function RiderList({ shown }: { shown: string }): JSX.Element {
  const [query, setQuery] = useState({ search: "", offset: 0 });
  const [dialog, setDialog] = useState<"add" | "import" | null>(null);
  const found = useLibrary(`riders ${JSON.stringify({ ...query, limit: PAGE_SIZE })}`, "riders");
  const tools = (
    <div class="row">
      <Button icon={Upload} label="Import a rider" onClick={() => setDialog("import")} />
      <Button icon={Plus} kind="primary" label="Add a rider" onClick={() => setDialog("add")}>
        Add
      </Button>
    </div>
  );
  return (
    <Panel title="Riders" tools={tools}>
      <input
        type="search"
        aria-label="Search riders"
        placeholder="Search"
        onInput={({ currentTarget }) => setQuery({ search: currentTarget.value, offset: 0 })}
      />
      <ul class="list scroller">
        {found?.riders.map(({ id, name }) => (
          <li key={id}>
            <a class="entry" href={`#riders/${id}`} aria-current={String(id) === shown}>
              <span class="clip">{name}</span>
            </a>
          </li>
        ))}
        {found?.total === 0 && <li class="muted">{query.search ? "No rider matches." : "No riders yet."}</li>}
      </ul>
      <Pager
        offset={query.offset}
        total={found?.total ?? 0}
        onChange={(offset) => setQuery({ ...query, offset })}
      />
      <a class="entry" href="#riders/unfiled" aria-current={shown === "unfiled"}>
        Unfiled recordings <Inbox size={16} />
      </a>
      {dialog === "add" && <RiderDialog onClose={() => setDialog(null)} />}
      {dialog === "import" && <ImportDialog onClose={() => setDialog(null)} />}
    </Panel>
  );
}
