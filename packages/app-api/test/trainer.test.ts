import { Broadcast } from "@sattel/app-api";
import { describe, expect, it } from "vitest";
import { bench } from "./bench.ts";

function handSensor(values) {
  const [readings, changes] = [new Broadcast(), new Broadcast()];
  return {
    ...{ name: "Hand", kind: "trainer", simulated: true, connected: true, values },
    units: { power: "W", cadence_rpm: "rpm" },
    onReading: (listener) => readings.listen(listener),
    onChange: (listener) => changes.listen(listener),
    tick() {
      if (this.values) readings.send(this.values);
    },
    setConnected(connected) {
      this.connected = connected;
      changes.send(undefined);
    },
  };
}

/** A rider at 80 W and 90 rpm, on a trainer that notes what it is asked. */
async function setUp(changes = {}, sensors = []) {
  const [calls, problems] = [[], new Broadcast()];
  const trainer = {
    ...handSensor({ power: 80, cadence_rpm: 90 }),
    range: { minWatts: 0, maxWatts: 800, stepWatts: 1 },
    setPower: async (watts) => void calls.push(watts),
    release: async () => void calls.push("release"),
    onProblem: (listener) => problems.listen(listener),
    ...changes,
  };
  const app = bench({ trainer, sensors });
  async function pedal(seconds) {
    for (let n = 0; n < seconds; n++) {
      for (const sensor of [trainer, ...sensors]) sensor.tick();
      await app.clock.advance(1000);
    }
  }
  await pedal(1);
  return { ...app, trainer, calls, problems, pedal, status: async () => (await app.run("status")).trainer };
}

async function holding(changes = {}, sensors = []) {
  const app = await setUp(changes, sensors);
  await app.run("trainer hold 100");
  await app.pedal(2);
  expect(app.calls.splice(0)).toEqual([80, 100]);
  return app;
}

describe("a hold", () => {
  it("needs a request, and the trainer is a sensor without one", async () => {
    const { calls, pedal, run, stop, saddle } = await setUp();
    saddle.setClientCount(1);
    await pedal(10);
    expect(await run("status")).toMatchObject({
      trainer: { state: "free" },
      sensors: [{ values: { power: 80 } }],
    });
    saddle.setClientCount(0);
    await stop();
    expect(calls).toEqual([]);
  });

  it.each([
    ["801", {}, "Invalid power"],
    ["-5", {}, "Invalid power"],
    ["", {}, "Invalid power"],
    ["20", { range: { minWatts: 25, maxWatts: 400, stepWatts: 5 } }, "Invalid power"],
    ["150", { range: null }, "Trainer takes no target"],
    ["150", { connected: false }, "Trainer not connected"],
    ["150", { values: { power: 30, cadence_rpm: 40 } }, "Cadence too low"],
    ["150", { values: { power: 113, cadence_rpm: null } }, "Cadence too low"],
  ])("of %j W is refused with %j", async (watts, changes, message) => {
    const { refusal, calls } = await setUp(changes);
    expect([await refusal(`trainer hold ${watts}`), calls]).toEqual([message, []]);
  });

  it("is refused if its sender, the last client, has already gone", async () => {
    const { saddle, refusal, calls } = await setUp();
    saddle.setClientCount(0);
    expect([await refusal("trainer hold 150"), calls]).toEqual(["No client", []]);
  });

  it("is refused without a trainer", async () => {
    expect(await bench().refusal("trainer hold 150")).toBe("No trainer");
  });

  it("rises gradually however often it is asked for, and falls at once", async () => {
    const { run, pedal, calls, last } = await setUp();
    await run("trainer hold 150", "trainer hold 150", "trainer hold 150");
    await pedal(2);
    expect(last("trainer")).toMatchObject({ state: "ramping", target_w: 150, accepted_w: 120 });
    await pedal(5);
    expect(last("state").trainer).toMatchObject({ state: "holding", accepted_w: 150 });
    await run("trainer hold 60");
    expect(calls).toEqual([80, 100, 120, 140, 150, 60]);
  });

  it("keeps to the trainer's steps, and does not start from a spike", async () => {
    const range = { minWatts: 25, maxWatts: 400, stepWatts: 25 };
    const { run, pedal, calls } = await setUp({ range, values: { power: 900, cadence_rpm: 90 } });
    await run("trainer hold 190");
    await pedal(8);
    expect(calls).toEqual([100, 125, 150, 175]);
  });
});

