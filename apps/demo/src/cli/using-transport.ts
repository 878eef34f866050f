import type { Transport } from "@sattel/transport";
import { loadProfile } from "../files/profile.ts";
import { openTransport } from "../transports/open.ts";
import type { RadioOptions } from "./options.ts";
import { interruption } from "./program.ts";

/** Runs `work` on the chosen transport, and closes it afterwards, on Ctrl-C too. */
export async function usingTransport(
  { transport: choice, adapter, pin, verbose, profile }: RadioOptions & { readonly profile?: string },
  work: (transport: Transport, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const signal = interruption();
  const transport = await openTransport(choice, {
    adapter,
    pin,
    verbose,
    profile: await loadProfile(profile),
  });
  try {
    if (transport.abilities.simulated) console.error("Simulated: no radio is in use.");
    await work(transport, signal);
  } finally {
    await transport.close();
  }
}
