import { ANY_ADDRESS, couldAnswer, FUNCTIONS, type Request, replyShape } from "./frame.ts";

const MAX_OWED = 256;
const MAX_REMEMBERED = 64;

/**
 * The requests on an RTU line whose replies may still come. A reply does not name its register, but a
 * device answers in order. So a reply counts for the oldest request that it fits, and proves that the
 * device will answer none before that one. No waiting time is trusted.
 */
export class Backlog {
  #owed: Request[] = [];
  /** Reads that were answered, by address and shape. They make the safest probes. */
  readonly #answered = new Map<string, Request>();

  get isFull(): boolean {
    return this.#owed.length >= MAX_OWED;
  }

  add(request: Request): void {
    this.#owed.push(request);
  }

  oldestFitting(replyStart: Uint8Array): Request | undefined {
    return this.#owed.find((request) => couldAnswer(request, replyStart));
  }

  settle(request: Request, refused: boolean): void {
    const position = this.#owed.indexOf(request);
    this.#owed = this.#owed.filter((owed, index) => index > position || !sameDevice(owed, request));
    if (refused || request.values || this.#answered.size >= MAX_REMEMBERED) return;
    this.#answered.set(`${request.address} ${replyShape(request)}`, request);
  }

  /** Whether an earlier request's data could pass for this one's. */
  blocks(request: Request): boolean {
    return this.#owed.some((owed) => lookAlike(owed, request));
  }

  /** A read to send before `request`, whose reply can be told from the late ones that could pass for its own. */
  probeFor(request: Request): Request | undefined {
    if (!this.#owed.some((owed) => sameDevice(owed, request) && owed.code === request.code)) return undefined;
    const isUnlike = (probe: Request): boolean => !lookAlike(probe, request);
    const safe = this.#safeReads(request.address).filter(isUnlike);
    let probe = safe.find((read) => !this.blocks(read));
    // Exceptions to one function all look alike, so a sure probe is worth sending even where nothing blocks.
    if (!probe && this.blocks(request)) {
      const first = (read: Request): number => this.#owed.findIndex((owed) => lookAlike(owed, read));
      const last = (read: Request): number => this.#owed.findLastIndex((owed) => lookAlike(owed, read));
      // The safe read whose reply settles most. A guess may never be answered, so guesses take turns.
      probe =
        safe.sort((a, b) => first(b) - first(a))[0] ??
        guesses(request)
          .filter(isUnlike)
          .sort((a, b) => last(a) - last(b))[0];
    }
    return probe && { ...probe };
  }

  #safeReads(address: number): Request[] {
    const known = [...this.#answered.values()]
      .filter((read) => read.address === address)
      .sort((a, b) => a.count - b.count);
    return [...known, ...known.flatMap((read) => resized(read, [1, 2, 3], read.count))];
  }
}

function sameDevice(a: Request, b: Request): boolean {
  return a.address === b.address || a.address === ANY_ADDRESS || b.address === ANY_ADDRESS;
}

function lookAlike(a: Request, b: Request): boolean {
  return sameDevice(a, b) && replyShape(a) === replyShape(b);
}

function resized(read: Request, counts: readonly number[], most: number): Request[] {
  return counts.filter((count) => count >= 1 && count <= most).map((count) => ({ ...read, count }));
}

/** Reads near the request, then in other tables. A refusal there proves the order as well as data does. */
function guesses({ address, code, start, count, values }: Request): Request[] {
  const readCode = values ? (FUNCTIONS[code]?.bits ? 1 : 3) : code;
  const read = { address, code: readCode, start, count };
  const near = resized(read, [1, count - 1, count + 1, count + 2], Math.min(125, 0x10000 - start));
  return [...near, ...[3, 4, 1, 2].map((other) => ({ ...read, code: other, count: 1 }))];
}
