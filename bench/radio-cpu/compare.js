import { report } from "../support/report.js";
import { measureInLab } from "./lab.js";
import { matStream, PROFILE } from "./stream.js";

// V8 goes on compiling for about 700 images. What that costs has a row of its own.
const WARM_UP_IMAGES = 800;
const MEASURED_IMAGES = 400;
const BLEAK = "Bleak";

const ms = (value) => `${value.toFixed(2)} ms`;

function profileOf({ cpuMs, mainThreadsMs, wakeUps, reads, writes }) {
  const counts = `${wakeUps.toFixed(1)} wake-ups, ${reads.toFixed(1)} reads, ${writes.toFixed(1)} writes`;
  return `${ms(cpuMs)}, of which ${ms(Math.max(0, cpuMs - mainThreadsMs))} off the main threads; ${counts}`;
}

/** In one boot, `btagent` and the Bleak agent take turns at the same stream. `target` is a share of Bleak's CPU. */
export function compareWithBleak({ transport, native, rounds, target }) {
  const options = ["--transport", transport, "--adapter", "hci0", "--profile", PROFILE];
  const round = [
    [transport, [process.execPath, "apps/demo/bin/btagent.js", ...options]],
    [BLEAK, ["lab/bleak-agent.py"]],
  ];
  const { source, ...stream } = matStream(WARM_UP_IMAGES + MEASURED_IMAGES);
  const turns = Array(rounds).fill(round).flat();
  const results = measureInLab({ ...stream, turns, native, warmUp: WARM_UP_IMAGES });
  for (const { name, error, ...phases } of results) {
    if (error) console.error(`${name}: ${error}`);
    for (const [phase, usage] of Object.entries(phases))
      console.error(`${name}, ${phase}, an image: ${profileOf(usage)}`);
  }
  if (results.some(({ error }) => error)) process.exit(1);

  const meanMs = (name, phase) =>
    results.filter((turn) => turn.name === name).reduce((sum, turn) => sum + turn[phase].cpuMs, 0) / rounds;
  const works = {
    warm: `CPU an image over ${transport}, warm (${native ? "native" : "emulated"}, ${source})`,
    warming: `The same, over the first ${WARM_UP_IMAGES} images`,
  };
  for (const [phase, work] of Object.entries(works)) {
    const [ours, bleak] = [meanMs(transport, phase), meanMs(BLEAK, phase)];
    report({
      work,
      baseline: `Bleak: ${ms(bleak)}`,
      measured: `${ms(ours)}, ${(ours / bleak).toFixed(2)} of Bleak's`,
      target: `At most ${target} of Bleak's`,
      holds: ours <= target * bleak,
    });
  }
}
