import { pairs, share, tally } from "../statistics.ts";
import { binaryCut, type Cut, type Payloads, type Span, wholeSizes } from "./cut.ts";
import { readSlot } from "./prefixes.ts";

/** Frames as runs of packets whose index counts up from its first value. */
export function cutByIndex(payloads: Payloads): Cut[] {
  const { index } = payloads.prefix;
  if (!index) return [];
  const runs: { start: number; end: number }[] = [];
  let next = -1;
  for (const [i, span] of packetSpans(payloads).entries()) {
    const place = readSlot(payloads.packets[i]?.value ?? [], index) - index.first;
    const run = runs.at(-1);
    if (place === 0) runs.push({ ...span });
    else if (run && place === next) run.end = span.end;
    next = place === 0 || place === next ? place + 1 : -1;
  }
  const [size] = tally(runs.map(sizeOf))
    .filter(([, count]) => count >= 2)
    .sort((a, b) => b[0] - a[0])[0] ?? [0];
  return [cutOfSize(payloads, "index", runs, size)];
}

/** Frames as runs of full packets that a shorter one, always of one length, closes. */
export function cutByShortPacket(payloads: Payloads): Cut[] {
  const short = packetSpans(payloads).filter((span) => sizeOf(span) < payloads.full);
  const [length, count] = tally(short.map(sizeOf))[0] ?? [0, 0];
  if (count < 0.6 * short.length) return [];
  const runs = pairs([{ start: 0, end: 0 }, ...short])
    .filter(([, last]) => sizeOf(last) === length)
    .map(([before, last]) => ({ start: before.end, end: last.end }));
  return wholeSizes(runs.map(sizeOf)).map((size, rank) => ({
    ...cutOfSize(payloads, "short packet", runs, size),
    secondChoice: rank > 0,
  }));
}

/** Each full packet as a frame. A prefix is then just a part of the header. */
export function cutBySinglePacket(payloads: Payloads): Cut[] {
  const spans = packetSpans(payloads);
  // Other messages may come in between, but not after every packet, as the rest of its frame would.
  if (payloads.prefix.size > 0 || share(spans, (span) => sizeOf(span) === payloads.full) < 0.8) return [];
  return [cutOfSize(payloads, "single packet", spans, payloads.full)];
}

function cutOfSize(payloads: Payloads, by: Cut["by"], runs: readonly Span[], size: number): Cut {
  const starts = runs.filter((run) => sizeOf(run) === size).map(({ start }) => start);
  return binaryCut(payloads, by, starts, size);
}

function packetSpans({ ends }: Payloads): Span[] {
  return ends.map((end, i) => ({ start: ends[i - 1] ?? 0, end }));
}

function sizeOf({ start, end }: Span): number {
  return end - start;
}
