import { BluetoothError } from "@sattel/transport";
import type { BackendPrompts } from "@sattel/transport/backend";
import { waitFor } from "../wait.ts";
import type { PasskeyDefinition } from "./definition.ts";

const DEFAULT_DIGITS = "123456";

function refusal(message: string, advice: string): BluetoothError {
  return new BluetoothError("pair-failed", message, { retryable: false, advice });
}

/** A device's display and keyboard, as far as pairing uses them. */
export class Passkeys {
  /** What the display shows, if there is one. */
  readonly shown: string | undefined;
  readonly #method: PasskeyDefinition["method"] | undefined;
  readonly #passkey: number;
  #typed: string | undefined;
  #onTyped: (() => void) | undefined;

  constructor(definition: PasskeyDefinition | undefined) {
    const { method, digits = DEFAULT_DIGITS } = definition ?? {};
    if (definition && !["show", "type", "compare"].includes(definition.method))
      throw new RangeError(`A passkey's method is show, type or compare, not ${method}`);
    if (!/^\d{6}$/.test(digits))
      throw new RangeError(`A passkey has six digits, unlike ${JSON.stringify(digits)}`);
    this.#method = method;
    this.#passkey = Number(digits);
    this.shown = method === "show" || method === "compare" ? digits : undefined;
  }

  type(digits: string): void {
    this.#typed = digits;
    this.#onTyped?.();
  }

  /** Resolves if the host has shown that its user is at this device. */
  async authenticate(
    { askPasskey, showPasskey, confirmPasskey }: BackendPrompts,
    signal: AbortSignal,
  ): Promise<void> {
    const method = this.#method;
    if (!method) return;
    if (method === "compare" && confirmPasskey) return confirmPasskey(this.#passkey);
    if (method !== "type" && askPasskey) return this.#check(await askPasskey());
    if (method === "type" && showPasskey) {
      this.#typed = undefined;
      await showPasskey(this.#passkey);
      return this.#check(await this.#untilTyped(signal));
    }
    throw refusal("The simulated device pairs only with a passkey", "Give pair the prompt that it needs.");
  }

  async #untilTyped(signal: AbortSignal): Promise<number> {
    if (this.#typed === undefined) {
      await waitFor(signal, (done) => {
        this.#onTyped = done;
        return () => {
          this.#onTyped = undefined;
        };
      });
    }
    return Number(this.#typed);
  }

  #check(passkey: number): void {
    if (passkey !== this.#passkey)
      throw refusal("The passkey was wrong", "Pair again, with the right passkey.");
  }
}
