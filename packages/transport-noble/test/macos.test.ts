// Over stand-in bindings. No Mac was tried.
import { expect, it } from "vitest";
import { collect, eventually, hear } from "./controller/bench.ts";
import { heldClock, MAC_ID, onMac } from "./support.ts";

const [STREAM, TWIN, REFUSING] = ["fff1", "fff2", "fff3"].map((uuid) => ({ uuid }));

function watched(query) {
  const clock = heldClock();
  const output = [];
  return { clock, output, transport: onMac(query, { clock, trace: ({ detail }) => output.push(detail) }) };
}

it("declares that it has no addresses and no call to pair", async () => {
  const transport = onMac();
  expect(transport.abilities).toEqual({
    pairing: "system",
    addresses: false,
    simulated: false,
    advertised: ["serviceData", "connectable", "txPower"],
    scanFilter: true,
  });
  await expect((await transport.connect(MAC_ID)).pair()).rejects.toMatchObject({ code: "not-supported" });
});

it("reports the details that the system gives", async () => {
  expect(await hear(onMac(), () => true)).toMatchObject({
    connectable: true,
    txPower: -8,
    serviceData: { "0000fcd2-0000-1000-8000-00805f9b34fb": Uint8Array.of(1) },
  });
});

it("cancels a connect by disconnecting, and connects again", async () => {
  const { transport, output } = watched({ silentOnce: "" });
  const cancel = new AbortController();
  const attempt = transport.connect(MAC_ID, { signal: cancel.signal });
  await eventually(() => output).toContain("connecting");
  cancel.abort();
  await expect(attempt).rejects.toMatchObject({ code: "cancelled" });
  expect(await (await transport.connect(MAC_ID)).read(TWIN)).toEqual(Uint8Array.of(42));
  await eventually(() => output).toContain("disconnecting");
});

it("notices a refused subscription, and a loss that has no reason", async () => {
  const link = await onMac().connect(MAC_ID);
  await expect(collect(link, REFUSING)).rejects.toMatchObject({ code: "refused" });
  await expect(link.write(TWIN, Uint8Array.of(1))).rejects.toThrow(/^The link to the device was lost$/);
});

it("bounds a write without response where the system tells its limit", async () => {
  const link = await onMac({ longestWrite: 182 }).connect(MAC_ID);
  const write = link.write(TWIN, new Uint8Array(183), { withResponse: false });
  await expect(write).rejects.toThrow("The value has 183 bytes, and this write can carry at most 182");
  expect(link.mtu).toBe(185);
});

it("loses no notification to a read", async () => {
  const link = await onMac().connect(MAC_ID);
  const heard = await collect(link, STREAM);
  expect(await link.read(TWIN)).toEqual(Uint8Array.of(42));
  expect(heard).toEqual([1]);
  // On the notifying characteristic itself, nothing tells the two apart.
  expect(await link.read(STREAM)).toEqual(Uint8Array.of(2));
  await eventually(() => heard).toEqual([1, 2, 42]);
});

it("lists only the twin that the system addresses", async () => {
  const [{ characteristics }] = await (await onMac().connect(MAC_ID)).discover();
  expect(characteristics.map(({ properties }) => properties)).toEqual([
    ["read", "notify"],
    ["read", "write", "writeWithoutResponse"],
    ["notify"],
  ]);
});

it("gives a person two minutes to answer the pairing prompt", async () => {
  const { transport, clock, output } = watched({ prompt: "" });
  const link = await transport.connect(MAC_ID);
  await link.discover();
  const read = link.read(TWIN);
  await eventually(() => output).toContain("prompting");
  expect(clock.fire(10_000)).toBe(0);
  clock.fire(120_000);
  await expect(read).rejects.toMatchObject({ code: "timeout" });
});

it("turns the abort for a denied permission into its remedy", async () => {
  const { state, problem } = await onMac({ denied: "" }).status();
  expect(state).toBe("unauthorized");
  expect(problem.advice).toContain("System Settings");
});
