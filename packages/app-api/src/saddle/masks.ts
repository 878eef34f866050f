import type { Values } from "@sattel/pressure";
import type { Grid } from "@sattel/protocol";
import { CommandError } from "../commands.ts";
import { NotFound, needRoom } from "../library/library.ts";
import { LIMITS } from "../library/limits.ts";
import type { Store, TakeInfo } from "../library/store.ts";
import type { MaskEntry } from "./events.ts";

export type Mask = TakeInfo["mask"];

export const NO_MASK: Mask = { name: "nomask", pattern: null };

/**
 * The saddle's width at the nose and at the rear, and the stretch over which it widens, as fractions of the
 * mat's size.
 */
const OUTLINES = new Map([
  ["nomask", { nose: 1, rear: 1, flare: [0, 1] as const }],
  ["standard", { nose: 0.35, rear: 0.85, flare: [0.25, 0.65] as const }],
  ["large", { nose: 0.5, rear: 1, flare: [0.15, 0.55] as const }],
]);

export function masked(values: Values, pattern: string | null): Values {
  if (pattern === null) return values;
  const result = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) {
    if (pattern[index] === "0") result[index] = values[index] ?? 0;
  }
  return result;
}

/** The stored masks, and which one is selected. */
export class Masks {
  readonly #store: Store;
  readonly #patterns: Map<string, string>;
  #chosen: (grid: Grid) => Mask;
  #name: string;

  constructor(store: Store) {
    this.#store = store;
    this.#patterns = store.masks.all();
    this.#name = store.settings.all().get("mask") ?? NO_MASK.name;
    this.#chosen = this.#frozen();
  }

  /**
   * A snapshot of the selected mask, which later changes do not affect. For a grid that its pattern does not
   * fit, it gives no mask.
   */
  get chosen(): (grid: Grid) => Mask {
    return this.#chosen;
  }

  list(grid: Grid): MaskEntry[] {
    return [...new Set([...OUTLINES.keys(), "custom", ...[...this.#patterns.keys()].sort()])].map((name) => ({
      name,
      pattern: this.#patterns.get(name) ?? outline(name, grid),
      fixed: OUTLINES.has(name),
    }));
  }

  /** Runs `set mask` with these arguments. Returns whether it stored a mask or only selected one. */
  set(rest: string, grid: Grid): "stored" | "chosen" {
    const words = rest.split(/\s+/);
    const [first = "", second = "", third] = words;
    if (first === "-store" && (words.length === 2 || words.length === 3)) {
      this.#save(third === undefined ? "custom" : second, third ?? second, grid);
    } else if (words.length > 1 || first === "" || first.startsWith("-")) {
      throw new CommandError(
        "Invalid mask",
        "Use: set mask <name>, or set mask [-store [<name>]] <pattern>.",
      );
    } else if (/^\d/.test(first)) {
      this.#save("custom", first, grid);
    } else {
      this.#needKnown(first);
      const pattern = this.#patterns.get(first);
      if (pattern !== undefined) needFit(pattern, grid);
      this.#store.settings.set("mask", first);
      this.#choose(first);
      return "chosen";
    }
    return "stored";
  }

  delete(name: string): void {
    needChangeable(name);
    this.#needKnown(name);
    const chosen = name === this.#name ? NO_MASK.name : this.#name;
    this.#store.transaction(() => {
      this.#store.masks.delete(name);
      this.#store.settings.set("mask", chosen);
    });
    this.#patterns.delete(name);
    this.#choose(chosen);
  }

  #save(name: string, pattern: string, grid: Grid): void {
    needChangeable(name);
    needFit(pattern, grid);
    if (!this.#patterns.has(name)) needRoom("masks", this.#patterns.size, LIMITS.masks);
    this.#store.transaction(() => {
      this.#store.masks.set(name, pattern);
      this.#store.settings.set("mask", name);
    });
    this.#patterns.set(name, pattern);
    this.#choose(name);
  }

  #needKnown(name: string): void {
    if (name === "custom" || OUTLINES.has(name) || this.#patterns.has(name)) return;
    throw new NotFound("No such mask", 'The command "masks" lists the masks.');
  }

  #choose(name: string): void {
    this.#name = name;
    this.#chosen = this.#frozen();
  }

  #frozen(): (grid: Grid) => Mask {
    const name = this.#name;
    if (name === NO_MASK.name) return () => NO_MASK;
    const stored = this.#patterns.get(name);
    let last: { grid: Grid; mask: Mask } | undefined;
    return (grid) => {
      if (last?.grid.cols === grid.cols && last.grid.rows === grid.rows) return last.mask;
      const pattern = stored ?? outline(name, grid);
      last = { grid, mask: pattern.length === grid.cols * grid.rows ? { name, pattern } : NO_MASK };
      return last.mask;
    };
  }
}

function needChangeable(name: string): void {
  if (OUTLINES.has(name))
    throw new CommandError("Fixed mask", `The mask ${name} cannot be overwritten or deleted.`);
  if (/^[a-z][a-z\d]*$/i.test(name) && name.length <= LIMITS.maskNameCharacters) return;
  throw new CommandError(
    "Invalid mask name",
    `A name has up to ${LIMITS.maskNameCharacters} letters and digits, and starts with a letter.`,
  );
}

function needFit(pattern: string, { cols, rows }: Grid): void {
  if (!/^[01]+$/.test(pattern))
    throw new CommandError("Invalid mask", "A pattern has only 1 (off) and 0 (on).");
  if (pattern.length === cols * rows) return;
  throw new CommandError(
    "Invalid mask",
    `The mat has ${cols * rows} sensors, but the pattern has ${pattern.length} characters.`,
  );
}

/** The pattern of a built-in outline. For any other name, every sensor is on. */
function outline(name: string, { cols, rows }: Grid): string {
  const shape = OUTLINES.get(name);
  if (!shape) return "0".repeat(cols * rows);
  const [from, to] = shape.flare;
  return Array.from({ length: cols * rows }, (_, index) => {
    const along = (Math.floor(index / cols) + 0.5) / rows;
    const flared = Math.min(1, Math.max(0, (along - from) / (to - from)));
    const width = shape.nose + (shape.rear - shape.nose) * flared * flared * (3 - 2 * flared);
    // The middle columns stay on, however coarse the grid.
    return Math.abs(2 * (index % cols) + 1 - cols) <= Math.max(1, width * cols) ? "0" : "1";
  }).join("");
}
