import { CONTROLLER_PREFIX, type Controller, type MatProfile, profileMatches } from "@sattel/protocol";
import type { Advertisement } from "@sattel/transport";

export interface Mat {
  readonly id: string;
  readonly name: string;
  readonly address: string;
  paired: boolean;
  connected: boolean;
}

const MAX_REMEMBERED = 256;

/** The mats that scans have found. */
export class Roster {
  #latest: Mat[] = [];
  #earlier: Mat[] = [];

  get controllers(): Controller[] {
    return this.#latest.map(({ name, address, paired, connected }) => ({ name, address, paired, connected }));
  }

  update(heard: readonly Advertisement[], profiles: readonly MatProfile[]): void {
    const mats = heard.flatMap(({ id, name, address = id, paired, connected }) =>
      name !== undefined && isMat(name, profiles) ? [{ id, name, address, paired, connected }] : [],
    );
    const ids = new Set(mats.map((mat) => mat.id));
    this.#earlier = this.#all()
      .filter((mat) => !ids.has(mat.id))
      .slice(0, MAX_REMEMBERED);
    this.#latest = mats;
  }

  /** An address goes first, since any device can take another's address for its name. */
  find(nameOrAddress: string): Mat | undefined {
    const mats = this.#all();
    return (
      mats.find((mat) => mat.address.toLowerCase() === nameOrAddress.toLowerCase()) ??
      mats.find((mat) => mat.name.trim() === nameOrAddress) ??
      mats.find((mat) => squeeze(mat.name) === squeeze(nameOrAddress))
    );
  }

  #all(): Mat[] {
    return [...this.#latest, ...this.#earlier];
  }
}

function isMat(name: string, profiles: readonly MatProfile[]): boolean {
  return name.startsWith(CONTROLLER_PREFIX) || profiles.some((profile) => profileMatches(profile, name));
}

function squeeze(name: string): string {
  return name.trim().replace(/\s+/g, " ");
}
