import { fileURLToPath } from "node:url";
import { badPacket, DeviceError, notifyingDriver, pollReadings, watchSensor } from "@sattel/devices";
import { recognise } from "@sattel/devices/all";
import { simulatedSensors } from "@sattel/devices/sim";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import { describe, expect, it } from "vitest";
import { examplesIn, runExample } from "../../../test/support/examples.ts";

const counter = notifyingDriver({
  name: "counter",
  service: "aaa0",
  characteristic: "aaa1",
  units: { n: "steps" },
  createDecoder: () => (packet) => {
    if (packet.length !== 1) throw badPacket("One byte is expected", packet);
    return { n: packet[0] };
  },
});

function setUp() {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const device = radio.add({
    services: [{ uuid: "aaa0", characteristics: [{ uuid: "aaa1", properties: ["notify"] }] }],
  });
  return {
    clock,
    radio,
    device,
    transport: radio.transport(),
    send: (...bytes) => device.notify("aaa1", Uint8Array.from(bytes)),
  };
}

describe("readings", () => {
  it("go on past a bad packet and a lost link, and leave nothing when aborted", async () => {
    const { clock, device, transport, send } = setUp();
    const stop = new AbortController();
    const seen = [];
    const onProblem = ({ message }) => seen.push(message);
    const watching = watchSensor(transport, counter, ({ values }) => seen.push(values.n), {
      clock,
      signal: stop.signal,
      onProblem,
    });
    for (const step of [
      () => send(1),
      () => send(2, 2),
      () => device.dropLink(),
      () => send(3),
      () => stop.abort(),
    ]) {
      await clock.advance(2000);
      step();
    }
    await clock.runUntil(watching);
    expect(seen).toEqual([1, "One byte is expected: 0202", 3]);
    expect([device.connected, clock.pendingTimers]).toEqual([false, 0]);
  });

  it("are bounded for a slow reader, who is told", async () => {
    const { clock, device, transport, send } = setUp();
    const problems = [];
    const sensor = await counter.open(await transport.connect(device.id), { clock });
    const readings = sensor
      .readings({ onProblem: ({ message }) => problems.push(message) })
      [Symbol.asyncIterator]();
    const first = readings.next();
    await clock.advance(0);
    send(0);
    await first;
    for (let n = 0; n < 1030; n++) send(n % 256);
    await clock.advance(0);
    expect((await readings.next()).value.values.n).toBe(6);
    expect(problems).toEqual(["6 readings were not taken in time"]);
  });

  it("of a polled device fail if it never answers, and outlast a silence once it has", async () => {
    const { clock } = setUp();
    const silence = new DeviceError("no-answer", "Silent");
    const problems = [];
    const polling = (answers) => {
      const poll = async () => (answers.shift() ? { values: {}, units: {} } : Promise.reject(silence));
      return pollReadings(
        { poll, clock, intervalMs: 1000 },
        { onProblem: (problem) => problems.push(problem) },
      );
    };
    await expect(polling([false]).next()).rejects.toBe(silence);
    const readings = polling([true, false, true]);
    await readings.next();
    expect((await clock.runUntil(readings.next())).value.t).toBe(2000);
    expect(problems).toEqual([silence]);
  });
});

it("each twin is recognised by its own driver", async () => {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  for (const twin of simulatedSensors()) radio.add(twin);
  const heard = await clock.runUntil(radio.transport().scan());
  expect(heard.map((device) => recognise(device)?.name)).toEqual([
    ...[
      "heart-rate",
      "cycling-power",
      "cycling-speed-cadence",
      "battery-level",
      "sensortag-cc2541",
      "sensortag-cc2650",
    ],
    ...["lumecube", "bluetooth-dmm", "renogy", "renogy", "renogy", "renogy", "renogy-shunt300", "epever"],
    "ftms",
  ]);
});

it("the manual's new sensor runs", async () => {
  const root = fileURLToPath(new URL("../../..", import.meta.url));
  const [example] = examplesIn(`${root}docs/sensors.md`);
  expect((await runExample(example, root)).stdout).toBe("{ weight: 72.5 }\n70 kg\n");
});
