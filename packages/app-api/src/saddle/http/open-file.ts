import { readRecording } from "@sattel/pressure/files";
import type { Grid } from "@sattel/protocol";
import { CommandError } from "../../commands.ts";
import { checked, decimal, line, numberIn, type Schema, wholeIn } from "../../library/fields.ts";
import { LIMITS } from "../../library/limits.ts";
import type { SaddleContext } from "../context.ts";
import type { Channel } from "../events.ts";
import { NO_MASK } from "../masks.ts";
import { Take } from "../takes/take.ts";

/** Reads a file into a channel as an unstored recording. If reading fails, the channel is unchanged. */
export async function openFile(
  context: SaddleContext,
  channel: Channel,
  query: URLSearchParams,
  bytes: AsyncIterable<Uint8Array>,
): Promise<void> {
  const force = query.get("force") === "1";
  const source = checked("name", line, query.get("name") ?? "");
  const optional = (key: string, schema: Schema<number>): number | undefined =>
    query.get(key) ? checked(key, schema, decimal(query.get(key) ?? "")) : undefined;
  const options = {
    grid: gridFrom(query.get("grid")),
    pitchMm: optional("pitch", numberIn(0.01, 1000)),
    rateHz: optional("rate", numberIn(0.001, 100_000)),
    sensor: optional("sensor", wholeIn(1)),
    skipColumns: optional("skip_columns", wholeIn(0)),
  };
  context.needReplaceable(channel, force);

  const recording = await readRecording(bytes, options);
  const { mat, simulated, rateHz, images } = recording;
  const info = { mat, simulated, rate_hz: rateHz, source, mask: NO_MASK, losses: [], quantities: [] };
  const take = new Take(context.store.takes, { ...info, recorded_at: context.timestamp() });
  try {
    for await (const image of images) await take.feed(image);
    const finished = take.finish();
    finished.write();
    context.signal.throwIfAborted();
    // The channel may have been filled meanwhile.
    context.needReplaceable(channel, force);
    context.show(channel, finished);
    // The notices are complete only after the whole file has been read.
    for (const msg of recording.notices) context.events.send({ wsevent: "notice", msg });
  } catch (error) {
    take.drop();
    context.sweeper.tidy();
    throw error;
  }
}

function gridFrom(text: string | null): Grid | undefined {
  if (!text) return undefined;
  const [, cols = 0, rows = 0] = /^(\d+)x(\d+)$/i.exec(text)?.map(Number) ?? [];
  if (cols * rows >= 1 && cols * rows <= LIMITS.sensors) return { cols, rows };
  throw new CommandError(
    "Invalid grid",
    `Give columns x rows, such as 16x28, with at most ${LIMITS.sensors} sensors.`,
  );
}
