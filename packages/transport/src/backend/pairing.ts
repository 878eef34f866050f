import type { Abilities, PairingPrompts } from "../contract.ts";
import { bounded } from "../deadline.ts";
import { BluetoothError } from "../errors.ts";
import type { BackendLink, BackendPrompts } from "./backend.ts";
import type { Context } from "./context.ts";

const PROMPTS = ["askPasskey", "showPasskey", "confirmPasskey"] as const;
const PASSKEY_DIGITS = 6;

export function hasPrompts(prompts: PairingPrompts): boolean {
  return PROMPTS.some((name) => prompts[name]);
}

function checkCanPair({ pairing, byteStream, prompts = [] }: Abilities, given: PairingPrompts): void {
  if (byteStream)
    throw new BluetoothError("not-supported", "A serial port does not pair", { advice: "Use it as it is." });
  if (pairing === "system") {
    throw new BluetoothError("not-supported", "This system has no call to pair", {
      advice: "Read or subscribe, and answer the system's prompt.",
    });
  }
  // Whoever offers a passkey wants an authenticated link, which Just Works would not give.
  if (hasPrompts(given) && !prompts.some((name) => given[name])) {
    throw new BluetoothError(
      "not-supported",
      "This transport cannot pair through the prompts that were given",
      {
        advice:
          "Pair in the system's Bluetooth settings, or use a transport whose abilities list the prompt.",
      },
    );
  }
}

function digitsOf(passkey: number): string {
  return String(passkey).padStart(PASSKEY_DIGITS, "0");
}

function passkeyOf(answer: string): number {
  if (/^\d{6}$/.test(String(answer).trim())) return Number(answer);
  throw new BluetoothError("invalid-argument", "A passkey has six digits", {
    advice: "Give it as text, with its leading zeros.",
  });
}

function declined(message: string, cause?: unknown): BluetoothError {
  return new BluetoothError("pair-failed", message, {
    cause,
    retryable: false,
    advice: "Pair again when ready.",
  });
}

/** Pairs a link. If a prompt stops the pairing, the error says so in place of the system's vaguer one. */
export async function pairLink(
  { backend: { abilities }, clock }: Context,
  bare: BackendLink,
  given: PairingPrompts,
  signal: AbortSignal,
  givenUp: AbortSignal,
): Promise<void> {
  checkCanPair(abilities, given);
  const pairing = new AbortController();
  const end = (): void => pairing.abort();
  let stopped: BluetoothError | undefined;
  async function ask<T>(question: () => Promise<T>): Promise<T> {
    try {
      return await bounded("Pairing", { clock, signal: pairing.signal }, question);
    } catch (error) {
      const thrown = BluetoothError.from(error);
      const reason = thrown.code === "failed" ? declined("Pairing was given up", thrown.cause) : thrown;
      if (!pairing.signal.aborted) stopped ??= reason;
      throw reason;
    }
  }
  const all: Required<BackendPrompts> = {
    askPasskey: () => ask(async () => passkeyOf((await given.askPasskey?.(pairing.signal)) ?? "")),
    showPasskey: (passkey) => ask(async () => given.showPasskey?.(digitsOf(passkey), pairing.signal)),
    confirmPasskey: (passkey) =>
      ask(async () => {
        const agreed = await given.confirmPasskey?.(digitsOf(passkey), pairing.signal);
        if (agreed !== true) throw declined("The passkey was not confirmed");
      }),
  };
  const usable = (abilities.prompts ?? []).filter((name) => given[name]);
  for (const each of [signal, givenUp]) each.addEventListener("abort", end);
  try {
    await bare.pair(signal, Object.fromEntries(usable.map((name) => [name, all[name]])));
  } catch (error) {
    throw stopped ?? BluetoothError.from(error, "pair-failed");
  } finally {
    for (const each of [signal, givenUp]) each.removeEventListener("abort", end);
    end();
  }
}
