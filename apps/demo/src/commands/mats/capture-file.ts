import {
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { fileError, UserError } from "../../cli/user-error.ts";

/** Hands each line to the system at once, so that the file is whole however the program ends. */
export class CaptureFile {
  readonly #path: string;
  readonly #descriptor: number;
  readonly #isNew: boolean;
  #size = 0;

  /** Fails now if the file cannot be written. One that exists is left as it is until the first line. */
  constructor(path: string, mayReplace: boolean) {
    this.#path = path;
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isFile() && !mayReplace) throw new UserError("it exists; add --force to replace it");
      this.#isNew = existing === undefined;
      this.#descriptor = openSync(path, this.#isNew ? "wx" : constants.O_WRONLY);
    } catch (error) {
      throw fileError("write the capture", path, error);
    }
  }

  get size(): number {
    return this.#size;
  }

  append(line: string | Uint8Array): void {
    try {
      if (this.#size === 0) this.#empty();
      writeFileSync(this.#descriptor, line);
      this.#size += Buffer.byteLength(line);
    } catch (error) {
      // The capture readers accept a truncated last line, so it need not be removed.
      throw fileError("write the capture", this.#path, error);
    }
  }

  close(): void {
    closeSync(this.#descriptor);
    if (this.#isNew && this.#size === 0) rmSync(this.#path, { force: true });
  }

  #empty(): void {
    if (fstatSync(this.#descriptor).isFile()) ftruncateSync(this.#descriptor);
  }
}
