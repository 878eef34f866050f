import { ByteWindow } from "../bytes.ts";
import { hasMarks } from "../fields.ts";
import type { FrameLayout } from "../formats/frame-layout.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason } from "../frame-format.ts";
import { type Candidate, followsFrame, hasRival, holdsNextHeader } from "./evidence.ts";
import type { Framer } from "./framer.ts";

export interface StreamRules {
  /** Packets carry a counter, so a loss always comes as an interruption. */
  readonly counted: boolean;
  /** How many bytes of no interest may lie between two frames. */
  readonly gap: number;
  /**
   * Whether the next header and a rival's checksum are used to judge a frame. Profiles of version 1 use
   * neither.
   */
  readonly confirms: boolean;
  /** The next frame comes only on request, so waiting for it costs a poll's timeout. */
  readonly polled: boolean;
}

/** For binary frames anywhere in a stream. No decision depends on where the packets were cut. */
export class StreamFramer implements Framer {
  readonly #layout: FrameLayout;
  readonly #accounting: FrameAccounting;
  readonly #rules: StreamRules;
  /** How many bytes after a frame show whether another follows it, or 0 if that is never asked. */
  readonly #lookAhead: number;
  readonly #window: ByteWindow;
  /** The first place in the window at which a frame may still start. */
  #start = 0;
  /** Whether an accepted frame ended there, or `#gap` bytes before. */
  #inSync = false;
  #gap = 0;
  /** How many bytes from `#start` on are needed for the next decision. */
  #awaited: number;

  constructor(layout: FrameLayout, accounting: FrameAccounting, rules: StreamRules) {
    const { headerMarks, hasTrailer, selfChecking, size } = layout;
    const confirms = rules.confirms && !rules.counted && !hasTrailer && !selfChecking;
    const headerSize = (headerMarks.at(-1)?.offset ?? 0) + 1;
    this.#layout = layout;
    this.#accounting = accounting;
    this.#rules = rules;
    this.#lookAhead = confirms && hasDistinctiveHeader(layout, rules) ? rules.gap + headerSize : 0;
    this.#window = new ByteWindow(2 * size + this.#lookAhead);
    this.#awaited = size;
  }

  push(payload: Uint8Array): void {
    const { size } = this.#layout;
    for (let at = 0; at < payload.length; at += size) {
      this.#start -= this.#window.append(payload.length <= size ? payload : payload.subarray(at, at + size));
      while (this.#start + this.#awaited <= this.#window.length) this.#advance();
    }
  }

  interrupt(reason: DropReason): void {
    this.#accounting.discard(this.#window.length - this.#start, reason);
    this.#window.length = 0;
    this.#start = 0;
    this.#inSync = false;
    this.#gap = 0;
    this.#awaited = this.#layout.size;
  }

  #advance(): void {
    const { size } = this.#layout;
    const fault = this.#tryFrame();
    this.#awaited = fault === "undecided" ? size + this.#lookAhead : size;
    if (fault === "undecided") return;
    this.#start += fault ? 1 : size;
    if (fault === "marker" && this.#inSync && this.#gap < this.#rules.gap) {
      this.#gap++;
      return;
    }
    if (fault) this.#accounting.discard(this.#gap + 1, fault);
    this.#inSync = !fault;
    this.#gap = 0;
  }

  #tryFrame(): DropReason | "undecided" | undefined {
    const layout = this.#layout;
    if (!hasMarks(this.#window.bytes, layout.marks, this.#start)) return "marker";
    const doubt = layout.selfChecking ? undefined : this.#doubt();
    if (doubt) return doubt;
    const frame = this.#window.bytes.subarray(this.#start, this.#start + layout.size);
    const result = layout.readMarked(frame);
    if (typeof result === "string") return result;
    this.#accounting.accept(result, frame);
    return undefined;
  }

  #doubt(): "ambiguous" | "undecided" | undefined {
    const candidate = { layout: this.#layout, bytes: this.#window.bytes, start: this.#start, stride: 1 };
    if (this.#isMisplaced(candidate)) return "ambiguous";
    if (this.#lookAhead === 0 || !holdsNextHeader(candidate, true)) return undefined;
    const { size, headerMarks } = this.#layout;
    const end = this.#start + size;
    if (end + this.#lookAhead > this.#window.length) return "undecided";
    for (let at = end; at <= end + this.#rules.gap; at++) {
      if (hasMarks(candidate.bytes, headerMarks, at)) return undefined;
    }
    return "ambiguous";
  }

  #isMisplaced(candidate: Candidate): boolean {
    if (this.#inSync && this.#gap === 0) return !this.#rules.counted && holdsNextHeader(candidate, false);
    // A trailer shows where a frame ends. Only the previous trailer can show that no bytes were lost or
    // added.
    if (this.#layout.headerMarks.length === 0 && !followsFrame(candidate)) return true;
    return hasRival(candidate, this.#rules.confirms);
  }
}

/**
 * Whether the header is unlikely to occur among the samples, so that a frame that contains it should wait for
 * the next frame.
 */
function hasDistinctiveHeader({ headerMarks, hasChecksum }: FrameLayout, { polled }: StreamRules): boolean {
  if (headerMarks.length >= 3) return true;
  return !polled && !hasChecksum && headerMarks.filter(({ value }) => value !== 0).length >= 2;
}
