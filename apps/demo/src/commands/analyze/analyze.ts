import { once } from "node:events";
import { stat } from "node:fs/promises";
import { type Analysis, createAnalyzer, type RecordingFigures } from "@sattel/pressure";
import { jsonLine } from "../../cli/output.ts";
import { complain } from "../../cli/program.ts";
import { UserError } from "../../cli/user-error.ts";
import { type Input, type InputOptions, openInput, reading } from "./input.ts";
import { printSummary } from "./summary.ts";

const MAX_LINE_DELAY_MS = 1000;

export interface AnalyzeOptions extends InputOptions {
  readonly json?: boolean;
  readonly png?: string;
}

export async function analyze(file: string, options: AnalyzeOptions): Promise<void> {
  for (const source of [file, options.zero, options.loadFile]) {
    if (source !== undefined && options.png !== undefined) await refuseToOverwrite(source, options.png);
  }
  const input = await openInput(file, options);
  const analysis = await reading(file, () => (options.each ? printEach(input) : measure(input)));
  const { recording } = input;
  for (const notice of recording.notices) complain("sattel", notice);
  if (options.png !== undefined) await (await import("./heat-map.ts")).writeHeatMap(options.png, analysis);
  if (options.load !== undefined)
    complain(
      "sattel",
      "--load applies one linear factor. Real cells are not linear, so pressures are approximate.",
    );
  if (options.each) {
    for (const { message } of analysis.warnings ?? []) complain("sattel", message);
    return;
  }
  const { format, simulated, sensors } = recording;
  const source = { format, simulated, sensor: options.sensor ?? 1, sensors };
  if (options.json) console.log(jsonLine({ ...source, ...figuresOf(analysis) }));
  else printSummary(source, analysis);
}

async function measure({ recording, mat, image }: Input): Promise<Analysis> {
  const analyzer = createAnalyzer(mat);
  for await (const { values, t } of recording.images) analyzer.add(image(values), t);
  return analyzer.result();
}

async function printEach({ recording, mat, image }: Input): Promise<Analysis> {
  const analyzer = createAnalyzer(mat, {
    onImage: (figures, frame, t) =>
      process.stdout.write(`${jsonLine({ frame, t_ms: t ?? null, ...figures })}\n`),
  });
  // The first images wait for the noise floor. Asking for the result prints them, if the input is slow or fails.
  const timer = setInterval(() => analyzer.result(), MAX_LINE_DELAY_MS);
  try {
    for await (const { values, t } of recording.images) {
      analyzer.add(image(values), t);
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
    }
    return analyzer.result();
  } catch (error) {
    analyzer.result();
    throw error;
  } finally {
    clearInterval(timer);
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
