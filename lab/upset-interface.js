#!/usr/bin/env node
// upset-interface.js IMAGES AGENT: connects BTSattel once to the lab's mat through the command line AGENT, then
// drops the link, then restarts bluetoothd. Prints a line of JSON for each phase, with its first IMAGES images.
import { BTSattel } from "@sattel/interface";
import { childAgent } from "@sattel/interface/node";
import { steer } from "./steer.js";

const PHASE_DEADLINE_MS = 120_000;
const [wanted, command] = process.argv.slice(2);
const sattel = new BTSattel({ agent: childAgent(command), reconnect: true });

/** Only images after a "data" event count: that marks the first of a new link. */
async function watch(phase, act) {
  const seen = { phase, states: [], events: [], images: [] };
  const removers = [];
  let deadline;
  const complete = new Promise((resolve) => {
    deadline = setTimeout(resolve, PHASE_DEADLINE_MS);
    removers.push(
      sattel.onState((state) => seen.states.push(state)),
      sattel.addConnectionHandler((event) => seen.events.push(event)),
      sattel.addDataHandler((values) => {
        if (!seen.events.some(({ btevent }) => btevent === "data")) return;
        if (seen.images.length < Number(wanted)) seen.images.push(values.join());
        if (seen.images.length === Number(wanted)) resolve();
      }),
    );
  });
  await Promise.all([act(), complete]);
  clearTimeout(deadline);
  for (const remove of removers) remove();
  console.log(JSON.stringify(seen));
}

await watch("connect", () => sattel.tryConnect());
await watch("drop", () => steer("drop", 0));
await watch("restart bluetoothd", () => steer("restart bluetoothd"));
await sattel.close();
