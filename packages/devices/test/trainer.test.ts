import { simulatedPowerMeter } from "@sattel/devices/cycling-power";
import { simulatedTrainer } from "@sattel/devices/ftms";
import { trainerChannel } from "@sattel/devices/trainer";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import { describe, expect, it, onTestFinished } from "vitest";
import { bytes, hex, mute } from "./gatt-bench.ts";

/** `define` gets a write hook that notes each request, and notifies what `answer` returns for it. */
async function setUp(define, answer = () => undefined) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const [writes, problems, readings] = [[], [], []];
  const onWrite =
    (uuid = undefined) =>
    (request, { notify }) => {
      writes.push(hex(request));
      const reply = answer(hex(request));
      if (reply) notify(bytes(reply), uuid);
    };
  const device = [define(onWrite)]
    .flat()
    .map((each) => radio.add(each))
    .at(-1);
  const trainer = trainerChannel(radio.transport(), { clock });
  trainer.onProblem((problem) => problems.push(problem));
  trainer.onReading((values) => readings.push(values));
  onTestFinished(() => clock.runUntil(trainer.close()));
  await clock.advance(3000);
  return { clock, device, trainer, writes, problems, readings, run: (call) => clock.runUntil(call) };
}

describe("FTMS", () => {
  const machine =
    (targets = "0ca00000") =>
    (onWrite) => ({
      services: [
        {
          uuid: "1826",
          characteristics: [
            { uuid: "2ad2", properties: ["notify"] },
            { uuid: "2acc", properties: ["read"], value: bytes(`82400000 ${targets}`) },
            { uuid: "2ad8", properties: ["read"], value: bytes("1900 2003 0500") },
            { uuid: "2ad9", properties: ["write", "indicate"], onWrite: onWrite() },
            { uuid: "2ada", properties: ["notify"] },
          ],
        },
      ],
    });
  const answering =
    (results = {}) =>
    (request) =>
      `80 ${request.slice(0, 2)} ${results[request.slice(0, 2)] ?? "01"}`;

  it("writes nothing unasked, takes control once, and releases before it disconnects", async () => {
    const { trainer, writes, run, device } = await setUp(machine(), answering());
    expect([trainer.range, writes]).toEqual([{ minWatts: 25, maxWatts: 800, stepWatts: 5 }, []]);
    await expect(run(trainer.setPower(805))).rejects.toThrow("from 25 to 800 W");
    await run(Promise.all([trainer.setPower(150), trainer.setPower(300), trainer.close()]));
    expect([writes, device.connected]).toEqual([["00", "07", "059600", "052c01", "051900", "0801"], false]);
  });

  it("reports a refused start and goes on, and resets a trainer that refuses to stop", async () => {
    const { trainer, writes, run, problems } = await setUp(machine(), answering({ "07": "04", "08": "02" }));
    await run(trainer.setPower(150));
    await run(trainer.release());
    expect(writes.slice(2)).toEqual(["059600", "051900", "0801", "01"]);
    expect(problems.map(({ message }) => message)).toEqual([
      "The trainer refused a start: the operation failed",
      "The trainer refused a stop: it does not support that",
    ]);
  });

  it.each([
    [answering({ "00": "05" }), "refused control: control is not permitted"],
    [answering({ "05": "03" }), "refused a target of 150 W: the value is not allowed"],
    [() => undefined, "did not answer the request for control"],
  ])("rejects with the trainer's reason (%#)", async (answer, message) => {
    const { trainer, run } = await setUp(machine(), answer);
    await expect(run(trainer.setPower(150))).rejects.toThrow(message);
  });

  it.each(["ff", "01", "0202"])("takes the status %s for a loss of control", async (status) => {
    const { trainer, run, device, clock, problems, writes } = await setUp(machine(), answering());
    await run(trainer.setPower(150));
    device.notify("2ada", bytes(status));
    await clock.advance(100);
    await run(trainer.setPower(150));
    expect([problems, writes.slice(3)]).toMatchObject([[{ controlLost: true }], ["00", "07", "059600"]]);
  });

  it("only reads a bike that takes no power target", async () => {
    const { trainer, run } = await setUp(machine("04000000"));
    expect([trainer.connected, trainer.range]).toEqual([true, null]);
    await expect(run(trainer.setPower(150))).rejects.toThrow("takes no power target");
  });

  it("passes over a treadmill and a power meter, and the simulated rider follows the target", async () => {
    const devices = () => [mute("1826", "2acd"), simulatedPowerMeter(), simulatedTrainer()];
    const { trainer, run, clock, readings } = await setUp(devices);
    await run(trainer.setPower(120));
    await clock.advance(1000);
    expect([trainer.name, readings.at(-1)]).toEqual([
      "Trainer-SIM",
      { power: expect.closeTo(120, -1), cadence_rpm: 90 },
    ]);
  });
});

