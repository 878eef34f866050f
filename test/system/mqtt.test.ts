import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { simulatedHeartRate } from "@sattel/devices/heart-rate";
import { SimRadio } from "@sattel/transport-sim";
import { startStack } from "sattel";
import { beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { run, scratchFolder, serve, start } from "../support/programs.ts";
import { openSocket } from "../support/socket.ts";
import { ensureDebianPackages } from "./support/debian.ts";

const MOSQUITTO = "/usr/sbin/mosquitto";
const READ = ["read", "HeartRate-SIM", "--transport", "sim", "--json", "--station", "fit1"];
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });

beforeAll(() => {
  const wasInstalled = existsSync(MOSQUITTO);
  ensureDebianPackages("mosquitto", "mosquitto-clients");
  // Debian starts a broker on installation, which nobody asked for. One that was there before is left alone.
  if (wasInstalled || !existsSync("/run/systemd/system")) return;
  const command = ["systemctl", "disable", "--now", "mosquitto"];
  const [program, ...words] = process.getuid() === 0 ? command : ["sudo", ...command];
  execFileSync(program, words, { timeout: 60_000 });
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function launch(program, args) {
  const child = spawn(program, args);
  const exited = once(child, "exit");
  const stop = (signal) => child.kill(signal) && exited;
  onTestFinished(async () => void (await stop("SIGKILL")));
  return { child, stop };
}

/** A broker that keeps its sessions across a restart, so that the watcher misses nothing that reached it. */
async function mosquitto() {
  const [folder, port] = [scratchFolder(), await freePort()];
  const [config, passwords] = [join(folder, "mosquitto.conf"), join(folder, "passwords")];
  execFileSync("mosquitto_passwd", ["-c", "-b", passwords, "fitter", "s3cret"]);
  const settings = [
    `listener ${port} 127.0.0.1`,
    `user ${userInfo().username}`,
    `password_file ${passwords}`,
  ];
  writeFileSync(config, [...settings, "persistence true", `persistence_location ${folder}/`, ""].join("\n"));
  const login = ["-h", "127.0.0.1", "-p", `${port}`, "-u", "fitter", "-P", "s3cret", "-q", "1"];
  const seen = [];
  let running: ReturnType<typeof launch>;
  const broker = {
    url: (credentials = "fitter:s3cret") => `mqtt://${credentials}@127.0.0.1:${port}`,
    on: (form) => seen.filter(({ topic }) => form.test(topic)).map(({ payload }) => payload),
    json: (form) => broker.on(form).map((payload) => JSON.parse(payload)),
    publish: (topic, text) =>
      execFileSync("mosquitto_pub", [...login, "-t", topic, "-m", text], { stdio: "pipe" }),
    retained: (topic) =>
      `${execFileSync("mosquitto_sub", [...login, "-t", topic, "-C", "1", "-W", "30"])}`.trim(),
    stop: () => running.stop("SIGTERM"),
    async start() {
      running = launch(MOSQUITTO, ["-c", config]);
      const before = broker.on(/^probe$/).length;
      await eventually(() => {
        broker.publish("probe", "?");
        expect(broker.on(/^probe$/).length).toBeGreaterThan(before);
      });
    },
  };
  const started = broker.start();
  await eventually(() => broker.publish("probe", "?"));
  const watcher = launch("mosquitto_sub", [...login, "-c", "-i", "watcher", "-t", "#", "-F", "%j"]);
  createInterface({ input: watcher.child.stdout }).on("line", (line) => seen.push(JSON.parse(line)));
  await started;
  return broker;
}

it("sattel read loses no reading to a restart of the broker, and announces its sensors again", async () => {
  const broker = await mosquitto();
  const reader = start("sattel", [...READ, "--mqtt", broker.url()]);
  const announced = () => broker.json(/^homeassistant\/sensor\/.*_heart_rate\/config$/);
  const printed = await reader.readUntil("heart_rate");
  await eventually(() => expect(broker.on(/\/reading\//)).not.toEqual([]));
  expect(announced()).toMatchObject([{ unit_of_measurement: "bpm", state_class: "measurement" }]);

  await broker.stop();
  for (let n = 0; n < 4; n++) printed.push(...(await reader.readUntil("heart_rate")));
  await broker.start();
  await eventually(() => expect(broker.on(/\/reading\//).length).toBeGreaterThanOrEqual(printed.length));
  const before = announced().length;
  expect(before).toBeGreaterThan(1);
  broker.publish("homeassistant/status", "online");
  await eventually(() => expect(announced().length).toBeGreaterThan(before));

  reader.child.kill("SIGTERM");
  const { status, lines, stderr } = await reader.finished();
  expect(status).toBe(0);
  expect(stderr).toMatch(/out of reach.*\n.*is connected now/);
  expect(stderr).not.toMatch(/s3cret|never acknowledged/);
  const rates = (texts) => texts.map((text) => JSON.parse(text).heart_rate);
  // At least once: the one in flight at the restart may come twice.
  const delivered = () => [...new Set(broker.on(/^sattel\/fit1\/reading\//))];
  await eventually(() => expect(rates(delivered())).toEqual(rates([...printed, ...lines])));
  expect(announced()[0].availability.map(({ topic }) => broker.retained(topic))).toEqual([
    "offline",
    "offline",
  ]);
});

it("a sensor that goes out of range becomes unavailable, and its last reading is repeated once it is back", async () => {
  const broker = await mosquitto();
  const radio = new SimRadio();
  const strap = radio.add(simulatedHeartRate());
  const options = {
    transport: radio.transport(),
    data: scratchFolder(),
    port: 0,
    heartRate: true,
    mqtt: broker.url(),
  };
  const stack = await startStack(options);
  onTestFinished(() => stack.close());
  const availability = () =>
    broker.json(/_heart_rate\/config$/)[0].availability.map(({ topic }) => broker.retained(topic));
  await eventually(() => expect(availability()).toEqual(["online", "online"]));

  strap.setInRange(false);
  await eventually(() => expect(availability()).toEqual(["online", "offline"]));
  strap.setInRange(true);
  await eventually(() => expect(availability()).toEqual(["online", "online"]));

  strap.setSilent(true);
  broker.publish("homeassistant/status", "online");
  await eventually(() => {
    const [before, last] = broker.on(/\/reading\//).slice(-2);
    expect(last).toBe(before);
  });
});

it("sattel serve delivers a result made while the broker was away, and leaves a will when killed", async () => {
  const broker = await mosquitto();
  const env = { SATTEL_MQTT_PASSWORD: "s3cret" };
  const server = await serve(["--transport", "sim", "--mqtt", broker.url("fitter")], { env });
  const client = await openSocket(server.url);
  await client.next("image");
  expect(broker.retained("sattel/+/status/serve")).toBe("online");

  await broker.stop();
  const result = await client.ask("record 2 1", "result1");
  const { recording_id } = await client.ask("store 1 Ann's old saddle", "stored");
  await broker.start();
  await eventually(() => expect(broker.json(/\/stored$/)).toMatchObject([{ channel: 1, recording_id }]));
  const { peak, left_pct, zones, recorded_at } = result;
  expect(broker.json(/\/result$/)).toMatchObject([{ peak, left_pct, zones, recorded_at, simulated: true }]);
  expect(broker.on(/./).join()).not.toMatch(/Ann|image|trace/);

  expect(broker.retained("sattel/+/status/serve")).toBe("online");
  server.child.kill("SIGKILL");
  await eventually(() => expect(broker.retained("sattel/+/status/serve")).toBe("offline"));
});

it("sattel read goes on with a wrong password, says so once, and counts what was not delivered", async () => {
  const broker = await mosquitto();
  const { lines, stderr } = await run("sattel", [
    ...READ,
    "--count",
    "3",
    "--mqtt",
    broker.url("fitter:wr0ng"),
  ]);
  expect(lines).toHaveLength(3);
  expect(stderr.match(/refused the user name or password/g)).toHaveLength(1);
  expect(stderr).toContain("never acknowledged 3 messages");
  expect(stderr).not.toContain("wr0ng");
});
