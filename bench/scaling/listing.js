import assert from "node:assert/strict";
import { join } from "node:path";
import { openStore } from "@sattel/app-api/sqlite";
import { ask, openSocket } from "../support/ask-saddle.js";
import { GRID, plainImages } from "../support/numbered-images.js";
import { median, report } from "../support/report.js";
import { now, scratchFolder, serveStack } from "../support/served-stack.js";

const SIZES = [1000, 10_000];
const REPEATS = 21;
const LARGEST_PAGE = 500;
const RECORDINGS_A_RIDER = 10;

/** Recordings of one image, a minute apart, each filed under a rider's fitting. */
function fillLibrary(count) {
  const file = join(scratchFolder(), "sattel.db");
  const store = openStore(file);
  const [values] = plainImages();
  const takes = Array.from({ length: count }, (_, index) => {
    const facts = { recorded_at: new Date(Date.UTC(2025, 0, 1, 0, index)).toISOString(), simulated: true };
    const mask = { name: "nomask", pattern: null };
    const info = { ...facts, mat: GRID, source: "bench", mask, losses: [], quantities: [] };
    const id = store.takes.begin(info, null);
    store.takes.append(id, info, 0, [{ values, t: 0 }]);
    return { id, facts };
  });
  store.transaction(() => {
    let fitting_id;
    for (const [index, { id, facts }] of takes.entries()) {
      if (index % RECORDINGS_A_RIDER === 0)
        fitting_id = addFitting(store, `Rider ${index}`, facts.recorded_at);
      store.takes.release(id);
      store.recordings.add(id, { ...facts, fitting_id, label: `Take ${id}`, frames: 1, duration_s: 0 });
    }
  });
  store.close();
  return file;
}

function addFitting(store, name, created_at) {
  const rider_id = store.riders.add({ name, notes: "", created_at });
  const measures = { height_mm: null, tilt_deg: null, sit_bone_distance_mm: null };
  return store.fittings.add({ rider_id, created_at, saddle: "", notes: "", ...measures });
}

/** The milliseconds that a new client needs to connect and read every page. */
async function listAll({ socketUrl }, count) {
  const start = now();
  const socket = await openSocket(socketUrl);
  const ids = [];
  for (let offset = 0; offset < count; offset += LARGEST_PAGE) {
    const page = await ask(
      socket,
      `recordings ${JSON.stringify({ offset, limit: LARGEST_PAGE })}`,
      "recordings",
    );
    assert.equal(page.total, count);
    ids.push(...page.recordings.map(({ id }) => id));
  }
  const elapsed = now() - start;
  socket.terminate();
  assert(ids.length === count && ids.every((id, index) => id === count - index), "The list is wrong");
  return elapsed;
}

export async function measureListing() {
  const stacks = await Promise.all(SIZES.map((count) => serveStack({ file: fillLibrary(count) })));
  const times = SIZES.map(() => []);
  for (let round = 0; round < REPEATS; round++) {
    for (const [index, stack] of stacks.entries()) times[index].push(await listAll(stack, SIZES[index]));
  }
  for (const stack of stacks) await stack.close();
  const [small, large] = times.map(median);
  const summary = (count, ms) => `${count.toLocaleString("en")} recordings: ${ms.toFixed(1)} ms`;
  report({
    work: `Connecting and listing all recordings, in pages of ${LARGEST_PAGE}`,
    baseline: summary(SIZES[0], small),
    measured: `${summary(SIZES[1], large)}: ${(large / small).toFixed(1)} times as long`,
    target: "Time no worse than linear",
    holds: large / small <= SIZES[1] / SIZES[0],
  });
}
