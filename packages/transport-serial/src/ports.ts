import { realpath, stat } from "node:fs/promises";
import type { SerialBinding } from "./binding.ts";
import { identityOf, lookalikes, recognise, type Sighting } from "./identity.ts";
import type { ListedPort } from "./listed-port.ts";
import { missing, notAPort, notTheSame } from "./problems.ts";

export interface Port {
  /** Stays with a device that has been opened, when its path changes. */
  readonly id: string;
  /** Its path. The user's spelling is kept for as long as it still refers to this port. */
  readonly name: string;
  readonly listed: ListedPort;
  readonly hasTwin: boolean;
}

/** The ports that a transport may use: the one that the user named, or else all. */
export class Ports {
  readonly #binding: SerialBinding;
  readonly #chosen: string | undefined;
  readonly #opened = new Map<string, Sighting>();

  constructor(binding: SerialBinding, chosen: string | undefined) {
    this.#binding = binding;
    this.#chosen = chosen;
  }

  /** Rejects with the remedy if the user named a port and it is not there. */
  async present(): Promise<Port[]> {
    const listed = await this.#binding.list();
    if (this.#chosen !== undefined) return [await this.#locate(this.#chosen, listed)];
    const ids = new Map([...this.#opened].map(([id, sighting]) => [recognise(sighting, listed), id]));
    return listed.map((port) => portOf(ids.get(port) ?? this.#newId(port), port.path, port, listed));
  }

  async find(id: string): Promise<Port> {
    const present = await this.present();
    const port = present.find((candidate) => candidate.id === id || candidate.name === id);
    if (!port) throw missing(this.#opened.get(id)?.port.path ?? id);
    return port;
  }

  /** From now on the port's id means this very device. */
  remember({ id, listed, hasTwin }: Port): void {
    if (!identityOf(listed)) return;
    this.#opened.set(id, { port: listed, hadTwin: hasTwin || (this.#opened.get(id)?.hadTwin ?? false) });
  }

  /**
   * A USB port's id includes the device's identity. Otherwise a reconnect could open another device that has
   * taken the path.
   */
  #newId(port: ListedPort): string {
    const identity = identityOf(port);
    let id = identity ? `${port.path}#${identity}` : port.path;
    while (this.#opened.has(id)) id += "+";
    return id;
  }

  async #locate(path: string, listed: readonly ListedPort[]): Promise<Port> {
    const target = spelling(await realpath(path).catch(() => path));
    const atPath = listed.find((port) => spelling(port.path) === target);
    const sighting = this.#opened.get(path);
    if (!sighting) return portOf(path, path, atPath ?? (await unlisted(path)), listed);
    const port = recognise(sighting, listed);
    if (port) return portOf(path, port === atPath ? path : port.path, port, listed);
    const doubtful = atPath ?? lookalikes(sighting.port, listed)[0];
    throw doubtful ? notTheSame(path, doubtful.path) : missing(path);
  }
}

function portOf(id: string, name: string, listed: ListedPort, all: readonly ListedPort[]): Port {
  return { id, name, listed, hasTwin: lookalikes(listed, all).length > 1 };
}

/** macOS and Windows have several names for one port. */
function spelling(path: string): string {
  return path.replace(/^\/dev\/cu\./, "/dev/tty.").replace(/^(\\\\\.\\)?com(?=\d+$)/i, "COM");
}

/**
 * Checks a path that the system does not list, such as a pseudo-terminal. Windows has no file to check, so there
 * a wrong path fails when it is opened.
 */
async function unlisted(path: string): Promise<ListedPort> {
  if (process.platform === "win32") return { path };
  const file = await stat(path).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== "EACCES") throw missing(path, cause);
  });
  if (file && !file.isCharacterDevice()) throw notAPort(path);
  return { path };
}
