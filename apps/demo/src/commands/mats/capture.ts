import { capturing, type Listening, listenToAll, MAX_CAPTURE_BYTES } from "@sattel/capture";
import type { Transport } from "@sattel/transport";
import { warn } from "../../cli/output.ts";
import { CLEAR_LINE, REDRAW_MS } from "../../cli/progress.ts";
import { UserError } from "../../cli/user-error.ts";
import { usingTransport } from "../../cli/using-transport.ts";
import { isRawName } from "../../files/capture.ts";
import { CaptureFile } from "./capture-file.ts";
import { type ListenFlags, type ListenPlan, listenPlanFrom, sentNothing } from "./listen-plan.ts";

interface CaptureOptions extends ListenFlags {
  readonly output: string;
  readonly seconds?: number;
  readonly force?: boolean;
}

const LOG_MS = 5000;
const LIMIT_REACHED = `Stopped at the size limit of a capture, ${MAX_CAPTURE_BYTES / 2 ** 20} MiB.`;

export async function capture(device: string, options: CaptureOptions): Promise<void> {
  const plan = await listenPlanFrom(options);
  await usingTransport(options, async (transport, signal) => {
    const file = new CaptureFile(options.output, options.force ?? false);
    try {
      await record(transport, { ...options, device, plan, file }, signal);
    } finally {
      file.close();
    }
  });
}

interface Job extends CaptureOptions {
  readonly device: string;
  readonly plan: ListenPlan;
  readonly file: CaptureFile;
}

async function record(transport: Transport, job: Job, interrupted: AbortSignal): Promise<void> {
  const { device, plan, file, seconds, output } = job;
  const halt = new AbortController();
  const progress = new Progress(file);
  const isRaw = isRawName(output) && transport.abilities.byteStream === true;
  const write = (line: string | Uint8Array): void => {
    try {
      if (file.size + Buffer.byteLength(line) > MAX_CAPTURE_BYTES) halt.abort(LIMIT_REACHED);
      if (!halt.signal.aborted) file.append(line);
    } catch (error) {
      halt.abort(error);
    }
  };
  warn(`Looking for ${device}`);
  const listened = await listenToAll(
    isRaw ? transport : capturing(transport, write, { reads: true, baud: plan.baud }),
    { name: device },
    {
      signal: AbortSignal.any([interrupted, halt.signal]),
      durationMs: seconds === undefined ? undefined : seconds * 1000,
      ...plan,
      onProblem: warn,
      onPacket: ({ value }) => {
        if (isRaw) write(value);
        if (!halt.signal.aborted) progress.packets++;
      },
      onListening: (listening) => {
        announce(listening);
        progress.start();
      },
    },
  )
    .catch((error) => {
      if (!halt.signal.aborted && !interrupted.aborted) throw error;
    })
    .finally(() => progress.stop());

  const { reason } = halt.signal;
  if (progress.packets > 0) warn(`Saved ${progress.summary} in ${output}`);
  if (reason === LIMIT_REACHED) warn(reason);
  else if (reason) throw reason;
  if (listened?.lost) warn(`The link ended: ${listened.lost.message}`);
  if (progress.packets > 0) return;
  if (!listened) throw new UserError("Stopped before anything was captured");
  throw sentNothing(device, plan);
}

function announce({ device, paired, subscribed, refused }: Listening): void {
  for (const { characteristic, error } of refused)
    warn(`Not recording ${characteristic.uuid}: ${error.message}`);
  warn(`Recording ${device.name ?? device.id}${paired ? ", paired" : ""}. Ctrl-C stops.`);
  for (const { uuid } of subscribed) warn(`  ${uuid}`);
}

/** One line that is redrawn on a terminal, and a line now and then in a log. */
class Progress {
  packets = 0;
  readonly #file: CaptureFile;
  #timer: NodeJS.Timeout | undefined;

  constructor(file: CaptureFile) {
    this.#file = file;
  }

  get summary(): string {
    return `${this.packets} notification${this.packets === 1 ? "" : "s"} (${Math.ceil(this.#file.size / 1000)} kB)`;
  }

  start(): void {
    const { isTTY } = process.stderr;
    const start = performance.now();
    const show = (): void => {
      const text = `${Math.round((performance.now() - start) / 1000)} s: ${this.summary}`;
      process.stderr.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
    };
    this.#timer = setInterval(show, isTTY ? REDRAW_MS : LOG_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
    if (this.#timer && process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
