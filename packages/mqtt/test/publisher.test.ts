import { once } from "node:events";
import { createServer } from "node:net";
import { Broadcast } from "@sattel/app-api";
import { openPublisher } from "@sattel/mqtt";
import { ManualClock } from "@sattel/transport-sim";
import { describe, expect, it, onTestFinished, vi } from "vitest";

const STRAP = { id: "AA:BB", name: "Strap", driver: "heart-rate", simulated: false };
const [CONNECT, PUBLISH, SUBSCRIBE, DISCONNECT] = [1, 3, 8, 14];
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

function* takePackets(input) {
  for (;;) {
    const last = input.bytes.findIndex((byte, n) => n > 0 && byte < 128);
    const size = input.bytes.subarray(1, last + 1).reduceRight((sum, byte) => sum * 128 + (byte & 127), 0);
    if (last < 0 || input.bytes.length <= last + size) return;
    const packet = { head: input.bytes[0], body: input.bytes.subarray(last + 1, last + 1 + size) };
    input.bytes = input.bytes.subarray(last + 1 + size);
    yield packet;
  }
}

/** Just enough of an MQTT 3.1.1 broker to refuse and to stall. The system tests use Mosquitto. */
async function setUp({ credentials = "", password, classes, ...behaviour } = {}) {
  const broker = {
    connack: 0,
    acknowledges: true,
    ...behaviour,
    logins: [],
    seen: [],
    ends: [],
    socket: null,
  };
  const server = createServer({ noDelay: true }, (socket) => {
    const input = { bytes: Buffer.alloc(0) };
    let end = "cut";
    broker.socket = socket.on("error", () => {}).on("close", () => broker.ends.push(end));
    socket.on("data", (chunk) => {
      input.bytes = Buffer.concat([input.bytes, chunk]);
      for (const { head, body } of takePackets(input)) {
        if (head >> 4 === DISCONNECT) end = "goodbye";
        if (head >> 4 === CONNECT) {
          broker.logins.push(body.toString());
          socket.write(Buffer.of(0x20, 2, 0, broker.connack));
        }
        if (head >> 4 === SUBSCRIBE) socket.write(Buffer.of(0x90, 4, body[0], body[1], 0, 0));
        if (head >> 4 !== PUBLISH) continue;
        const id = 2 + body.readUInt16BE();
        const text = body.toString("utf8", id + 2);
        const payload = text.startsWith("{") ? JSON.parse(text) : text;
        broker.seen.push({ topic: body.toString("utf8", 2, id), payload, retain: (head & 1) === 1 });
        if (broker.acknowledges) socket.write(Buffer.of(0x40, 2, body[id], body[id + 1]));
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const clock = new ManualClock();
  const warnings = [];
  const url = `mqtt://${credentials}127.0.0.1:${server.address().port}`;
  const warn = (text) => warnings.push(text);
  const publisher = await openPublisher(url, {
    station: "fit1",
    role: "serve",
    password,
    classes,
    clock,
    warn,
  });
  const events = new Broadcast();
  publisher.follow({ onEvent: (listener) => events.listen(listener) });
  onTestFinished(async () => {
    await Promise.all([publisher.close(), clock.advance(3000)]);
    server.close();
  });
  const on = (part) => broker.seen.filter(({ topic }) => topic.includes(part)).map(({ payload }) => payload);
  const read = (values, units = {}, device = STRAP) => publisher.reading(device, { t: 0, values, units });
  const tell = (topic, text) =>
    broker.socket.write(
      Buffer.from([0x30, 2 + topic.length + text.length, 0, topic.length, ...Buffer.from(topic + text)]),
    );
  return { broker, publisher, clock, warnings, events, on, read, tell };
}

describe("the broker's URL", () => {
  it.each([
    "me:secret@127.0.0.1",
    "http://me:secret@127.0.0.1",
    "mqtt://me:secret@",
    "mqtt://me:secret@127.0.0.1:99999",
    "mqtt://me:secret%@127.0.0.1",
    "mqtt://:secret@127.0.0.1",
    "mqtt://127.0.0.1:1/secret@127.0.0.1",
    "ws://127.0.0.1:1/secret@127.0.0.1",
    "mqtt://127.0.0.1:1#secret@127.0.0.1",
  ])("%s is refused in one line without the password", async (url) => {
    const error = await openPublisher(url, { role: "serve", warn() {} }).catch((error) => error);
    expect(error.name).toBe("MqttError");
    expect(error.message).not.toMatch(/secret|\n/);
  });

  it("takes the password from its option", async () => {
    const { broker } = await setUp({ credentials: "me@", password: "open sesame" });
    await eventually(() => expect(broker.logins[0]).toMatch(/open sesame$/));
  });

  it("reports refused credentials once, and goes on trying", async () => {
    const { broker, clock, warnings } = await setUp({ credentials: "me:se%2Fcret@", connack: 5 });
    await eventually(async () => {
      await clock.advance(30_000);
      expect(broker.logins.length).toBeGreaterThan(2);
    });
    expect(broker.logins[0]).toMatch(/se\/cret$/);
    expect(warnings).toEqual([expect.stringContaining("refused the user name or password")]);
    expect(warnings[0]).not.toContain("cret");
  });
});

describe("publishing", () => {
  it("says online, announces, delivers, and says offline", async () => {
    const { broker, publisher, read, warnings } = await setUp();
    read({ heart_rate: 61 }, { heart_rate: "bpm" });
    await publisher.close();
    const status = { topic: "sattel/fit1/status/serve", retain: true };
    const topic = "sattel/fit1/reading/AA_BB/heart-rate";
    expect(broker.seen.findLast(({ topic }) => topic.includes("/available/"))).toMatchObject({
      payload: "offline",
      retain: true,
    });
    expect(
      broker.seen.filter(({ topic }) => !topic.includes("/available/") && topic.startsWith("sattel")),
    ).toMatchObject([
      { ...status, payload: "online" },
      { topic, retain: false, payload: { format_version: 1, heart_rate: 61, device: "Strap" } },
      { ...status, payload: "offline" },
    ]);
    expect(broker.seen.find(({ topic }) => topic.endsWith("config"))).toMatchObject({
      retain: true,
      payload: {
        state_topic: topic,
        availability: [{ topic: status.topic }, { topic: "sattel/fit1/available/AA_BB/heart-rate" }],
        availability_mode: "all",
        unit_of_measurement: "bpm",
      },
    });
    await eventually(() => expect(broker.ends).toEqual(["goodbye"]));
    expect(warnings).toEqual([]);
  });

  it("keeps each name to one topic level of its own", async () => {
    const { broker, publisher, read } = await setUp();
    const ids = ["a/b", "a+b", "a#b", "a\0b", "", "ü".repeat(70_000)];
    for (const id of ids) read({ "x/#": 1 }, {}, { ...STRAP, id });
    await publisher.close();
    const matching = (form) =>
      new Set(broker.seen.map(({ topic }) => topic).filter((topic) => form.test(topic)));
    expect(matching(/^sattel\/fit1\/reading\/[\w-]+\/heart-rate$/).size).toBe(ids.length);
    expect(matching(/^homeassistant\/sensor\/[\w-]+\/config$/).size).toBe(ids.length);
  });

  it("publishes the figures of a new result, and nothing that shows or names the rider", async () => {
    const { publisher, events, on } = await setUp();
    const figures = { peak: 80, cadence_rpm: null, recorded_at: "2026-01-01T00:00:00Z", simulated: true };
    const pulse = { key: "heart_rate", unit: "bpm", mean: 120, max: 130, simulated: true };
    const personal = { mean_image: [1], trace: {}, stroke: {}, label: "Ann", source: "Ann.log", mask: "Ann" };
    events.send({ wsevent: "image", values: [1] });
    events.send({
      wsevent: "result2",
      ...figures,
      ...personal,
      sensors: [{ ...pulse, trace: {} }],
      recording_id: 0,
    });
    events.send({ wsevent: "result3", ...figures, ...personal, recording_id: 4 });
    events.send({ wsevent: "stored", channel: 2, recording_id: 5, fitting_id: 3, label: "Ann" });
    await publisher.close();
    const common = { format_version: 1, time: expect.any(String), station: "fit1", channel: 2 };
    expect(on("result")).toEqual([{ ...common, ...figures, sensors: [pulse] }]);
    expect(on("stored")).toEqual([
      { ...common, recording_id: 5, fitting_id: 3, recorded_at: figures.recorded_at },
    ]);
  });

  it("drops the oldest readings before any result, and tells how many", async () => {
    const { publisher, events, on, read, warnings } = await setUp();
    events.send({ wsevent: "result1", peak: 1, sensors: [], recording_id: 0 });
    for (let n = 0; n < 5009; n++) read({ n });
    await publisher.close();
    expect(on("result")).toHaveLength(1);
    expect(on("/reading/").map(({ n }) => n)).toEqual(Array.from({ length: 4999 }, (_, n) => n + 10));
    expect(warnings.map((text) => /queue is full|\d+ messages/.exec(text)[0])).toEqual([
      "queue is full",
      "10 messages",
      "10 messages",
    ]);
  });

  it("gives up on a stalled broker at the deadline, and leaves the last will to it", async () => {
    const { broker, publisher, clock, read, warnings } = await setUp({ acknowledges: false });
    for (let n = 0; n < 100; n++) read({ n });
    await eventually(() => expect(broker.seen).toHaveLength(20));
    await Promise.all([publisher.close(), clock.advance(3000)]);
    expect(warnings).toEqual([expect.stringContaining("never acknowledged 100 messages")]);
    await eventually(() => expect(broker.ends).toEqual(["cut"]));
  });

  it("sends again, in order, what a lost connection left unacknowledged", async () => {
    const { broker, publisher, on, read, warnings } = await setUp({ acknowledges: false });
    for (const n of [1, 2, 3]) read({ n });
    await eventually(() => expect(on("/reading/")).toHaveLength(3));
    broker.socket.destroy();
    broker.acknowledges = true;
    await eventually(() => expect(warnings).toHaveLength(1));
    await publisher.close();
    expect(on("/reading/").map(({ n }) => n)).toEqual([1, 2, 3, 1, 2, 3]);
    expect(on("config")).toHaveLength(2);
  });

  it("says online again after the late will of an earlier run", async () => {
    const { on, tell } = await setUp();
    await eventually(() => expect(on("status")).toEqual(["online"]));
    tell("sattel/fit1/status/serve", "offline");
    await eventually(() => expect(on("status")).toEqual(["online", "online"]));
  });
});

describe("Home Assistant discovery", () => {
  it.each([
    ["battery_voltage", "V", "voltage", "measurement"],
    ["battery_percentage", "%", "battery", "measurement"],
    ["level", "%", "battery", "measurement"],
    ["load_percentage", "%", undefined, "measurement"],
    ["power_generation_total", "Wh", "energy", "total_increasing"],
    ["charging_amp_hours_today", "Ah", undefined, "total_increasing"],
    ["remaining_capacity", "Ah", undefined, "measurement"],
    ["pv_power_total", "W", "power", "measurement"],
    ["temperature_today", "°C", "temperature", "measurement"],
    ["distance_total", "km", "distance", "total_increasing"],
    ["max_charging_power_today", "W", "power", undefined],
  ])("classes %s in %s as %s and %s", async (key, unit, deviceClass, stateClass) => {
    const { publisher, on, read } = await setUp();
    read({ [key]: 1 }, { [key]: unit });
    await publisher.close();
    expect(on("config").map((config) => [config.device_class, config.state_class])).toEqual([
      [deviceClass, stateClass],
    ]);
  });

  it("makes a device of each address behind a hub, and an entity of each cell and each unit of a meter", async () => {
    const { publisher, on, read } = await setUp();
    for (const device_id of [48, 49]) read({ device_id, cells: [3.3, 3.4], on: true }, { cells: "V" });
    for (const unit of ["V", "Ω", "V"]) read({ value: 1 }, { value: unit });
    await publisher.close();
    const namesByDevice = {};
    for (const { device, name } of on("config")) {
      namesByDevice[device.identifiers] = [...(namesByDevice[device.identifiers] ?? []), name];
    }
    expect(namesByDevice).toEqual({
      sattel_fit1_AA_BB_48: ["Device id", "Cells 1", "Cells 2", "On"],
      sattel_fit1_AA_BB_49: ["Device id", "Cells 1", "Cells 2", "On"],
      sattel_fit1_AA_BB: ["Value V", "Value Ω"],
    });
    expect(new Set(on("config").map((config) => config.unique_id)).size).toBe(10);
    expect(on("binary_sensor")).toHaveLength(2);
  });

  it("keeps past days out of a device's state", async () => {
    const { publisher, on, read } = await setUp();
    read({ days_ago: 3, power_generation: 400 });
    await publisher.close();
    expect([on("/history/").length, on("/reading/").length, on("config").length]).toEqual([1, 0, 0]);
  });

  it.each([
    [{ deviceClass: "energy_storage" }, "energy_storage", "measurement"],
    [{ stateClass: "total" }, "energy", "total"],
    [{ stateClass: "measurement" }, undefined, "measurement"],
    [{ deviceClass: null, stateClass: null }, undefined, undefined],
  ])(
    "takes the classes %j from the user, and keeps the pair valid",
    async (given, deviceClass, stateClass) => {
      const { publisher, on, read } = await setUp({ classes: { left: given } });
      read({ left: 1 }, { left: "Wh" });
      await publisher.close();
      expect(on("config").map((config) => [config.device_class, config.state_class])).toEqual([
        [deviceClass, stateClass],
      ]);
    },
  );

  it("refuses a pair of classes that Home Assistant forbids", () => {
    const classes = { pv: { deviceClass: "power", stateClass: "total" } };
    return expect(openPublisher("mqtt://127.0.0.1", { role: "serve", classes })).rejects.toThrow(
      /not allow pv/,
    );
  });

  it("is sent again when Home Assistant comes online, and then the last reading of each device that is there", async () => {
    const { publisher, clock, on, read, tell } = await setUp();
    read({ heart_rate: 61 });
    read({ heart_rate: 62 });
    read({ heart_rate: 99 }, {}, { ...STRAP, id: "gone" });
    publisher.lost("gone");
    await eventually(() => expect(on("/reading/")).toHaveLength(3));
    tell("homeassistant/status", "online");
    await eventually(() => expect(on("config")).toHaveLength(4));
    await clock.advance(2000);
    await publisher.close();
    expect(on("/reading/").map(({ heart_rate }) => heart_rate)).toEqual([61, 62, 99, 62]);
  });

  it("makes a device unavailable while its link is lost, but not while it has nothing to notify", async () => {
    const { publisher, clock, on } = await setUp();
    const notify = () =>
      publisher.reading(STRAP, { t: 0, values: { level: 1 }, units: {}, raw: Uint8Array.of(1) });
    const expectStates = (...states) => eventually(() => expect(on("/available/")).toEqual(states));
    notify();
    notify();
    await expectStates("online");
    await clock.advance(3_600_000);
    notify();
    await eventually(() => expect(on("/reading/")).toHaveLength(3));
    publisher.lost(STRAP.id);
    await expectStates("online", "offline");
    notify();
    await expectStates("online", "offline", "online");
  });

  it("makes the one address behind a hub unavailable that stops answering its polls", async () => {
    const { clock, on, read } = await setUp();
    for (let poll = 0; poll < 5; poll++) {
      for (const device_id of poll < 2 ? [48, 49] : [48]) read({ device_id });
      await eventually(() => expect(on("/reading/AA_BB/heart-rate/48")).toHaveLength(poll + 1));
      await clock.advance(60_000);
    }
    await eventually(() => expect(on("available/AA_BB/heart-rate/49")).toEqual(["online", "offline"]));
    expect(on("available/AA_BB/heart-rate/48")).toEqual(["online"]);
  });
});
