import { inProcessAgent } from "@sattel/agent";
import { BTSattel } from "@sattel/interface";
import { ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";

export const image = (value) => new Uint16Array(448).fill(value);

function* counting() {
  for (let n = 1; ; n++) yield image(n);
}

function watch(options) {
  const { clock } = options;
  const handlerErrors = [];
  const sattel = new BTSattel({ onHandlerError: (error) => handlerErrors.push(error), ...options });
  const [events, states, images] = [[], [], []];
  sattel.addConnectionHandler((event) => events.push(event));
  sattel.onState((state) => states.push(state));
  sattel.addDataHandler((values, cols, rows) => images.push({ values, cols, rows }));
  const gist = () => events.filter((e) => e.btevent !== "debug").map((e) => e.msg ?? e.btevent);
  const connect = (name) => clock.runUntil(sattel.tryConnect(name));
  return { sattel, clock, events, states, images, handlerErrors, gist, connect };
}

/** The interface over our own agent and simulated mats. `pipe.frozen` makes the agent deaf and mute. */
export function simulated({ mats = [{}], noNulls = false, ...options } = {}) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const add = (mat) => radio.add(simulatedMat({ name: "SmartCover A", source: counting, rateHz: 5, ...mat }));
  const peripherals = mats.map(add);
  const launch = inProcessAgent({
    transport: radio.transport(),
    clock,
    scanMs: 100,
    version: "1.2.3",
    noNulls,
  });
  const pipe = { frozen: false };
  const agent = (events) => {
    pipe.frozen = false;
    const running = launch({ ...events, output: (chunk) => pipe.frozen || events.output(chunk) });
    return { ...running, send: (line) => pipe.frozen || running.send(line) };
  };
  return { ...watch({ agent, clock, ...options }), radio, add, pipe, peripherals, mat: peripherals[0] };
}

/** The interface over an agent that prints `answers[word]` for each command, and else nothing. */
export function scripted(answers, options = {}) {
  const clock = new ManualClock();
  const runs = [];
  const agent = (events) => {
    const print = (text) => events.output(new TextEncoder().encode(`${text}\n`));
    const run = { at: clock.now(), sent: [], stopped: false, print, exit: events.exit };
    runs.push(run);
    return {
      send(line) {
        run.sent.push(line);
        const answer = answers[line.split(" ")[0]];
        if (answer) clock.after(10, () => print(answer));
      },
      async stop() {
        run.stopped = true;
      },
    };
  };
  return { ...watch({ agent, clock, grid: { cols: 2, rows: 2 }, ...options }), runs };
}
