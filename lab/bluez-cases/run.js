#!/usr/bin/env node
// lab/bluez-lab node lab/bluez-cases/run.js: takes the BlueZ transport through bluetoothd's hard cases, each
// starting where the last ended, and prints a line of JSON with what each saw.
import { appendFileSync } from "node:fs";
import { bluetoothdAnswers, bluezTransport } from "@sattel/transport-bluez";
import * as guest from "./guest.js";

const [DATA, SECRET, CONTROL] = [1, 2, 3].map((n) => ({ uuid: `7e57000${n}-0000-4000-8000-00000000c0de` }));
const trace = (event) =>
  appendFileSync(
    `${process.env.LAB_OUT}/trace.log`,
    `${Math.round(performance.now())} ${JSON.stringify(event)}\n`,
  );
const transport = bluezTransport({ trace });
let stopPeripheral = await guest.startPeripheral();
let id;

const device = () => `hci0/dev_${id.replaceAll(":", "_")}`;
const secretOf = async (link) => Buffer.from(await link.read(SECRET)).toString();
const reaches = (state, of = transport) => guest.eventually(async () => (await of.status()).state === state);
const failure = (work) =>
  work.then(
    () => "none",
    ({ code, advice }) => ({ code, advice }),
  );

async function scan(through = transport) {
  const found = await through.scan({ durationMs: 1500 });
  id ??= found[0].id;
  return found.map(({ name, paired, connected }) => ({ name, paired, connected }));
}

async function statusOf(through = transport) {
  const { state, problem } = await through.status();
  return { state, advice: problem?.advice };
}

async function stream(link) {
  const numbers = [];
  await link.subscribe(DATA, (value) => numbers.push(Buffer.from(value).readUInt32LE()));
  await link.write(CONTROL, Buffer.from("stream 50 200"));
  await guest.eventually(() => numbers.length >= 50);
  return numbers;
}

let link;
const cases = {
  async firstUse() {
    const found = await scan();
    link = await transport.connect(id);
    const characteristics = (await link.discover()).flatMap((service) => service.characteristics);
    await link.pair();
    const bonded = guest.isTrue(device(), "Device1", "Bonded");
    const uuids = characteristics.map(({ uuid }) => uuid);
    return {
      answers: await bluetoothdAnswers(),
      found,
      uuids,
      bonded,
      secret: await secretOf(link),
    };
  },

  async lostLink() {
    await stream(link);
    await link.write(CONTROL, Buffer.from("drop"));
    const { reason } = await link.ended;
    const found = await scan();
    link = await transport.connect(id);
    const numbers = await stream(link);
    await link.close();
    return { reason, found, numbers };
  },

  async unannouncedLink() {
    link = await guest.connectBehindDaemon(() => transport.connect(id));
    const secret = await secretOf(link);
    await link.close();
    return { secret, end: await link.ended, strayLink: guest.isTrue(device(), "Device1", "Connected") };
  },

  async alreadyConnected() {
    guest.bluez(device(), "org.bluez.Device1.Connect");
    const fresh = bluezTransport();
    const found = await scan(fresh);
    const secret = await secretOf(await fresh.connect(id));
    await fresh.close();
    return { found, secret };
  },

  async sharedDiscovery() {
    const other = bluezTransport();
    const stop = new AbortController();
    let heard = 0;
    const scanning = failure(
      other.scan({ durationMs: 60_000, signal: stop.signal, onAdvertisement: () => heard++ }),
    );
    await guest.eventually(() => heard > 0);
    const found = await scan();
    await (await transport.connect(id)).close();
    const goesOn = guest.isTrue("hci0", "Adapter1", "Discovering");
    stop.abort();
    await scanning;
    await guest.eventually(() => !guest.isTrue("hci0", "Adapter1", "Discovering"));
    await other.close();
    return { found, goesOn };
  },

  async forgottenBond() {
    guest.makePeripheralForget();
    const refused = await failure(
      transport.connect(id, { timeoutMs: 8000 }).then((doomed) => doomed.discover()),
    );
    const kept = (await transport.bonds()).map(({ name }) => name);
    const removed = await transport.unpair(id);
    link = await transport.connect(id);
    await link.pair();
    const bonded = guest.isTrue(device(), "Device1", "Bonded");
    return { refused, kept, removed, bonded, secret: await secretOf(link) };
  },

  async switchedOff() {
    guest.setPower(false);
    const { reason } = await link.ended;
    await reaches("poweredOff");
    const off = await statusOf();
    guest.setBlocked(true);
    const blocked = await statusOf();
    guest.setBlocked(false);
    await guest.eventually(() => guest.setPower(true));
    await reaches("poweredOn");
    return { reason, off, blocked, found: await scan() };
  },

  async cachedButAbsent() {
    await stopPeripheral();
    const found = await scan();
    const first = await failure(transport.connect(id, { timeoutMs: 1000 }));
    stopPeripheral = await guest.startPeripheral();
    const strayLink = guest.isTrue(device(), "Device1", "Connected");
    link = await transport.connect(id);
    return { found, first, strayLink, paired: link.paired };
  },

  async daemonRestart() {
    await stopPeripheral();
    await guest.stopOwnerOf("org.bluez");
    const { reason } = await link.ended;
    const answers = await bluetoothdAnswers();
    await reaches("unsupported");
    const stopped = await statusOf();
    guest.startBluetoothd();
    await reaches("poweredOn");
    await guest.eventually(() => guest.isTrue("hci1", "Adapter1", "Powered"));
    stopPeripheral = await guest.startPeripheral();
    const found = await scan();
    link = await transport.connect(id);
    return { reason, answers, stopped, found, secret: await secretOf(link), numbers: await stream(link) };
  },

  async adapterRemoved() {
    const third = bluezTransport({ adapter: "hci2" });
    const before = await statusOf(third);
    const pullOut = guest.plugInAdapter();
    await reaches("poweredOn", third);
    const scanning = failure(third.scan({ durationMs: 20_000 }));
    await guest.eventually(() => guest.isTrue("hci2", "Adapter1", "Discovering"));
    pullOut();
    const { code } = await scanning;
    await reaches("unsupported", third);
    await third.close();
    return { before, code };
  },

  async busGone() {
    await stopPeripheral();
    await guest.stopOwnerOf("org.freedesktop.DBus");
    const { reason } = await link.ended;
    const gone = await statusOf();
    const answers = await bluetoothdAnswers();
    guest.startBus('<deny send_destination="org.bluez" send_type="method_call"/>');
    guest.startBluetoothd();
    await reaches("unauthorized");
    const denied = await statusOf();
    await guest.stopOwnerOf("org.bluez");
    await guest.stopOwnerOf("org.freedesktop.DBus");
    guest.startBus();
    guest.startBluetoothd();
    await reaches("poweredOn");
    return { reason, gone, answers, denied };
  },
};

for (const [name, play] of Object.entries(cases)) console.log(JSON.stringify({ name, saw: await play() }));
// The transport is left open on purpose: idle, it must let this process end.
