import { BluetoothError, type Clock, sleep, unlessAborted } from "@sattel/transport";
import { badPacket, DeviceError } from "../errors.ts";
import { Backlog } from "./backlog.ts";
import { describeRequest, noAnswer, valuesOrThrow } from "./errors.ts";
import { couldAnswer, hasGoodCrc, isException, joined, type Request, replyLength } from "./frame.ts";

export interface RtuLine {
  readonly clock: Clock;
  /** The pause between one exchange and the next request. */
  readonly gapMs: number;
  /** What else than the address could keep a device silent. It is named until the line has carried a reply. */
  readonly suspect?: string | undefined;
  send(request: Request, signal: AbortSignal): Promise<void>;
}

const HEADER_BYTES = 3;
/** A caller that paces its own requests cannot see a probe, and Renogy inverters need this pause. */
const AFTER_PROBE_MS = 300;
const MAX_HEARD_BYTES = 512;

/** Pairs RTU requests with their replies, on a line that splits, delays and loses them. */
export class RtuSession {
  readonly #line: RtuLine;
  readonly #backlog = new Backlog();
  #buffer: Uint8Array = new Uint8Array();
  /** The bytes since the last request that were not a reply. They are shown in the error. */
  #unexplained: Uint8Array = new Uint8Array();
  #quietAt = Number.NEGATIVE_INFINITY;
  #suspect: string | undefined;
  #onReply: ((frame: Uint8Array, owner: Request) => void) | undefined;
  #onFailure: ((error: unknown) => void) | undefined;

  constructor(line: RtuLine) {
    this.#line = line;
    this.#suspect = line.suspect;
  }

  /** Takes bytes from the line. Late replies count between requests too. */
  hear(bytes: Uint8Array): void {
    this.#unexplained = joined([this.#unexplained, bytes]).slice(-MAX_HEARD_BYTES);
    this.#buffer = joined([this.#buffer, bytes]);
    while (this.#buffer.length >= HEADER_BYTES) {
      const owner = this.#backlog.oldestFitting(this.#buffer);
      const length = (owner && replyLength(this.#buffer)) ?? 0;
      if (this.#buffer.length < length) return;
      const frame = this.#buffer.slice(0, length);
      const found = owner && hasGoodCrc(frame);
      this.#buffer = this.#buffer.subarray(found ? length : 1);
      if (!found) continue;
      this.#unexplained = this.#buffer;
      this.#suspect = undefined;
      this.#backlog.settle(owner, isException(frame));
      this.#onReply?.(frame, owner);
    }
  }

  /** Ends the wait for a reply, because the line is gone. */
  interrupt(error: unknown): void {
    this.#onFailure?.(error);
  }

  async exchange(request: Request, signal: AbortSignal, timeoutMs: number): Promise<number[]> {
    if (request.address === 0) {
      throw new DeviceError("invalid", "Address 0 is a broadcast, which no device answers. Use 1 to 255");
    }
    await this.#resynchronise(request, signal, timeoutMs);
    const frame = await this.#ask(request, signal, timeoutMs, (_, owner) => owner === request);
    if (!frame) throw this.#whyNoReply(request, timeoutMs);
    return valuesOrThrow(request, frame);
  }

  async #resynchronise(request: Request, signal: AbortSignal, timeoutMs: number): Promise<void> {
    if (this.#backlog.isFull) throw new OutOfStep(request);
    // Each answered probe settles an older request, so this ends.
    for (let probe = this.#backlog.probeFor(request); probe; probe = this.#backlog.probeFor(request)) {
      const answered = await this.#probe(probe, signal, timeoutMs);
      if (!answered || !this.#backlog.blocks(request)) break;
    }
    if (this.#backlog.blocks(request)) throw noAnswer(request, timeoutMs, this.#suspect);
  }

  async #probe(probe: Request, signal: AbortSignal, timeoutMs: number): Promise<boolean> {
    const isAnswer = (frame: Uint8Array, owner: Request): boolean =>
      owner === probe || (!isException(frame) && couldAnswer(probe, frame));
    if (!(await this.#ask(probe, signal, timeoutMs, isAnswer))) return false;
    this.#quietAt = Math.max(this.#quietAt, this.#line.clock.now() + AFTER_PROBE_MS);
    return true;
  }

  /** Undefined at the deadline. */
  async #ask(
    request: Request,
    signal: AbortSignal,
    timeoutMs: number,
    isAnswer: (frame: Uint8Array, owner: Request) => boolean,
  ): Promise<Uint8Array | undefined> {
    const { clock, gapMs } = this.#line;
    if (this.#quietAt > clock.now()) await sleep(clock, this.#quietAt - clock.now(), signal);
    this.#buffer = this.#unexplained = new Uint8Array();
    this.#backlog.add(request);
    let cancelTimer = (): void => {};
    const reply = new Promise<Uint8Array | undefined>((resolve, reject) => {
      cancelTimer = clock.after(timeoutMs, () => resolve(undefined));
      this.#onFailure = reject;
      this.#onReply = (frame, owner) => {
        if (isAnswer(frame, owner)) resolve(frame);
      };
      this.#line.send(request, signal).catch(reject);
    });
    try {
      return await unlessAborted(reply, signal);
    } finally {
      cancelTimer();
      this.#onReply = this.#onFailure = undefined;
      this.#quietAt = clock.now() + gapMs;
    }
  }

  #whyNoReply(request: Request, timeoutMs: number): DeviceError {
    const heard = this.#unexplained;
    if (heard.length === 0) return noAnswer(request, timeoutMs, this.#suspect);
    const start = heard.findIndex((_, index) => couldAnswer(request, heard.subarray(index)));
    const rest = heard.subarray(start);
    const fault =
      start < 0
        ? "does not fit it"
        : rest.length < (replyLength(rest) ?? 0)
          ? "is cut short"
          : "has a bad CRC";
    const advice = this.#suspect ? `. ${this.#suspect}. The bytes were` : "";
    return badPacket(
      `The reply of address ${request.address} to ${describeRequest(request)} ${fault}${advice}`,
      heard,
    );
  }
}

/** Retryable, so that `stayConnected` ends the link and makes a new one. */
export class OutOfStep extends BluetoothError {
  constructor({ address }: Request) {
    super(
      "link-lost",
      `Too many requests went unanswered to tell which one address ${address} would answer`,
      {
        advice: "Check the Modbus addresses, then connect again.",
      },
    );
  }
}
