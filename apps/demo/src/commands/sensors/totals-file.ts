import { existsSync, renameSync, writeFileSync } from "node:fs";
import type { Reading } from "@sattel/devices";
import * as v from "valibot";
import { fileError, UserError } from "../../cli/user-error.ts";
import { readJsonFile } from "../../files/json-file.ts";

export interface Totals {
  readonly energy_charged_total: number;
  readonly energy_discharged_total: number;
}

const HEADER = { format: "sattel-totals", version: 1 } as const;
const kilowattHours = v.pipe(v.number(), v.finite(), v.minValue(0));
const totalsSchema = v.object({
  energy_charged_total: kilowattHours,
  energy_discharged_total: kilowattHours,
});
const headerSchema = v.object({ format: v.literal(HEADER.format), version: v.literal(HEADER.version) });
/** A power cut then loses little, and an SD card is not worn out. */
const SAVE_EVERY_MS = 60_000;

/** Keeps a shunt's energy totals across restarts. */
export class TotalsFile {
  /** The same object throughout, so that a new link starts from the newest totals. */
  readonly totals: Totals = { energy_charged_total: 0, energy_discharged_total: 0 };
  readonly #path: string;
  #savedAt = Number.NEGATIVE_INFINITY;

  static async open(path: string): Promise<TotalsFile> {
    const file = new TotalsFile(path);
    if (existsSync(path)) Object.assign(file.totals, await readJsonFile("totals", path, parseTotals));
    file.save();
    return file;
  }

  private constructor(path: string) {
    this.#path = path;
  }

  note({ t, values }: Reading): void {
    if (!v.is(totalsSchema, values)) return;
    Object.assign(this.totals, v.parse(totalsSchema, values));
    if (t - this.#savedAt < SAVE_EVERY_MS) return;
    this.#savedAt = t;
    this.save();
  }

  save(): void {
    try {
      writeFileSync(`${this.#path}.new`, `${JSON.stringify({ ...HEADER, ...this.totals })}\n`, {
        flush: true,
      });
      renameSync(`${this.#path}.new`, this.#path);
    } catch (error) {
      throw fileError("write the totals", this.#path, error);
    }
  }
}

function parseTotals(json: unknown): Totals {
  if (!v.is(headerSchema, json)) throw new UserError("it is not a totals file of version 1");
  const result = v.safeParse(totalsSchema, json);
  if (result.success) return result.output;
  throw new UserError(`${v.getDotPath(result.issues[0])} must be a number of kWh, 0 or more`);
}
