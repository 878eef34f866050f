import { systemClock } from "../clock.ts";
import { bounded } from "../deadline.ts";
import { BYTE_STREAMS } from "./byte-streams.ts";
import { same, sorted } from "./checks.ts";
import { INTERRUPTIONS } from "./interruptions.ts";
import { LINKS } from "./links.ts";
import { OPTIONAL_ADVERTISING } from "./optional/advertising.ts";
import { OPTIONAL_BONDS } from "./optional/bonds.ts";
import { OPTIONAL_GATT } from "./optional/gatt.ts";
import { REQUESTS } from "./requests.ts";
import { SCANNING } from "./scanning.ts";
import { type Case, Scene } from "./scene.ts";
import type { SetUp, Stage } from "./stage.ts";

export interface ConformanceCase {
  readonly name: string;
  /** Why the set-up cannot stage this case. Report it as skipped: `run` would reject. */
  readonly cannotStage: string | undefined;
  /** Rejects with what the transport did wrong. */
  run(): Promise<void>;
}

const CASE_MS = 180_000;

/** The contract as test cases, for any test runner. Run them one after another. */
export function conformanceCases(setUp: SetUp): ConformanceCase[] {
  const applies = ({ byteStream, when }: Case): boolean =>
    (setUp.byteStream ? byteStream !== undefined : byteStream !== "only") &&
    (!when || Boolean(setUp.abilities && when(setUp.abilities)));
  const declared: Case = {
    name: "the set-up gives the abilities that the transport declares",
    byteStream: "too",
    when: () => true,
    play: async ({ transport }) =>
      same("the abilities", sorted(transport.abilities), sorted(setUp.abilities)),
  };
  const optional = [declared, ...OPTIONAL_ADVERTISING, ...OPTIONAL_GATT, ...OPTIONAL_BONDS];
  return [...SCANNING, ...REQUESTS, ...BYTE_STREAMS, ...INTERRUPTIONS, ...LINKS, ...optional]
    .filter(applies)
    .map((subject) => {
      const { name, needs = [] } = subject;
      const cannotStage = needs.map((need) => setUp.cannot?.[need]).find((reason) => reason !== undefined);
      async function run(): Promise<void> {
        if (cannotStage !== undefined) throw new Error(`This set-up cannot stage the case: ${cannotStage}`);
        const stage = await setUp.open(needs);
        try {
          const playing = play(subject, stage);
          await (stage.clock?.runUntil?.(playing) ?? playing);
        } finally {
          await stage.close?.();
        }
      }
      return { name, cannotStage, run };
    });
}

async function play(subject: Case, stage: Stage): Promise<void> {
  const bounds = { clock: stage.clock ?? systemClock, timeoutMs: CASE_MS };
  try {
    await bounded("The case", bounds, () => subject.play(new Scene(stage)));
  } finally {
    await stage.transport.close();
  }
}
