import { counterStep, hasMarks, readInteger } from "../fields.ts";
import type { FrameLayout } from "../formats/frame-layout.ts";

/** A header inside a frame is taken for a real one if its counter is at most this far ahead. */
const NEAR_COUNTER = 2;

/** A possible frame: bytes whose marks fit, together with the bytes that came before them. */
export interface Candidate {
  readonly layout: FrameLayout;
  readonly bytes: Uint8Array;
  readonly start: number;
  /** The distance between the places at which a frame can start. */
  readonly stride: number;
}

/** Whether the marks of an earlier frame, as far as they were received, lie just where they should. */
export function followsFrame(candidate: Candidate): boolean {
  return phaseFits(candidate, 0, historyStart(candidate));
}

/**
 * Whether frames could equally well start at another offset (a rival), which happens when marks occur among
 * the samples. With `byChecksum`, a wrong checksum also rules a rival out.
 */
export function hasRival(candidate: Candidate, byChecksum = false): boolean {
  // Earlier bytes can rule a rival out only if none of them seem to be missing.
  const from = followsFrame(candidate) ? historyStart(candidate) : candidate.start;
  for (let shift = candidate.stride; shift < candidate.layout.size; shift += candidate.stride) {
    if (phaseFits(candidate, shift, from) && !(byChecksum && failsChecksum(candidate, shift, from)))
      return true;
  }
  return false;
}

/**
 * Whether the next image's header lies inside the frame, as it does after a loss.
 * `whenUnsure` is the answer for a header whose counter cannot be compared.
 */
export function holdsNextHeader({ layout, bytes, start, stride }: Candidate, whenUnsure: boolean): boolean {
  const { headerMarks, counter, size } = layout;
  const last = headerMarks.at(-1);
  if (!last || !(counter || whenUnsure)) return false;
  const end = start + size;
  for (let at = start + stride; at + last.offset < end; at += stride) {
    if (bytes[at + last.offset] !== last.value || !hasMarks(bytes, headerMarks, at)) continue;
    if (counter && at + counter.offset + counter.size <= end) {
      const step = counterStep(counter, readInteger(bytes, counter, start), readInteger(bytes, counter, at));
      if (step >= 1 && step <= NEAR_COUNTER) return true;
    } else if (whenUnsure) {
      return true;
    }
  }
  return false;
}

/** Whether the rival's frame that ends within the candidate was all received, and has a wrong checksum. */
function failsChecksum({ layout, bytes, start }: Candidate, shift: number, from: number): boolean {
  const at = start + shift - layout.size;
  return at >= from && layout.readMarked(bytes.subarray(at, at + layout.size)) === "checksum";
}

function historyStart({ layout, start }: Candidate): number {
  return Math.max(0, start - layout.size);
}

/**
 * Whether the bytes from `from` to the candidate's end can be read as consecutive frames that start `shift`
 * bytes later.
 */
function phaseFits({ layout, bytes, start }: Candidate, shift: number, from: number): boolean {
  const { marks, counter, size } = layout;
  const end = start + size;
  let later: number | undefined;
  for (let at = start + shift; at + size > from; at -= size) {
    for (const { offset, value } of marks) {
      if (at + offset >= from && at + offset < end && bytes[at + offset] !== value) return false;
    }
    if (!counter || at + counter.offset < from || at + counter.offset + counter.size > end) continue;
    const value = readInteger(bytes, counter, at);
    if (later !== undefined && counterStep(counter, value, later) !== 1) return false;
    later = value;
  }
  return true;
}
