import { existsSync, statSync } from "node:fs";
import { type Learned, learnProfile } from "@sattel/capture";
import { printable } from "@sattel/protocol";
import type { MatFacts, RadioOptions } from "../cli/options.ts";
import { UserError } from "../cli/user-error.ts";
import { loadCapture, parseWrites } from "../inputs/capture.ts";
import { withFacts } from "../inputs/profile.ts";
import { saveProfile, writeProfile } from "../inputs/saved-profiles.ts";
import { readExpectedLines } from "../learning/expected-lines.ts";
import { learnLive } from "../learning/learn-live.ts";
import { printLearned } from "../learning/report.ts";
import { usingTransport } from "../transports.ts";

interface LearnOptions extends RadioOptions, MatFacts {
  readonly expect?: string;
  readonly output?: string;
  readonly device?: string;
  readonly seconds?: number;
  readonly write?: readonly string[];
}

const LOOKS_LIKE_A_FILE = /^-$|[/\\]|\.(jsonl?|btsnoop|log|cfa|txt)$/i;

export async function learn(source: string, options: LearnOptions): Promise<void> {
  if (existsSync(source) || LOOKS_LIKE_A_FILE.test(source)) return learnFromFile(source, options);
  if (options.expect !== undefined) {
    throw new UserError(
      `There is no file ${source}, and --expect needs a capture made while those lines were printed`,
    );
  }
  const plan = {
    device: source,
    seconds: options.seconds ?? 10,
    writes: parseWrites(options.write),
    grid: options.grid,
  };
  await usingTransport(options, async (transport, signal) => {
    await present(await learnLive(transport, plan, signal), transport.abilities.simulated, options);
  });
}

async function learnFromFile(path: string, options: LearnOptions): Promise<void> {
  const input = [path, options.expect].find((file) => isSameFile(file, options.output));
  if (input) throw new UserError(`The profile would replace ${input}: give -o another file`);
  const capture = await loadCapture(path, options);
  const expected = options.expect === undefined ? undefined : await readExpectedLines(options.expect);
  const learned = learnProfile(capture, { expected: expected?.images, grid: options.grid ?? expected?.grid });
  await present(learned, capture.device.simulated ?? false, options);
}

async function present(learned: Learned, simulated: boolean, { output, pitch }: LearnOptions): Promise<void> {
  const profile = withFacts(learned.profile, pitch === undefined ? {} : { pitch });
  // First, so that a reader who leaves early, such as `head`, does not cost the profile.
  const path = await (output === undefined ? saveProfile(profile) : writeProfile(profile, output));
  printLearned(learned, simulated);
  const use =
    output === undefined
      ? `btagent and sattel serve now use it for ${profile.device.name}`
      : "Use it with --profile";
  console.log(`\n${printable(`Saved ${path}. ${use}.`)}`);
}

function isSameFile(...paths: (string | undefined)[]): boolean {
  const [a, b] = paths.map((path) => (path && existsSync(path) ? statSync(path) : undefined));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}
