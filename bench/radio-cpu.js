// CPU an image on the real stack: in one boot of the lab, three agents read the same stream in turn.
import { measureInLab } from "./radio-cpu/lab.js";
import { matStream, PROFILE } from "./radio-cpu/stream.js";
import { report } from "./support/report.js";

// V8 goes on compiling for about 700 images. What that costs has a row of its own.
const WARM_UP_IMAGES = 800;
const MEASURED_IMAGES = 400;

function btagent(transport) {
  const options = ["--transport", transport, "--adapter", "hci0", "--profile", PROFILE];
  return [process.execPath, "apps/demo/bin/btagent.js", ...options];
}

const cpuMs = ({ userMs, systemMs }) => userMs + systemMs;
const ms = (value) => `${value.toFixed(2)} ms`;

function profileOf(name, usage) {
  const { userMs, systemMs, mainThreadsMs, wakeUps, reads, writes } = usage;
  const helpers = ms(Math.max(0, cpuMs(usage) - mainThreadsMs));
  const counts = `${wakeUps.toFixed(1)} wake-ups, ${reads.toFixed(1)} reads, ${writes.toFixed(1)} writes`;
  return `${name}, an image: ${ms(userMs)} user, ${ms(systemMs)} system, ${helpers} off the main threads, ${counts}`;
}

const { source, ...stream } = matStream(WARM_UP_IMAGES + MEASURED_IMAGES);
// noble goes first: after an agent on BlueZ it subscribed, but got no image.
const agents = { noble: btagent("noble"), Bleak: ["lab/bleak-agent.py"], BlueZ: btagent("bluez") };
const results = measureInLab({ ...stream, agents, warmUp: WARM_UP_IMAGES });
for (const { name, error, ...phases } of results) {
  if (error) console.error(`${name}: ${error}`);
  for (const [phase, usage] of Object.entries(phases)) console.error(profileOf(`${name}, ${phase}`, usage));
}
if (results.some(({ error }) => error)) process.exitCode = 1;

const bleak = results.find(({ name }) => name === "Bleak");
if (bleak.error) process.exit();
const ours = results.filter((result) => result !== bleak);
const WORK = "CPU an image on the real stack in the lab, child processes included";
const works = {
  warm: `${WORK}: ${MEASURED_IMAGES} images after a warm-up (emulated, ${source})`,
  warming: `The same during that warm-up of ${WARM_UP_IMAGES} images`,
};
for (const [phase, work] of Object.entries(works)) {
  const share = (result) => cpuMs(result[phase]) / cpuMs(bleak[phase]);
  const figures = (it) => `${ms(cpuMs(it[phase]))}, ${share(it).toFixed(2)} of Bleak's`;
  report({
    work,
    baseline: `Bleak: ${ms(cpuMs(bleak[phase]))}`,
    measured: ours.map((it) => `${it.name}: ${it.error ?? figures(it)}`).join("; "),
    target: "No more than Bleak's on the better transport; aim for half",
    holds: ours.some((result) => !result.error && share(result) <= 1),
  });
}