describe("the load is released, and stays off,", () => {
  it.each([
    ["when asked", "asked", ({ run }) => run("trainer release")],
    [
      "when the cadence collapses",
      "cadence",
      ({ trainer }) => Object.assign(trainer.values, { cadence_rpm: 35 }),
    ],
    ["when the readings stop", "cadence", ({ trainer }) => Object.assign(trainer, { values: undefined })],
    ["when the last client has gone", "no-client", ({ saddle }) => saddle.setClientCount(0)],
    [
      "when control is lost",
      "control-lost",
      ({ problems }) => problems.send({ message: "Gone", controlLost: true }),
    ],
  ])("%s", async (_, reason, cause) => {
    const app = await holding();
    await cause(app);
    await app.pedal(8);
    app.trainer.values = { power: 80, cadence_rpm: 90 };
    app.saddle.setClientCount(1);
    await app.pedal(5);
    expect([app.calls, await app.status()]).toMatchObject([
      ["release"],
      { state: "free", target_w: null, reason },
    ]);
  });

  it("before the application has closed", async () => {
    const app = await holding();
    app.trainer.release = () =>
      new Promise((resolve) => app.clock.after(500, resolve)).then(() => app.calls.push("late"));
    await app.clock.runUntil(app.saddle.close());
    expect([app.calls, app.clock.pendingTimers]).toEqual([["late"], 0]);
  });

  it("when a lost link is back", async () => {
    const { trainer, pedal, calls, status } = await holding();
    trainer.setConnected(false);
    await pedal(2);
    expect(await status()).toMatchObject({ state: "unknown", reason: "link-lost" });
    trainer.setConnected(true);
    await pedal(10);
    expect([calls, (await status()).state]).toEqual([["release"], "free"]);
  });
});

describe("the cadence", () => {
  it("may dip for a moment, but the load does not rise then", async () => {
    const { run, trainer, pedal, calls } = await holding();
    await run("trainer hold 120");
    trainer.values.cadence_rpm = 0;
    await pedal(2);
    expect(calls).toEqual([]);
    trainer.values.cadence_rpm = 90;
    await pedal(3);
    expect(calls).toEqual([120]);
  });

  it("comes from another sensor if the trainer always sends 0", async () => {
    const crank = handSensor({ cadence_rpm: 90 });
    const { pedal, calls } = await holding({ values: { power: 80, cadence_rpm: 0 } }, [crank]);
    crank.values.cadence_rpm = 20;
    await pedal(3);
    expect(calls).toEqual(["release"]);
  });

  it("of another sensor does not hide a collapse", async () => {
    const { trainer, pedal, calls } = await holding({}, [handSensor({ cadence_rpm: 90 })]);
    trainer.values.cadence_rpm = 0;
    await pedal(3);
    expect(calls).toEqual(["release"]);
  });
});

describe("all clients are told", () => {
  it("of a refused target, which ends the hold", async () => {
    const { trainer, run, pedal, calls, last, status } = await holding();
    trainer.setPower = () => Promise.reject(new Error("Too hot"));
    await run("trainer hold 200");
    await pedal(3);
    expect(last("error")).toMatchObject({ msg: "Target not accepted", detail: "Too hot." });
    expect([calls, (await status()).reason]).toEqual([["release"], "refused"]);
  });

  it("of a refusal that does not end the hold", async () => {
    const { problems, last, status } = await holding();
    problems.send({ message: "No start", controlLost: false });
    expect([last("error").detail, (await status()).state]).toEqual(["No start.", "holding"]);
  });

  it("of a release that gets no answer", async () => {
    const { trainer, saddle, clock, last, status } = await holding();
    const { release } = trainer;
    trainer.release = () => new Promise(() => {});
    await clock.runUntil(saddle.command("trainer release"));
    expect([last("error").msg, (await status()).state]).toEqual(["Trainer not released", "unknown"]);
    trainer.release = release;
  });
});
