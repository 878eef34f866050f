import type { Signal } from "@preact/signals";
import { ArrowRight } from "lucide-preact";
import type { JSX } from "preact";
import { PAIR } from "../../state/channels.ts";
import { usePageState } from "../../state/page-state.ts";
import { Panel } from "../../ui/panel.tsx";
import { RecordSlot } from "./record-slot.tsx";

const LENGTHS_S = [3, 5, 12, 20, 30, 60, 120, 300];
const LEAD_INS_S = [0, 3, 5, 10, 30];

function Seconds({
  label,
  options,
  setting,
}: {
  label: string;
  options: number[];
  setting: Signal<number>;
}): JSX.Element {
  return (
    <label class="field">
      {label}
      <select
        value={setting.value}
        onChange={({ currentTarget }) => {
          setting.value = Number(currentTarget.value);
        }}
      >
        {options.map((seconds) => (
          <option key={seconds} value={seconds}>
            {seconds === 0 ? "None" : `${seconds} s`}
          </option>
        ))}
      </select>
    </label>
  );
}

export function RecordPanel(): JSX.Element {
  const { recorder, channels } = usePageState();
  return (
    <Panel title="Record" class="record">
      <div class="fields">
        <Seconds label="Length" options={LENGTHS_S} setting={recorder.seconds} />
        <Seconds label="Lead-in" options={LEAD_INS_S} setting={recorder.leadInSeconds} />
      </div>
      {PAIR.map((channel) => (
        <RecordSlot key={channel} channel={channel} />
      ))}
      {PAIR.every((channel) => channels.result(channel)) && (
        <a class="button primary" href="#compare">
          Compare the two <ArrowRight size={16} />
        </a>
      )}
    </Panel>
  );
}
