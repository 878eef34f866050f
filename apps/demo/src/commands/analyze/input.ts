import { open, stat } from "node:fs/promises";
import {
  type Analysis,
  calibrate,
  createAnalyzer,
  type MatGeometry,
  type Orientation,
  orient,
  type TimedImage,
  type Values,
  zeroOf,
} from "@sattel/pressure";
import { type Recording, readRecording } from "@sattel/pressure/files";
import type { MatFacts } from "../../cli/options.ts";
import { withProgress } from "../../cli/progress.ts";
import { fileError, UserError } from "../../cli/user-error.ts";

const CHUNK_BYTES = 65_536;
/** A zero is taken from the first images of its file, up to this many values in all. */
const MAX_ZERO_VALUES = 1_000_000;

export interface InputOptions extends MatFacts, Orientation {
  readonly each?: boolean;
  readonly sensor?: number;
  readonly skipColumns?: number;
  readonly threshold?: number;
  readonly zero?: string;
  readonly load?: number;
  readonly loadFile?: string;
}

export interface Input {
  readonly recording: Recording;
  /** The mat after zeroing, calibrating and turning. */
  readonly mat: MatGeometry;
  /** Turns an image of the recording into one of `mat`. */
  image(values: Values): Values;
}

export async function openInput(file: string, options: InputOptions): Promise<Input> {
  const { zero, threshold, load, loadFile = file } = options;
  if (load === undefined && options.loadFile !== undefined)
    throw new UserError("--load-file needs --load, the weight on the mat in that file.");
  if (zero === "-" || (load !== undefined && loadFile === "-"))
    throw new UserError("--zero and --load need a file, because standard input can be read only once.");
  const recording = await reading(file, () => read(file, options));
  let { mat } = recording;
  if (zero !== undefined) mat = await reading(zero, () => zeroed(mat, zero, options));
  // Rounded, so that 0.3 at a scale of 0.1 is 3.
  if (threshold !== undefined)
    mat = { ...mat, threshold: Number((threshold / (mat.scale ?? 1)).toPrecision(15)) };
  if (load !== undefined) {
    const figures = await reading(loadFile, () => figuresOf(mat, loadFile, options));
    mat = calibrated(mat, figures, load);
  }
  return { recording, ...orient(mat, options) };
}

/** Gives any failure of `work` the name of the file. */
export async function reading<T>(file: string, work: () => Promise<T>): Promise<T> {
  return work().catch((error) => {
    throw fileError("read the recording", file === "-" ? "from standard input" : file, error);
  });
}

async function read(file: string, options: InputOptions): Promise<Recording> {
  const { grid, pitch: pitchMm, rate: rateHz, sensor, skipColumns } = options;
  return readRecording(await bytesOf(file, options), { grid, pitchMm, rateHz, sensor, skipColumns });
}

/** The images of another recording, which must be of the same mat. */
async function* imagesOn(mat: MatGeometry, file: string, options: InputOptions): AsyncIterable<TimedImage> {
  const other = await read(file, { ...options, grid: { cols: mat.cols, rows: mat.rows } });
  if (other.mat.unit !== mat.unit || (other.mat.scale ?? 1) !== (mat.scale ?? 1))
    throw new Error("its unit or scale differs from that of the recording to analyse");
  yield* other.images;
}

async function zeroed(mat: MatGeometry, file: string, options: InputOptions): Promise<MatGeometry> {
  const images: Values[] = [];
  for await (const { values } of imagesOn(mat, file, options)) {
    if (images.push(Float64Array.from(values)) * values.length >= MAX_ZERO_VALUES) break;
  }
  return { ...mat, ...zeroOf(images, mat) };
}

async function figuresOf(mat: MatGeometry, file: string, options: InputOptions): Promise<Analysis> {
  const analyzer = createAnalyzer(mat);
  for await (const { values, t } of imagesOn(mat, file, options)) analyzer.add(values, t);
  return analyzer.result();
}

function calibrated(mat: MatGeometry, figures: Analysis, loadKg: number): MatGeometry {
  const fault = figures.warnings?.find(({ spoils }) => spoils.includes("sum"));
  if (fault) throw new UserError(`Cannot calibrate by this recording. ${fault.message}`);
  try {
    return calibrate(mat, figures, loadKg);
  } catch (cause) {
    throw new UserError((cause as Error).message, { cause });
  }
}

async function bytesOf(file: string, { each }: InputOptions): Promise<AsyncIterable<Uint8Array>> {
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
