import "./riders.css";
import { Users } from "lucide-preact";
import type { JSX } from "preact";
import { usePageState } from "../../state/page-state.ts";
import { Empty } from "../../ui/empty.tsx";
import { Panel } from "../../ui/panel.tsx";
import { RecordingList } from "./recording-list.tsx";
import { RiderDetail } from "./rider-detail.tsx";
import { RiderList } from "./rider-list.tsx";

function Detail({ item }: { item: string }): JSX.Element {
  if (/^\d+$/.test(item)) return <RiderDetail key={item} id={Number(item)} />;
  if (item === "unfiled") {
    return (
      <Panel title="Unfiled recordings">
        <RecordingList fitting={null} />
      </Panel>
    );
  }
  return (
    <Empty
      icon={Users}
      title="Choose or add a rider"
      text="Recordings are stored under the rider's current fitting."
    />
  );
}

export function RidersView({ item }: { item: string | undefined }): JSX.Element {
  const { station } = usePageState();
  const shown = item ?? String(station.selected.value?.rider.id ?? "");
  return (
    <div class="view riders">
      <RiderList shown={shown} />
      <div class="stack">
        <Detail item={shown} />
      </div>
    </div>
  );
}
