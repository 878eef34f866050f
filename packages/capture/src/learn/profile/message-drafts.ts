import { type Framing, toHex } from "@sattel/protocol";
import { readSlot } from "../frames/columns.ts";
import { MAX_EDGE } from "../frames/packet-edges.ts";
import type { Reading } from "../samples/reading.ts";
import { range } from "../statistics.ts";
import type { Draft } from "./draft.ts";
import { listFields, NUMBER_FORMS } from "./fields.ts";
import { sampleBytes, windows } from "./frame-start.ts";

/**
 * For packets of several lengths: the framings that read each packet as type-length-value messages. They find
 * the pressure message wherever it lies among the others.
 */
export function messageDrafts(reading: Reading): Draft[] {
  const { lane, layout } = reading;
  const { by, size, payloads } = lane.cut;
  const [packet] = windows(reading, 0, size).rows;
  if (
    by !== "packet" ||
    layout.length > 1 ||
    !packet ||
    payloads.packets.every(({ value }) => value.length === size)
  )
    return [];
  const [first, last] = sampleBytes(reading);
  return range(0, Math.min(MAX_EDGE, first)).flatMap((prefix) =>
    NUMBER_FORMS.flatMap(([width, order]): Draft[] => {
      const starts = [prefix];
      for (let at = prefix; at < size; starts.push(at))
        at += 1 + width + readSlot(packet, { offset: at + 1, size: width, order });
      const own = starts.findIndex((start, i) => start + 1 + width <= first && (starts[i + 1] ?? 0) >= last);
      const [from = 0, to = 0] = starts.slice(own);
      if (own < 0 || starts.at(-1) !== size) return [];
      const length = { type: "length", size: width, order, counts: "rest" } as const;
      const skipped = (start: number, end: number): Framing["packetPrefix"] & Framing["header"] =>
        listFields<never>(start, end, [], []);
      const framing: Framing = {
        boundary: "records",
        packetPrefix: skipped(0, prefix),
        header: [
          { type: "constant", hex: toHex(packet.subarray(from, from + 1)) },
          length,
          ...skipped(from + 1 + width, first),
        ],
        trailer: skipped(last, to),
        others: [{ header: [{ type: "skip", size: 1 }, length] }],
      };
      return [{ framing, samples: { type: lane.type } as Draft["samples"], guesses: [] }];
    }),
  );
}
