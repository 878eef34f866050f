import { createInterface } from "node:readline/promises";
import { type Capture, decodeCapture, type Learned, type LiveCapture, orient } from "@sattel/capture";
import { type MatProfile, printable } from "@sattel/protocol";
import { explain } from "@sattel/transport";
import { UserError } from "../../cli/user-error.ts";

const ANSWER_MS = 120_000;
const SAMPLE_MS = 1500;

/** Has the user press the nose and the left side. If that settles nothing, `learned` stays as it is. */
export async function askForOrientation(mat: LiveCapture, learned: Learned): Promise<Learned> {
  const sitting = mat.capture();
  // Without its own terminal handling, readline leaves Ctrl-C to the rest of the program.
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  const unanswered = new AbortController();
  terminal.once("close", () => unanswered.abort());

  async function meanAfter(request: string): Promise<Float64Array> {
    const signal = AbortSignal.any([mat.ended, unanswered.signal]);
    const deadline = setTimeout(() => unanswered.abort(), ANSWER_MS);
    await terminal
      .question(`${request}, then press Enter. `, { signal })
      .catch(() => Promise.reject(new UserError(mat.ended.aborted ? "The link has ended" : "No answer came")))
      .finally(() => clearTimeout(deadline));
    return meanImage(await mat.next(SAMPLE_MS), learned.profile);
  }

  try {
    console.error("Three steps settle which way round the mat lies. Ctrl-D skips them.");
    const rest = await meanAfter("Take all load off the mat");
    const above = (image: Float64Array): Float64Array =>
      image.map((value, cell) => Math.max(0, value - (rest[cell] ?? 0)));
    const nose = above(await meanAfter("Press on the nose and hold"));
    const left = above(await meanAfter("Press on the rider's left side and hold"));
    const profile = orient(learned.profile, { nose, left });
    return {
      ...learned,
      profile,
      meanImage: meanImage(sitting, profile),
      evidence: [...learned.evidence, "Your presses on the nose and the left side settled the orientation."],
      guesses: learned.guesses.filter((guess) => profile.notes?.includes(guess)),
    };
  } catch (error) {
    console.error(`\nThe orientation stays a guess: ${printable(explain(error))}`);
    return learned;
  } finally {
    terminal.close();
  }
}

/** All zeros if nothing comes, since a mat may send nothing while it is unloaded. */
function meanImage(capture: Capture, profile: MatProfile): Float64Array {
  const sum = new Float64Array(profile.grid.cols * profile.grid.rows);
  if (capture.packets.length === 0) return sum;
  const { images } = decodeCapture(capture, profile, (values) => {
    for (const [cell, value] of values.entries()) sum[cell] = (sum[cell] ?? 0) + value;
  });
  return sum.map((total) => total / Math.max(1, images));
}
