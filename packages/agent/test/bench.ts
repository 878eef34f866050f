import { createAgent } from "@sattel/agent";
import { ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";

export const image = (value) => new Uint16Array(448).fill(value);

export function* counting() {
  for (let n = 1; ; n++) yield image(n);
}

/** An agent on a simulated radio. `send` lets time pass, and gives what was printed meanwhile. */
export function bench({ mats = [{}], radio: radioOptions = {}, wrap = (t) => t, ...options } = {}) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const peripherals = mats.map((mat) =>
    radio.add(
      mat.services ? mat : simulatedMat({ name: "SmartCover A", source: counting, rateHz: 10, ...mat }),
    ),
  );
  const transport = wrap(radio.transport(radioOptions));
  const lines = [];
  const output = { backlog: 0, write: (line) => lines.push(new TextDecoder().decode(line)) };
  const agent = createAgent({ transport, clock, output, scanMs: 100, version: "1.2.3", ...options });

  async function send(text, ms = 1000) {
    const from = lines.length;
    void agent.push(new TextEncoder().encode(text));
    await clock.advance(ms);
    return read(lines.slice(from));
  }
  return { agent, clock, radio, transport, output, lines, send, peripherals, mat: peripherals[0] };
}

export function read(lines) {
  const json = lines.filter((line) => !/^\d/.test(line)).map((line) => JSON.parse(line));
  const answers = json.filter((message) => message.btevent !== "debug");
  return {
    answers,
    gist: answers.map((one) => (Array.isArray(one) ? "list" : (one.msg ?? one.btevent))),
    debug: json.filter((message) => message.btevent === "debug"),
    images: lines.filter((line) => /^\d/.test(line)).map((line) => line.split(",").map(Number)),
  };
}
