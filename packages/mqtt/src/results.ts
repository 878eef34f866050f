import type { Channel, ResultEvent, SaddleEvent } from "@sattel/app-api";

/** The keys that are published besides the plain numbers. Images and traces are body data; a label, file or mask can be named after a rider. */
const ALSO_PUBLISHED = new Set([
  "recorded_at",
  "simulated",
  "unit",
  "length_unit",
  "zones",
  "sit_bones",
  "gaps",
]);

type Publish = (topic: "result" | "stored", fields: object) => void;

/** A listener that passes on what may leave the station. */
export function resultListener(publish: Publish): (event: SaddleEvent) => void {
  const recordedAt = new Map<Channel, string>();
  return (event) => {
    if (event.wsevent === "stored") {
      const { channel, recording_id, fitting_id } = event;
      publish("stored", { channel, recording_id, fitting_id, recorded_at: recordedAt.get(channel) ?? null });
    } else if (isResult(event)) {
      const channel = Number(event.wsevent.at(-1)) as Channel;
      recordedAt.set(channel, event.recorded_at);
      // A result with a recording id was only loaded from storage, so it is not new.
      if (event.recording_id === 0) publish("result", { channel, ...figuresOf(event) });
    }
  };
}

function isResult(event: SaddleEvent): event is ResultEvent {
  return /^result\d$/.test(event.wsevent);
}

function figuresOf(result: ResultEvent): object {
  const { recording_id: _id, fitting_id: _fitting, stroke: _stroke, sensors, ...rest } = result;
  const figures = Object.entries(rest).filter(
    ([key, value]) => typeof value === "number" || value === null || ALSO_PUBLISHED.has(key),
  );
  return {
    ...Object.fromEntries(figures),
    sensors: sensors.map(({ key, unit, kind, simulated, mean, max }) => ({
      key,
      unit,
      kind,
      simulated,
      mean,
      max,
    })),
  };
}
