import type { Fitting } from "@sattel/app-api";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useLibrary } from "../../state/use-library.ts";
import { PAGE_SIZE, Pager } from "./pager.tsx";
import { RecordingRow } from "./recording-row.tsx";

/** The recordings of one fitting, or those that belong to no fitting. */
export function RecordingList({ fitting }: { fitting: Fitting | null }): JSX.Element {
  const [offset, setOffset] = useState(0);
  const query = { fitting_id: fitting?.id ?? null, offset, limit: PAGE_SIZE };
  const found = useLibrary(`recordings ${JSON.stringify(query)}`, "recordings");
  if (found?.total === 0) return <p class="muted">No recordings are stored here.</p>;
  return (
    <>
      <ul class="recordings">
        {found?.recordings.map((recording) => (
          <RecordingRow key={recording.id} recording={recording} />
        ))}
      </ul>
      <Pager offset={offset} total={found?.total ?? 0} onChange={setOffset} />
    </>
  );
}
