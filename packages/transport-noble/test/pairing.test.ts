import { TEST_DEVICE } from "@sattel/transport/conformance";
import { expect, it } from "vitest";
import { FORKS, linked } from "./controller/bench.ts";
import { IO } from "./controller/smp-responder.ts";

const { fixed, secret } = TEST_DEVICE;
const [NOBLE] = FORKS;

// Zephyr's default: https://github.com/nrfconnect/sdk-nrf/pull/24009
it("gives up on a device that takes Secure Connections only, and names the other transport", async () => {
  const { device, link } = await linked(NOBLE);
  device.secureConnectionsOnly = true;
  const final = { code: "pair-failed", retryable: false, advice: expect.stringContaining("BlueZ transport") };
  await expect(link.pair()).rejects.toMatchObject(final);
  await expect(link.read(secret)).rejects.toMatchObject(final);
});

it.each([
  ["display", ["ask"]],
  ["keyboard", ["show"]],
  ["keyboardDisplay", ["show"]],
  ["none", []],
])("uses the right one of both prompts for a device whose ability is %s", async (io, expected) => {
  const { device, link } = await linked(NOBLE);
  device.io = IO[io];
  const used = [];
  await link.pair({
    askPasskey: () => used.push("ask") && device.shownPasskey(),
    showPasskey: (passkey) => used.push("show") && device.typePasskey(passkey),
  });
  expect([used, device.att.encrypted]).toEqual([expected, true]);
});

it("tells the device when the user gives up, and can pair afterwards", async () => {
  const { device, link } = await linked(NOBLE);
  device.io = IO.display;
  const askPasskey = () => Promise.reject(new Error("No"));
  await expect(link.pair({ askPasskey })).rejects.toMatchObject({ code: "pair-failed", retryable: false });
  await link.read(fixed);
  expect(device.smp.failure).toBe(0x01);
  await link.pair({ askPasskey: () => device.shownPasskey() });
  expect(link.paired).toBe(true);
});

it("ends a prompt when the link drops", async () => {
  const { device, link } = await linked(NOBLE);
  device.io = IO.display;
  const signals = [];
  const askPasskey = (signal) => {
    signals.push(signal);
    device.dropLink();
    return new Promise(() => {});
  };
  await expect(link.pair({ askPasskey })).rejects.toMatchObject({ code: "link-lost" });
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});
