import { BluetoothError, type Clock, unlessAborted } from "@sattel/transport";
import type { LinkEvents } from "@sattel/transport/backend";
import { RECENT_MS, type Scanner } from "../scanner.ts";
import { deferred, serializer } from "../waiting.ts";
import { cancelConnect, usesHci } from "./internals/bindings.ts";
import { rawLink } from "./internals/raw-link.ts";
import { NobleLink } from "./link.ts";
import { LinuxNobleLink, SUPERVISION_MS } from "./linux-link.ts";
import type { Noble, Peripheral } from "./types.ts";

/** Makes links one at a time, because noble's cancel hits whichever attempt is running. */
export class NobleConnector {
  readonly #noble: Noble;
  readonly #scanner: Scanner<Peripheral>;
  readonly #clock: Clock;
  readonly #inTurn = serializer();

  constructor(noble: Noble, scanner: Scanner<Peripheral>, clock: Clock) {
    this.#noble = noble;
    this.#scanner = scanner;
    this.#clock = clock;
  }

  async connect(id: string, events: LinkEvents, signal: AbortSignal): Promise<NobleLink> {
    const maxAgeMs = usesHci(this.#noble) ? RECENT_MS : Number.POSITIVE_INFINITY;
    const peripheral = await this.#scanner.find(id, maxAgeMs, signal);
    const link = await this.#inTurn(() =>
      this.#scanner.whilePaused(() => this.#attempt(peripheral, events, signal)),
    ).finally(() => this.#scanner.age(id));
    try {
      await unlessAborted(link.ready(), signal);
      return link;
    } catch (error) {
      await link.close();
      throw connectFailed(error);
    }
  }

  async #attempt(peripheral: Peripheral, events: LinkEvents, signal: AbortSignal): Promise<NobleLink> {
    signal.throwIfAborted();
    const outcome = deferred<NobleLink>();
    const onConnect = (error: unknown): void => {
      if (error) outcome.reject(connectFailed(error));
      else outcome.resolve(this.#linkTo(peripheral, events));
    };
    // noble has no deadline of its own: https://github.com/noble/noble/issues/229
    const cancel = (): void => {
      // The controller answers a cancel with a `connect` event, which is a success if it came too late.
      if (usesHci(this.#noble)) {
        cancelConnect(this.#noble);
        return;
      }
      // Elsewhere noble has no cancel, but a disconnect ends the attempt.
      peripheral.disconnect();
      outcome.reject(signal.reason);
    };
    peripheral.once("connect", onConnect);
    signal.addEventListener("abort", cancel);
    try {
      // The addon can apply this only as root. Otherwise the link raises its timeout once it is up.
      peripheral.connect({ timeout: SUPERVISION_MS / 10 });
      return await outcome.promise;
    } finally {
      peripheral.off("connect", onConnect);
      signal.removeEventListener("abort", cancel);
    }
  }

  #linkTo(peripheral: Peripheral, events: LinkEvents): NobleLink {
    const parts = { noble: this.#noble, peripheral, events, clock: this.#clock };
    const raw = rawLink(this.#noble, peripheral.id);
    return raw ? new LinuxNobleLink(parts, raw) : new NobleLink(parts);
  }
}

function connectFailed(cause: unknown): BluetoothError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new BluetoothError("connect-failed", `Could not connect: ${reason}`, { cause });
}
