import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { DEFAULT_GRID, type Grid, type ImageValues, parseAgentLine } from "@sattel/protocol";
import { fileError, UserError } from "../cli/user-error.ts";

export interface Recording {
  readonly grid: Grid;
  readonly highest: number;
  images(): AsyncIterable<ImageValues>;
}

/** Reads a btagent log through once, so that a fault shows before any image is played. */
export async function openRecording(path: string, givenGrid: Grid | undefined): Promise<Recording> {
  let grid = givenGrid ?? DEFAULT_GRID;
  async function* images(): AsyncIterable<ImageValues> {
    let number = 0;
    for await (const text of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
      const line = parseAgentLine(text);
      number++;
      if (line?.kind === "stray") throw new UserError(`line ${number} is not a btagent line`);
      if (line?.kind === "message" && line.message.btevent === "debug") {
        grid = { cols: line.message.n_cols ?? grid.cols, rows: line.message.n_rows ?? grid.rows };
      }
      if (line?.kind !== "image") continue;
      if (line.values.length !== grid.cols * grid.rows) {
        throw new UserError(
          `line ${number} has ${line.values.length} values, which is not ${grid.cols}x${grid.rows}`,
        );
      }
      yield line.values;
    }
  }
  try {
    let highest = -1;
    for await (const values of images()) for (const value of values) highest = Math.max(highest, value);
    if (highest < 0) throw new UserError("it holds no image");
    return { grid, highest, images };
  } catch (error) {
    throw fileError("read the recording", path, error);
  }
}
