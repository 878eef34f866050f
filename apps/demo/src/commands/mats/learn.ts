import { existsSync, statSync } from "node:fs";
import { type ExpectedLines, type Learned, learnProfile, parseExpectedLines } from "@sattel/capture";
import { printable, referenceProfile } from "@sattel/protocol";
import type { Transport } from "@sattel/transport";
import type { MatFacts } from "../../cli/options.ts";
import { interruption } from "../../cli/program.ts";
import { fileError, UserError } from "../../cli/user-error.ts";
import { usingTransport } from "../../cli/using-transport.ts";
import { loadCapture } from "../../files/capture.ts";
import { withSize } from "../../files/profile-file.ts";
import { saveProfile, writeProfile } from "../../files/saved-profiles.ts";
import { readTextFile } from "../../files/text-file.ts";
import { openTransport } from "../../transports/open.ts";
import { learnAtAnySpeed } from "./find-speed.ts";
import { learnLive } from "./learn-live.ts";
import { type ListenFlags, listenPlanFrom } from "./listen-plan.ts";
import { printLearned } from "./report.ts";

interface LearnOptions extends ListenFlags, MatFacts {
  readonly expect?: string;
  readonly output?: string;
  readonly device?: string;
  readonly seconds?: number;
  readonly builtIn: boolean;
}

const MAX_LINES_MIB = 64;
const LOOKS_LIKE_A_FILE = /^-$|[/\\]|\.(jsonl?|btsnoop|log|cfa|txt|bin|pcap|pcapng|pklg|cap|csv)$/i;

export async function learn(source: string, options: LearnOptions): Promise<void> {
  if (namesFile(source, options)) return learnFromFile(source, options);
  if (options.expect !== undefined) {
    throw new UserError(
      `There is no file ${source}, and --expect needs a capture made while those lines were printed`,
    );
  }
  const plan = {
    device: source,
    seconds: options.seconds ?? 10,
    ...(await listenPlanFrom(options)),
    grid: options.grid,
    builtIn: options.builtIn,
  };
  if (isSerial(options) && plan.baud === undefined && plan.profile === undefined) {
    const learned = await learnAtAnySpeed((baud) => openAtSpeed(options, baud), plan, interruption());
    return present(learned, false, options);
  }
  await usingTransport(options, async (transport, signal) => {
    await present(await learnLive(transport, plan, signal), transport.abilities.simulated, options);
  });
}

function isSerial({ transport }: LearnOptions): boolean {
  return /^serial(:|$)/.test(transport);
}

function openAtSpeed({ transport, verbose }: LearnOptions, baud: number): Promise<Transport> {
  const profile = { ...referenceProfile, device: { ...referenceProfile.device, baud } };
  return openTransport(transport, { profile, verbose });
}

/** A serial port's name is a path too. */
function namesFile(source: string, options: LearnOptions): boolean {
  if (isSerial(options)) return existsSync(source) && statSync(source).isFile();
  return existsSync(source) || LOOKS_LIKE_A_FILE.test(source);
}

async function learnFromFile(path: string, options: LearnOptions): Promise<void> {
  const input = [path, options.expect].find((file) => isSameFile(file, options.output));
  if (input) throw new UserError(`The profile would replace ${input}: give -o another file`);
  const capture = await loadCapture(path, options);
  const expected = options.expect === undefined ? undefined : await readExpectedLines(options.expect);
  const { poll, baud } = await listenPlanFrom(options);
  const learned = learnProfile(capture, {
    poll,
    baud,
    expected: expected?.images,
    grid: options.grid ?? expected?.grid,
    builtIn: options.builtIn,
  });
  await present(learned, capture.device.simulated ?? false, options);
}

function readExpectedLines(path: string): Promise<ExpectedLines> {
  return readTextFile(path, MAX_LINES_MIB)
    .then(parseExpectedLines)
    .catch((error) => Promise.reject(fileError("read the expected lines", path, error)));
}

async function present(learned: Learned, simulated: boolean, { output, pitch }: LearnOptions): Promise<void> {
  const profile = withSize(learned.profile, { pitch });
  // Saved before the report, because the program ends when a reader such as `head` closes the pipe.
  const path = await (output === undefined ? saveProfile(profile) : writeProfile(profile, output));
  printLearned(learned, simulated);
  const use =
    output === undefined
      ? `btagent and sattel serve now use it for ${profile.device.name === "*" ? "a port that you name" : profile.device.name}`
      : "Use it with --profile";
  console.log(`\n${printable(`Saved ${path}. ${use}.`)}`);
}

function isSameFile(...paths: (string | undefined)[]): boolean {
  const [a, b] = paths.map((path) => (path && existsSync(path) ? statSync(path) : undefined));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}
