import { unlessAborted } from "@sattel/transport";
import type { BackendPrompts } from "@sattel/transport/backend";
import type { BusAnswer, IncomingMessage } from "../bus/bus.ts";
import { errorKind } from "../bus/client.ts";
import { AGENT, AGENT_MANAGER, DEVICE, ignore, isBonded } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import { missingPrompt } from "./problems.ts";

const AGENT_PATH = "/org/sattel/agent";
export const REJECTED: BusAnswer = { errorName: "org.bluez.Error.Rejected" };

export interface AgentPrompts extends BackendPrompts {
  /** Asked only if a Classic device wants a PIN. */
  pin?(): string;
}

interface Pairing {
  readonly device: string;
  readonly prompts: AgentPrompts;
  readonly failed: AbortController;
  /** BlueZ asks again for each key that is pressed on the device. */
  shown?: number;
}

interface Registration {
  readonly capability: string;
  readonly made: Promise<unknown>;
  readonly pairings: Set<Pairing>;
  readonly ended: Promise<void>;
  end(): void;
}

/** Our IO capability. The pairing method follows from it and from the device's capability. */
function capabilityOf({ askPasskey, showPasskey, confirmPasskey }: AgentPrompts): string {
  if (askPasskey) return showPasskey || confirmPasskey ? "KeyboardDisplay" : "KeyboardOnly";
  if (confirmPasskey) return "DisplayYesNo";
  return showPasskey ? "DisplayOnly" : "NoInputNoOutput";
}

/**
 * Answers BlueZ's questions during a pairing. BlueZ asks the agent of whoever called `Pair`, so ours never asks
 * to be the default. It is registered only during a pairing, because BlueZ sends every program's requests to an
 * agent that is the only one.
 */
export class PairingAgent {
  readonly #daemon: Daemon;
  #registration: Registration | undefined;

  constructor(daemon: Daemon) {
    this.#daemon = daemon;
  }

  answer({ sender, path, interface: face, member, body }: IncomingMessage): BusAnswer {
    if (sender !== this.#daemon.owner || path !== AGENT_PATH || face !== AGENT) return REJECTED;
    if (member === "Release" || member === "Cancel") return {};
    const pairing = [...(this.#registration?.pairings ?? [])].find(({ device }) => device === body[0]);
    if (!pairing) return REJECTED;
    const { pin, askPasskey, confirmPasskey } = pairing.prompts;
    switch (member) {
      case "RequestAuthorization":
        return {};
      case "RequestPinCode":
        return pin ? { text: pin() } : REJECTED;
      case "RequestPasskey":
        return ask(pairing, "askPasskey", askPasskey?.());
      case "RequestConfirmation":
        return ask(pairing, "confirmPasskey", confirmPasskey?.(Number(body[1])));
      case "DisplayPasskey":
        return this.#show(pairing, Number(body[1]));
      default:
        return REJECTED;
    }
  }

  /** Resolves once the device is paired. If the device does not bond, that holds for this link only. */
  async pair(device: string, signal: AbortSignal, prompts: AgentPrompts): Promise<void> {
    const capability = capabilityOf(prompts);
    // A program can have one agent at a time, and that has one capability.
    while (this.#registration && this.#registration.capability !== capability)
      await unlessAborted(this.#registration.ended, signal);
    this.#registration ??= this.#register(capability);
    const { made, pairings, end } = this.#registration;
    const pairing = { device, prompts, failed: new AbortController() };
    pairings.add(pairing);
    try {
      await made;
      signal.throwIfAborted();
      await this.#bond(pairing, signal);
    } finally {
      pairings.delete(pairing);
      if (pairings.size === 0) end();
    }
  }

  #register(capability: string): Registration {
    const made = this.#manage("RegisterAgent", "os", [AGENT_PATH, capability]);
    let wakeWaiters = ignore;
    const ended = new Promise<void>((resolve) => {
      wakeWaiters = resolve;
    });
    const end = (): void => {
      this.#registration = undefined;
      this.#manage("UnregisterAgent", "o", [AGENT_PATH]).catch(ignore);
      wakeWaiters();
    };
    return { capability, made, pairings: new Set(), ended, end };
  }

  /**
   * Aborting does not call `CancelPairing`, because that can delete a bond. The link is about to end, which
   * cancels the pairing.
   */
  async #bond({ device, failed }: Pairing, signal: AbortSignal): Promise<void> {
    const daemon = this.#daemon;
    const answered = new AbortController();
    daemon
      .call(device, DEVICE, "Pair")
      .catch((error: unknown) => {
        // The device, or another program, got there first.
        const overtaken = errorKind(error) === "InProgress" || errorKind(error) === "AlreadyExists";
        if (!overtaken) failed.abort(error);
      })
      .finally(() => answered.abort());
    const over = AbortSignal.any([signal, failed.signal]);
    const bonded = (): boolean => isBonded(daemon.devices.get(device));
    const paired = (): boolean => daemon.devices.get(device)?.Paired === true;
    await daemon.until(bonded, { signal: AbortSignal.any([over, answered.signal]) });
    if (!(await daemon.until(paired, { signal: over }))) throw over.reason;
  }

  #show(pairing: Pairing, passkey: number): BusAnswer {
    if (pairing.shown === passkey) return {};
    pairing.shown = passkey;
    const showing = pairing.prompts.showPasskey?.(passkey) ?? Promise.reject(missingPrompt("showPasskey"));
    showing.catch((error: unknown) => {
      // BlueZ ignores our answer to this request, so only a cancellation refuses it.
      if (!isBonded(this.#daemon.devices.get(pairing.device)))
        this.#daemon.call(pairing.device, DEVICE, "CancelPairing").catch(ignore);
      pairing.failed.abort(error);
    });
    return {};
  }

  #manage(member: string, signature: string, body: readonly unknown[]): Promise<unknown> {
    return this.#daemon.call("/org/bluez", AGENT_MANAGER, member, { signature, body });
  }
}

/** Replies to BlueZ once the user has answered. `asking` is undefined where the caller gave no such prompt. */
function ask(
  pairing: Pairing,
  prompt: keyof BackendPrompts,
  asking: Promise<unknown> | undefined,
): BusAnswer {
  const later = (asking ?? Promise.reject(missingPrompt(prompt))).then(
    (passkey): BusAnswer => (typeof passkey === "number" ? { uint32: passkey } : {}),
    (error: unknown) => {
      pairing.failed.abort(error);
      return REJECTED;
    },
  );
  return { ...REJECTED, later };
}
