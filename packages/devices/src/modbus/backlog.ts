import { ANY_ADDRESS, couldAnswer, FUNCTIONS, type Request, replyShape } from "./frame.ts";

const MAX_UNANSWERED = 256;
const MAX_KNOWN_READS = 64;

/**
 * The requests on an RTU line whose replies may still arrive. A reply does not name its register, but a device
 * answers in order. So a reply belongs to the oldest request that it fits, and proves that no earlier request
 * will be answered. A timeout alone never removes a request.
 */
export class Backlog {
  #owed: Request[] = [];
  /** Reads that were answered, by address and shape. They make the safest probes. */
  readonly #answered = new Map<string, Request>();

  get isFull(): boolean {
    return this.#owed.length >= MAX_UNANSWERED;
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
    if (refused || request.values || request.write || this.#answered.size >= MAX_KNOWN_READS) return;
    this.#answered.set(`${request.address} ${replyShape(request)}`, request);
  }

  /** Whether the reply to an earlier request could be mistaken for the reply to this one. */
  blocks(request: Request): boolean {
    return this.#owed.some((owed) => lookAlike(owed, request));
  }

  /**
   * Chooses a probe: a read to send before `request`, whose reply cannot be confused with the late replies that
   * could be mistaken for that of `request`.
   */
  probeFor(request: Request): Request | undefined {
    if (!this.#owed.some((owed) => sameDevice(owed, request) && owed.code === request.code)) return undefined;
    const isUnlike = (probe: Request): boolean => !lookAlike(probe, request);
    const safe = this.#safeReads(request.address).filter(isUnlike);
    let probe = safe.find((read) => !this.blocks(read));
    // All exceptions to one function code look alike, so a safe probe is worth sending even if nothing blocks the
    // request.
    if (!probe && this.blocks(request)) {
      const first = (read: Request): number => this.#owed.findIndex((owed) => lookAlike(owed, read));
      const last = (read: Request): number => this.#owed.findLastIndex((owed) => lookAlike(owed, read));
      // Prefer the safe read whose reply clears the most requests. A guessed read may never be answered, so the
      // guesses are tried in turn.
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

/**
 * Guessed probes: reads near the request, then in other tables. An exception proves the order of replies as well
 * as data does.
 */
function guesses({ address, code, start, count, values, write }: Request): Request[] {
  const readCode = values || write ? (FUNCTIONS[code]?.bits ? 1 : 3) : code;
  const read = { address, code: readCode, start, count };
  const near = resized(read, [1, count - 1, count + 1, count + 2], Math.min(125, 0x10000 - start));
  return [...near, ...[3, 4, 1, 2].map((other) => ({ ...read, code: other, count: 1 }))];
}
