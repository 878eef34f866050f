import { Check } from "lucide-preact";
import type { JSX } from "preact";
import { PAIR } from "../state/channels.ts";
import { usePageState } from "../state/page-state.ts";

/** The steps of a fitting. Each leads to the view in which it is done. */
export function Flow(): JSX.Element {
  const { station, channels } = usePageState();
  const rider = station.selected.value?.rider;
  const stored = PAIR.every((channel) => channels.result(channel)?.recording_id);
  const steps = [
    { text: rider?.name ?? "Choose rider", path: rider ? `riders/${rider.id}` : "riders", done: !!rider },
    { text: "Before", path: "live", done: channels.result(1) !== null },
    { text: "After", path: "live", done: channels.result(2) !== null },
    { text: "Compare, store", path: "compare", done: stored },
    { text: "Report", path: "report", done: false },
  ];
  const next = steps.findLastIndex(({ done }) => done) + 1;
  return (
    <nav class="flow" aria-label="Steps of a fitting">
      <ol>
        {steps.map(({ text, path, done }, index) => (
          <li key={index}>
            <a
              href={`#${path}`}
              class={done ? "flow-link done" : "flow-link"}
              aria-current={index === next ? "step" : undefined}
            >
              <span class="step">{done ? <Check size={13} strokeWidth={3} /> : index + 1}</span>
              <span class="clip">{text}</span>
              {done && <span class="unseen">(done)</span>}
            </a>
          </li>
        ))}
      </ol>
    </nav>
  );
}
