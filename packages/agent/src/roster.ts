import type { Controller, MatProfile } from "@sattel/protocol";
import type { Advertisement } from "@sattel/transport";
import type { AgentOptions } from "./options.ts";
import { isMat, profileFor, type Sighting } from "./recognition.ts";

export interface Mat extends Sighting {
  readonly id: string;
  readonly address: string;
  readonly unchosen: boolean | undefined;
  paired: boolean;
  connected: boolean;
}

const MAX_REMEMBERED = 256;

/** The mats that scans have found. */
export class Roster {
  readonly #chosen: AgentOptions["chosen"];
  #latest: Mat[] = [];
  #unlisted: Mat[] = [];
  #earlier: Mat[] = [];

  constructor(chosen: AgentOptions["chosen"]) {
    this.#chosen = chosen;
  }

  /** The names of devices that a profile would read, though nothing shows that they are mats. */
  get unlisted(): string[] {
    return this.#unlisted.map(({ name }) => name);
  }

  get controllers(): Controller[] {
    return this.#latest.map(({ name, address, paired, connected, unchosen }) => ({
      name,
      address,
      paired,
      connected,
      ...(unchosen && { unchosen }),
    }));
  }

  update(heard: readonly Advertisement[], profiles: readonly MatProfile[]): void {
    const chosen = this.#chosen !== undefined;
    const mats = heard
      .filter((device) => this.#chosen?.(device) ?? true)
      .flatMap(
        ({ id, address = id, name = chosen ? address : undefined, services, paired, connected, unchosen }) =>
          name === undefined ? [] : [{ id, name, address, services, chosen, unchosen, paired, connected }],
      );
    const known = mats.filter((mat) => isMat(mat, profiles) || profileFor(mat, profiles));
    const ids = new Set(known.map((mat) => mat.id));
    this.#earlier = this.#all()
      .filter((mat) => !ids.has(mat.id))
      .slice(0, MAX_REMEMBERED);
    this.#latest = known.filter((mat) => isMat(mat, profiles));
    this.#unlisted = known.filter((mat) => !isMat(mat, profiles));
  }

  /** Addresses are matched before names, because a device can use another device's address as its name. */
  find(nameOrAddress: string): Mat | undefined {
    const mats = this.#all();
    return (
      mats.find((mat) => mat.address.toLowerCase() === nameOrAddress.toLowerCase()) ??
      mats.find((mat) => mat.name.trim() === nameOrAddress) ??
      mats.find((mat) => squeeze(mat.name) === squeeze(nameOrAddress))
    );
  }

  #all(): Mat[] {
    return [...this.#latest, ...this.#unlisted, ...this.#earlier];
  }
}

function squeeze(name: string): string {
  return name.trim().replace(/\s+/g, " ");
}
