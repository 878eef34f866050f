import { join } from "node:path";
import { saddleApplication } from "@sattel/app-api";
import { openStore } from "@sattel/app-api/sqlite";
import { ManualClock } from "@sattel/transport-sim";
import { expect, onTestFinished } from "vitest";
import { scratchFolder } from "../../../test/support/programs.ts";

export const scratchDatabase = () => join(scratchFolder(), "data", "sattel.db");

/** Stands in for the interface, so that a test decides each image and its time. */
function handMat() {
  const handlers = { data: new Set(), state: new Set() };
  const adding = (set) => (handler) => {
    set.add(handler);
    return () => set.delete(handler);
  };
  return {
    state: "streaming",
    mat: { cols: 2, rows: 3, simulated: true },
    device: { name: "Hand" },
    devices: [],
    addDataHandler: adding(handlers.data),
    onState: adding(handlers.state),
    addConnectionHandler: () => () => {},
    enter(state) {
      this.state = state;
      for (const handler of handlers.state) handler(state);
    },
    send(values) {
      for (const handler of handlers.data) handler(Uint32Array.from(values), this.mat.cols, this.mat.rows);
    },
  };
}

/** The application over a mat of 2 by 3 sensors that the test works by hand. */
export function bench({ file = ":memory:", store = openStore(file), ...options } = {}) {
  const clock = new ManualClock();
  const mat = handMat();
  const saddle = saddleApplication({ sattel: mat, store, clock, now: () => new Date(1e12), ...options });
  const events = [];
  saddle.onEvent((event) => events.push(event));
  const stop = () => saddle.close().then(() => store.close());
  onTestFinished(stop);

  /** Sends an image every `stepMs`, the first after half of that. */
  async function ride(ms, image = (n) => [1, 2, 3, 4, 5, 6 + n], stepMs = 100) {
    for (let n = 0; n < ms / stepMs; n++) {
      await clock.advance(stepMs / 2);
      mat.send(image(n));
      await clock.advance(stepMs / 2);
    }
  }
  /** Runs commands that must succeed, and returns the last answer. */
  async function run(...lines) {
    const answers = [];
    for (const line of lines) answers.push(...(await saddle.command(line)));
    expect(answers.filter(({ wsevent }) => wsevent === "error")).toEqual([]);
    return answers.at(-1);
  }
  async function record(channel = 1, image = undefined) {
    await run(`record 1 ${channel}`);
    await ride(1000, image);
    return run(`result ${channel}`);
  }
  const fetch = (path, init = {}) => saddle.fetch(new Request(`http://localhost${path}`, init));
  return {
    ...{ clock, mat, saddle, store, events, stop, ride, run, record, fetch },
    refusal: async (line) => (await saddle.command(line))[0]?.msg,
    last: (kind) => events.findLast(({ wsevent }) => wsevent === kind),
    json: async (path) => (await fetch(path)).json(),
    text: async (path) => (await fetch(path)).text(),
    post: (path, body) => fetch(path, { method: "POST", body, duplex: "half" }),
  };
}
