// What people have reported of noble and its peers, each as a test of the right behaviour.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { describe, expect, it } from "vitest";
import { bench, collect, eventually, hear, linked, packets } from "../controller/bench.ts";
import { bytes, u16 } from "../controller/bytes.ts";
import { COMMAND } from "../controller/controller.ts";
import { ATT, SMP } from "../controller/device.ts";
import { PAIRING_RESPONSE } from "../controller/smp-responder.ts";
import { heldClock, MAC_ID, onMac, standIn, transportOn } from "../support.ts";

const NOBLE = "@abandonware/noble";
const { fixed, memory, secret, service, stream } = TEST_DEVICE;
const code = (code) => ({ code });

describe("calls end", () => {
  it("fails a discovery when the link drops: https://github.com/noble/noble/issues/764", async () => {
    const { device, link } = await linked(NOBLE);
    device.instead("discover", () => device.dropLink());
    await expect(link.discover()).rejects.toMatchObject(code("link-lost"));
  });

  it("bounds a write and a subscribe that get no answer: https://github.com/noble/noble/issues/830", async () => {
    const { device, link } = await linked(NOBLE);
    await link.discover();
    device.stall("write");
    const soon = { timeoutMs: 50 };
    await expect(link.write(memory, Uint8Array.of(1), soon)).rejects.toMatchObject(code("timeout"));
    await expect(link.subscribe(stream, () => {}, soon)).rejects.toMatchObject(code("timeout"));
  });

  it("cancels a connect to a silent device at its deadline: https://github.com/noble/noble/issues/229", async () => {
    const clock = heldClock();
    const { controller, transport, device } = bench(NOBLE, { clock });
    const held = device.hold("connect");
    const attempt = transport.connect(device.id, { timeoutMs: 777 });
    await held;
    clock.fire(777);
    await expect(attempt).rejects.toMatchObject(code("timeout"));
    expect(await (await transport.connect(device.id)).read(fixed)).toEqual(fixed.value);
    expect(controller.commands.get(COMMAND.cancel).count).toBe(1);
  });

  it("closes a link that is already gone: https://github.com/noble/noble/issues/521", async () => {
    const { controller, device, link } = await linked(NOBLE, { clock: heldClock() });
    device.dropLink();
    await link.ended;
    await link.close();
    await link.close();
    expect(controller.commands.has(COMMAND.disconnect)).toBe(false);
  });

  it("lets the program end: https://github.com/noble/noble/issues/299", async () => {
    const { controller } = bench(NOBLE);
    const program = fileURLToPath(new URL("../fixtures/scan-once.js", import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, [
      program,
      controller.url("noble.js", NOBLE).href,
    ]);
    expect(stdout).toBe("scanned\n");
    await eventually(() => controller.hosts.size).toBe(0);
  });

  it("serves one link during a blocking connect: https://github.com/JaapvanEkris/openrowingmonitor/issues/69", async () => {
    const { controller, transport, secondDevice, link } = await linked(NOBLE);
    controller.setFlag("blocking", true);
    const held = secondDevice.hold("connect");
    const second = transport.connect(secondDevice.id);
    const answer = await held;
    expect(await link.read(fixed)).toEqual(fixed.value);
    answer();
    controller.setFlag("blocking", false);
    expect(await (await second).read(fixed)).toEqual(fixed.value);
  });
});

describe("reconnecting", () => {
  it("answers each call once: https://github.com/noble/noble/issues/485", async () => {
    const { transport, device, link } = await linked(NOBLE);
    device.instead("discover", () => device.dropLink());
    await expect(link.write(memory, Uint8Array.of(1))).rejects.toMatchObject(code("link-lost"));
    const again = await transport.connect(device.id);
    await again.write(memory, Uint8Array.of(2));
    expect(device.att.writes).toMatchObject([{ value: [2] }]);
  });

  it("gives an old subscription no new data: https://github.com/chrvadala/node-ble/issues/12", async () => {
    const { transport, device, link } = await linked(NOBLE);
    const before = await collect(link, stream);
    device.notify(packets(1));
    device.dropLink();
    await link.ended;
    const again = await transport.connect(device.id);
    const after = await collect(again, stream);
    device.notify(packets(2));
    await again.read(fixed);
    expect([before, after]).toEqual([[1], [2]]);
  });

  it("survives a link that drops as it is made: https://github.com/stoprocent/noble/issues/22", async () => {
    const { controller, transport, device } = bench(NOBLE);
    await transport.status();
    const [{ pid }] = await controller.inspect();
    device.onConnected = () => device.dropLink(0x3e);
    await expect(transport.connect(device.id)).rejects.toThrow(/HCI reason 0x3e/);
    expect(await controller.inspect()).toMatchObject([{ pid, queuedPackets: 0 }]);
  });

  // The cause, BlueZ connecting to the same device, needs bluetoothd. This stages the symptom.
  it("connects at the next try after a drop with 0x3e: https://github.com/stoprocent/noble/issues/101", async () => {
    const { transport, device } = bench("@stoprocent/noble");
    device.instead("mtu", () => device.dropLink(0x3e));
    await expect(transport.connect(device.id)).rejects.toMatchObject({ retryable: true });
    expect(await (await transport.connect(device.id)).read(fixed)).toEqual(fixed.value);
  });
});

describe("pairing", () => {
  it("pairs on request, and claims no bond: https://github.com/noble/noble/issues/445", async () => {
    const { transport, device, link } = await linked(NOBLE);
    await link.pair();
    expect([transport.abilities.pairing, link.paired, device.att.encrypted]).toEqual(["link", true, true]);
    await link.close();
    const again = await transport.connect(device.id);
    expect(again.paired).toBe(false);
    expect(await again.read(secret)).toEqual(secret.value);
  });

  it("survives a pairing that it did not start: https://github.com/noble/noble/issues/295", async () => {
    const { transport, device } = bench(NOBLE);
    const securityRequest = bytes(0x0b, 0x01);
    device.onConnected = () => {
      for (const packet of [securityRequest, PAIRING_RESPONSE]) device.link.send(SMP, packet);
    };
    expect(await (await transport.connect(device.id)).read(fixed)).toEqual(fixed.value);
  });
});

describe("scanning", () => {
  it("goes on after a connect: https://github.com/noble/noble/issues/223", async () => {
    const { transport, device, secondDevice } = bench(NOBLE);
    secondDevice.advertising = false;
    const heard = hear(transport, ({ id }) => id === secondDevice.id);
    await transport.connect(device.id);
    secondDevice.advertising = true;
    expect(await heard).toMatchObject({ id: secondDevice.id });
  });

  it("has the name of a device that was found by service: https://github.com/noble/noble/issues/910", async () => {
    const { transport } = bench(NOBLE);
    const heard = await hear(transport, ({ services, name }) => services.includes(service) && name);
    expect(heard.name).toBe("First");
  });

  it("reports a device at once, and its name when that comes: https://github.com/abandonware/noble/issues/242", async () => {
    const { transport, device } = bench(NOBLE);
    device.answersScans = false;
    const names = new Set();
    await hear(transport, ({ id, name }) => {
      if (id !== device.id) return false;
      device.answersScans = true;
      return names.add(name).has("First");
    });
    expect([...names]).toEqual([undefined, "First"]);
  });

  it("connects by id where there is no address: https://github.com/noble/noble/issues/424", async () => {
    const transport = onMac();
    const { id, address } = await hear(transport, () => true);
    expect(address).toBeUndefined();
    expect(await transport.connect(id)).toMatchObject({ deviceId: MAC_ID });
  });
});

describe("setting up", () => {
  it("names the executable that lacks permission: https://github.com/noble/noble/issues/619", async () => {
    const { controller, transport } = bench(NOBLE);
    controller.setFlag("forbidden", true);
    const { state, problem } = await transport.status();
    expect(state).toBe("unauthorized");
    expect(problem.advice).toContain(`setcap cap_net_raw+eip ${process.execPath}`);
  });

  it("explains a kernel with no Bluetooth: https://github.com/abandonware/noble/issues/152", async () => {
    const transport = transportOn(standIn({ code: "EAFNOSUPPORT", message: "socket" }));
    await expect(transport.scan()).rejects.toThrow("This system's kernel offers no Bluetooth");
  });

  it("explains an addon that did not compile: https://github.com/abandonware/noble/issues/21", async () => {
    const message = "Cannot find module '@abandonware/bluetooth-hci-socket'";
    const { problem } = await transportOn(standIn({ code: "MODULE_NOT_FOUND", message })).status();
    expect(problem.advice).toMatch(/npm install .* C\+\+ compiler/);
  });
});

describe("data", () => {
  it("tells the MTU, or that it is unknown: https://github.com/abandonware/noble/issues/342", async () => {
    expect((await linked(NOBLE)).link.mtu).toBe(247);
    expect((await onMac().connect(MAC_ID)).mtu).toBeUndefined();
  });

  it("reads all bytes after a second exchange lowers the MTU: https://github.com/abandonware/noble/issues/222", async () => {
    const { device, link } = await linked(NOBLE);
    await link.discover();
    device.att.mtu = 23;
    device.link.send(ATT, bytes(0x02, u16(23)));
    expect(await link.read(fixed)).toEqual(fixed.value);
  });

  it("keeps notifications that overtake the subscribe: https://github.com/hbldh/bleak/issues/374", async () => {
    const { device, link } = await linked(NOBLE);
    device.att.onSubscribed = () => device.notify(packets(1, 2, 3));
    expect(await collect(link, stream)).toEqual([1, 2, 3]);
  });

  // The suspected cause, BlueZ's delivery over D-Bus, is not on this path. This stages the load.
  it("drops nothing of a burst: https://github.com/hbldh/bleak/issues/1343", async () => {
    const { device, link } = await linked(NOBLE);
    const heard = await collect(link, stream);
    const burst = Array.from({ length: 5_000 }, (_, n) => n % 251);
    device.notify(packets(...burst));
    await link.read(fixed);
    expect(heard).toEqual(burst);
  });

  it("gets the stream from its start when a bonded device notifies at once: https://github.com/hbldh/bleak/issues/1836", async () => {
    const { transport, device, link } = await linked(NOBLE);
    device.bonded = true;
    await collect(link, stream);
    device.dropLink();
    await link.ended;
    device.onConnected = () => device.notify(packets(8, 9));
    device.att.onSubscribed = () => device.notify(packets(1, 2));
    expect(await collect(await transport.connect(device.id), stream)).toEqual([1, 2]);
  });
});
