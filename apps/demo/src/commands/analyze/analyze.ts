import { once } from "node:events";
import { open, stat } from "node:fs/promises";
import { type Analysis, createAnalyzer, imageFigures, type RecordingFigures } from "@sattel/pressure";
import { type Recording, readRecording } from "@sattel/pressure/files";
import type { MatFacts } from "../../cli/options.ts";
import { jsonLine } from "../../cli/output.ts";
import { complain } from "../../cli/program.ts";
import { withProgress } from "../../cli/progress.ts";
import { fileError, UserError } from "../../cli/user-error.ts";
import { printSummary } from "./summary.ts";

const CHUNK_BYTES = 65_536;

export interface AnalyzeOptions extends MatFacts {
  readonly json?: boolean;
  readonly each?: boolean;
  readonly sensor?: number;
  readonly png?: string;
}

export async function analyze(file: string, options: AnalyzeOptions): Promise<void> {
  const name = file === "-" ? "from standard input" : file;
  if (options.png !== undefined) await refuseToOverwrite(file, options.png);
  const { recording, analysis } = await measure(file, options).catch((error) => {
    throw fileError("read the recording", name, error);
  });
  for (const notice of recording.notices) complain("sattel", notice);
  if (options.png !== undefined) await (await import("./heat-map.ts")).writeHeatMap(options.png, analysis);
  if (options.each) return;
  const { format, simulated, sensors } = recording;
  const source = { format, simulated, sensor: options.sensor ?? 1, sensors };
  if (options.json) console.log(jsonLine({ ...source, ...figuresOf(analysis) }));
  else printSummary(source, analysis);
}

async function measure(
  file: string,
  options: AnalyzeOptions,
): Promise<{ recording: Recording; analysis: Analysis }> {
  const { grid, pitch: pitchMm, rate: rateHz, sensor, each } = options;
  const recording = await readRecording(await bytesOf(file, options), { grid, pitchMm, rateHz, sensor });
  const analyzer = createAnalyzer(recording.mat);
  let frame = 0;
  for await (const { values, t } of recording.images) {
    analyzer.add(values, t);
    if (!each) continue;
    const line = jsonLine({ frame: frame++, t_ms: t ?? null, ...imageFigures(values, recording.mat) });
    if (!process.stdout.write(`${line}\n`)) await once(process.stdout, "drain");
  }
  return { recording, analysis: analyzer.result() };
}

async function bytesOf(file: string, { each }: AnalyzeOptions): Promise<AsyncIterable<Uint8Array>> {
  const totalBytes = file === "-" ? undefined : (await stat(file)).size;
  const bytes = file === "-" ? process.stdin : chunksOf(file);
  // On a terminal, the lines of `--each` already show the progress.
  return each && process.stdout.isTTY ? bytes : withProgress(bytes, { output: process.stderr, totalBytes });
}

/** Reads into one buffer. With a stream, used chunks would pile up by the megabyte between garbage collections. */
async function* chunksOf(path: string): AsyncIterable<Uint8Array> {
  const file = await open(path);
  const buffer = Buffer.alloc(CHUNK_BYTES);
  try {
    while (true) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

async function refuseToOverwrite(file: string, png: string): Promise<void> {
  const [input, output] = await Promise.all([file, png].map((path) => stat(path).catch(() => undefined)));
  if (input && output && input.dev === output.dev && input.ino === output.ino) {
    throw new UserError(`Cannot write the heat map ${png}: it is the recording itself`);
  }
}

function figuresOf({ mean_image, peak_image, trace, stroke, ...figures }: Analysis): RecordingFigures {
  return figures;
}
