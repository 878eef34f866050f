// Over stand-in bindings. No Windows machine was tried.
import { expect, it } from "vitest";
import { collect, eventually, hear } from "./controller/bench.ts";
import { heldClock, pretendPlatform, transportOn } from "./support.ts";

const ID = "00005e005301";

function onWindows(query, options) {
  pretendPlatform("win32");
  return transportOn(new URL(`fixtures/windows.js?${query}`, import.meta.url), options);
}

it("declares and reports no detail that noble makes up", async () => {
  const transport = onWindows("");
  expect(transport.abilities).toEqual({
    pairing: "system",
    addresses: true,
    simulated: false,
    separateReads: true,
  });
  const heard = await hear(transport, () => true);
  expect(heard).toEqual({
    id: ID,
    address: "00:00:5E:00:53:01",
    name: "Mat",
    rssi: -50,
    services: [],
    paired: false,
    connected: false,
  });
});

it("tells a read's answer from a notification", async () => {
  const link = await onWindows("").connect(ID);
  const heard = await collect(link, { uuid: "fff1" });
  expect(await link.read({ uuid: "fff1" })).toEqual(Uint8Array.of(42));
  expect(heard).toEqual([1]);
});

it("does not connect to a device that is not there", async () => {
  const clock = heldClock();
  const output = [];
  const transport = onWindows("absent", { clock, trace: ({ detail }) => output.push(detail) });
  const attempt = transport.connect(ID, { timeoutMs: 777 });
  await eventually(() => output).toContain("communication status: 1");
  clock.fire(777);
  await expect(attempt).rejects.toMatchObject({ code: "timeout" });
  await eventually(() => output).toContain("disconnecting");
});
