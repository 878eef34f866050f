import { waitFor } from "../wait.ts";

type Reply = (packets: readonly Uint8Array[]) => void;

/** Holds a polled mat's next image until the host asks for it. Requests that pile up count as one. */
export class Requests {
  #reply: Reply | undefined;
  #wake = (): void => {};

  ask(reply: Reply): void {
    this.#reply = reply;
    this.#wake();
  }

  /** Resolves once the packets have been asked for and sent. */
  async answer(packets: readonly Uint8Array[], signal: AbortSignal): Promise<void> {
    if (!this.#reply) {
      await waitFor(signal, (done) => {
        this.#wake = done;
        return () => {
          this.#wake = () => {};
        };
      });
    }
    const reply = this.#reply;
    this.#reply = undefined;
    reply?.(packets);
  }
}
