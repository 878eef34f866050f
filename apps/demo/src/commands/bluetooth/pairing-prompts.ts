import { createInterface } from "node:readline/promises";
import type { Abilities, PairingPrompts } from "@sattel/transport";
import { warn } from "../../cli/output.ts";

async function ask(question: string, signal: AbortSignal): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  try {
    return (await terminal.question(question, { signal })).trim();
  } finally {
    terminal.close();
  }
}

/** A passkey from the command line, or else questions in the terminal. Without either, pairing is Just Works. */
export function pairingPrompts(passkey: string | undefined, { prompts }: Abilities): PairingPrompts {
  if (passkey !== undefined) return { askPasskey: () => passkey };
  if (!process.stdin.isTTY || !prompts?.length) return {};
  return {
    askPasskey: (signal) => ask("The device's passkey: ", signal),
    showPasskey: (digits) => warn(`Type ${digits} on the device.`),
    confirmPasskey: async (digits, signal) =>
      /^y/i.test(await ask(`Does the device show ${digits}? [y/N] `, signal)),
  };
}
