import { BluetoothError, type CharacteristicRef } from "@sattel/transport";
import type { TrainerLink } from "./control.ts";

/** Trainers were seen to take up to 1.1 s to grant control. */
const ANSWER_MS = 3000;

/** Writes requests, and waits for the notifications that answer them. It subscribes before its first write. */
export class ControlPoint {
  readonly #link: TrainerLink;
  readonly #requests: CharacteristicRef;
  readonly #answers: CharacteristicRef;
  #subscribed = false;
  #hear: ((packet: Uint8Array) => void) | undefined;
  #giveUp: ((error: BluetoothError) => void) | undefined;

  constructor(link: TrainerLink, requests: CharacteristicRef, answers: CharacteristicRef = requests) {
    this.#link = link;
    this.#requests = requests;
    this.#answers = answers;
    void link.connection.ended.then(() =>
      this.#giveUp?.(new BluetoothError("link-lost", "The link ended before the trainer answered")),
    );
  }

  /** Resolves with the first packet that `isAnswer` accepts, or with nothing if none comes in time. */
  async ask(
    request: Uint8Array,
    isAnswer: (packet: Uint8Array) => boolean,
    waitMs: number = ANSWER_MS,
  ): Promise<Uint8Array | undefined> {
    const { connection, clock } = this.#link;
    if (!this.#subscribed) {
      await connection.subscribe(this.#answers, (packet) => this.#hear?.(packet), { timeoutMs: ANSWER_MS });
      this.#subscribed = true;
    }
    let cancelTimer: (() => void) | undefined;
    const answer = new Promise<Uint8Array | undefined>((resolve, reject) => {
      this.#hear = (packet) => isAnswer(packet) && resolve(packet);
      this.#giveUp = reject;
      cancelTimer = clock.after(waitMs, () => resolve(undefined));
    });
    try {
      return (await Promise.all([answer, this.write(request)]))[0];
    } finally {
      cancelTimer?.();
      this.#hear = this.#giveUp = undefined;
    }
  }

  write(request: Uint8Array): Promise<void> {
    return this.#link.connection.write(this.#requests, request, { timeoutMs: ANSWER_MS });
  }
}
