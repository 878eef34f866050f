import "./report.css";
import { FileText, Printer } from "lucide-preact";
import type { JSX } from "preact";
import { usePair } from "../../recordings/pair.ts";
import { usePageState } from "../../state/page-state.ts";
import { useLibrary } from "../../state/use-library.ts";
import { Button } from "../../ui/button.tsx";
import { Empty } from "../../ui/empty.tsx";
import { Scroller } from "../../ui/scroller.tsx";
import { Sheet } from "./sheet.tsx";

export function ReportView(): JSX.Element {
  const selected = usePageState().station.selected.value;
  const pair = usePair();
  const fittings = useLibrary(selected && `rider show ${selected.rider.id}`, "rider")?.fittings;
  if (!pair.before && !pair.after) {
    return (
      <Empty
        icon={FileText}
        title="Nothing to report yet"
        text="The report shows the recordings in Before and After."
      >
        <a class="button primary" href="#live">
          Record
        </a>
      </Empty>
    );
  }
  const hasStranger = [pair.before, pair.after].some(
    (result) => fittings && result?.fitting_id && !fittings.some(({ id }) => id === result.fitting_id),
  );
  return (
    <>
      <div class="toolbar">
        {hasStranger ? (
          <p class="caveat" role="alert">
            A recording in this report is stored under another rider.
          </p>
        ) : (
          <p class="muted">One A4 page. To keep it, choose Save as PDF when you print.</p>
        )}
        <Button icon={Printer} kind="primary" onClick={() => print()}>
          Print
        </Button>
      </div>
      <Scroller label="The report as it prints">
        <Sheet pair={pair} selected={selected} />
      </Scroller>
    </>
  );
}