it("Wahoo's control is unlocked first, and its answers are checked", async () => {
  const kickr = (onWrite) => {
    const { services } = simulatedPowerMeter();
    const uuid = "a026e005-0a7d-4ab3-97fa-f1500f9feb8b";
    const control = { uuid, properties: ["write", "indicate"], onWrite: onWrite() };
    return { services: [{ uuid: "1818", characteristics: [...services[0].characteristics, control] }] };
  };
  const answers = { 423200: "01 42 01 00 3200", 420000: "01 42 01 00 0000", 426400: "01 42 40 00 6400" };
  const { trainer, run, writes, readings } = await setUp(kickr, (request) => answers[request]);
  await run(trainer.setPower(50));
  await run(trainer.release());
  expect([writes, readings.at(-1).power]).toEqual([["20eefc", "423200", "420000"], expect.any(Number)]);
  await expect(run(trainer.setPower(100))).rejects.toThrow("refused a target of 100 W");
});

describe("Tacx FE-C", () => {
  const uuid = (n) => `6e40fec${n}-b5a3-f393-e0a9-e50e24dcca9e`;
  const tacx = (onWrite) => ({
    services: [
      {
        uuid: uuid(1),
        characteristics: [
          { uuid: uuid(2), properties: ["notify"] },
          { uuid: uuid(3), properties: ["write"], onWrite: onWrite(uuid(2)) },
        ],
      },
    ],
  });
  function frame(page) {
    const body = bytes(`a4094e05 ${page}`);
    return hex([...body, body.reduce((sum, byte) => sum ^ byte)]);
  }
  const withResult = (result) => (request) =>
    request.startsWith("a4094f0546") && frame(`4731 00 ${result} ffffffff`);

  it("gives power and cadence, and takes a target", async () => {
    const { trainer, run, writes, device, clock, readings, problems } = await setUp(tacx, withResult("00"));
    const damaged = "a4094e05190d00d72001602045";
    for (const packet of ["a4094e05190d00d72000602045", damaged, frame("19 0e 5a d720 2c61 20")]) {
      device.notify(uuid(2), bytes(packet));
    }
    await clock.advance(100);
    expect(readings).toEqual([
      { power: 0, cadence_rpm: 0 },
      { power: 300, cadence_rpm: 90 },
    ]);
    await run(trainer.setPower(150));
    await run(trainer.release());
    expect([writes[0], writes[2]]).toEqual(["a4094f0531ffffffffff580273", "a4094f0531ffffffffff000029"]);
    expect(problems).toEqual([]);
  });

  it("rejects a target that is refused", async () => {
    const { trainer, run } = await setUp(tacx, withResult("03"));
    await expect(run(trainer.setPower(150))).rejects.toThrow("the command was rejected");
  });

  it("says once that a trainer does not confirm", async () => {
    const { trainer, run, problems } = await setUp(tacx);
    await run(Promise.all([trainer.setPower(150), trainer.setPower(160)]));
    expect(problems).toEqual([{ message: expect.stringContaining("does not confirm"), controlLost: false }]);
  });
});
