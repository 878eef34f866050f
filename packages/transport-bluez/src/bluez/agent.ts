import type { IncomingMessage } from "../bus/bus.ts";
import { errorKind } from "../bus/client.ts";
import { AGENT, AGENT_MANAGER, DEVICE, ignore } from "./api.ts";
import type { Daemon } from "./daemon.ts";

const AGENT_PATH = "/org/sattel/agent";

interface Pairing {
  readonly device: string;
  readonly pin: (() => string) | undefined;
}

interface Consent {
  readonly text?: string;
}

/**
 * Pairing by Just Works, or by a fixed PIN. BlueZ turns to the agent of whoever called `Pair`, so ours never
 * asks to be the default. It is registered only during a pairing, because a lone agent gets everyone's requests.
 */
export class PairingAgent {
  readonly #daemon: Daemon;
  readonly #pairings = new Set<Pairing>();
  #registered: Promise<unknown> | undefined;

  constructor(daemon: Daemon) {
    this.#daemon = daemon;
  }

  /** Undefined refuses. */
  answer({ sender, path, interface: face, member, body }: IncomingMessage): Consent | undefined {
    if (sender !== this.#daemon.owner || path !== AGENT_PATH || face !== AGENT) return undefined;
    if (member === "Release" || member === "Cancel") return {};
    const pairing = [...this.#pairings].find(({ device }) => device === body[0]);
    if (member === "RequestPinCode" && pairing?.pin) return { text: pairing.pin() };
    // The other requests are for a person to compare or type a number.
    return member === "RequestAuthorization" && pairing ? {} : undefined;
  }

  /** `pin` is asked only if the device wants one. */
  async pair(device: string, signal: AbortSignal, pin?: () => string): Promise<void> {
    const pairing = { device, pin };
    this.#pairings.add(pairing);
    try {
      this.#registered ??= this.#manage("RegisterAgent", "os", [AGENT_PATH, "NoInputNoOutput"]);
      await this.#registered;
      signal.throwIfAborted();
      await this.#bond(device, signal);
    } finally {
      this.#pairings.delete(pairing);
      if (this.#pairings.size === 0) {
        this.#registered = undefined;
        this.#manage("UnregisterAgent", "o", [AGENT_PATH]).catch(ignore);
      }
    }
  }

  /** Giving up sends no `CancelPairing`, which can delete a bond: the link is ending, and that cancels. */
  async #bond(device: string, signal: AbortSignal): Promise<void> {
    const daemon = this.#daemon;
    const failed = new AbortController();
    daemon.call(device, DEVICE, "Pair").catch((error: unknown) => {
      // The device, or another program, got there first.
      const overtaken = errorKind(error) === "InProgress" || errorKind(error) === "AlreadyExists";
      if (!overtaken) failed.abort(error);
    });
    const over = AbortSignal.any([signal, failed.signal]);
    const paired = (): boolean => daemon.devices.get(device)?.Paired === true;
    if (!(await daemon.until(paired, { signal: over }))) throw over.reason;
  }

  #manage(member: string, signature: string, body: readonly unknown[]): Promise<unknown> {
    return this.#daemon.call("/org/bluez", AGENT_MANAGER, member, { signature, body });
  }
}
