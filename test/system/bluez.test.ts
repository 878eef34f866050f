import { beforeAll, expect, it } from "vitest";
import { parseJsonLines, script, tryInLab } from "./support/lab.ts";

const NUMBERS = [...Array(50).keys()];
const listed = (paired, connected) => [{ name: "SmartCover-TEST", paired, connected }];
const advising = (text) => ({ advice: expect.stringContaining(text) });

const run = { output: "", error: undefined };
beforeAll(async () => {
  Object.assign(run, await tryInLab(script("lab/bluez-cases/run.js")));
});

function seen(wanted) {
  const line = parseJsonLines(run.output).find(({ name }) => name === wanted);
  if (!line) throw run.error ?? new Error(`The case ${wanted} did not run`);
  return line.saw;
}

it("scans, waits for the services, and makes a bond", () => {
  expect(seen("firstUse")).toMatchObject({
    answers: true,
    found: listed(false, false),
    uuids: expect.arrayContaining([1, 2, 3].map((n) => `7e57000${n}-0000-4000-8000-00000000c0de`)),
    bonded: true,
    secret: "secret",
  });
});

it("keeps the bond when a link is lost, and doubles no notification on the next", () => {
  expect(seen("lostLink")).toMatchObject({ reason: "lost", found: listed(true, false), numbers: NUMBERS });
});

it("uses and closes a link that came up while bluetoothd was busy", () => {
  expect(seen("unannouncedLink")).toEqual({ secret: "secret", end: { reason: "closed" }, strayLink: false });
});

it("lists and uses a device that another program has connected", () => {
  expect(seen("alreadyConnected")).toEqual({ found: listed(true, true), secret: "secret" });
});

it("shares a discovery, and leaves the other's running", () => {
  expect(seen("sharedDiscovery")).toEqual({ found: listed(true, false), goesOn: true });
});

it("keeps a bond that the device has forgotten, names the remedy, and pairs afresh after it", () => {
  expect(seen("forgottenBond")).toMatchObject({
    refused: advising("sattel forget"),
    kept: ["SmartCover-TEST"],
    removed: true,
    bonded: true,
    secret: "secret",
  });
});

it("tells a radio that is off from one that is blocked, and recovers", () => {
  expect(seen("switchedOff")).toEqual({
    reason: "lost",
    off: { state: "poweredOff", ...advising("bluetoothctl power on") },
    blocked: { state: "poweredOff", ...advising("rfkill unblock") },
    found: listed(true, false),
  });
});

it("does not list a remembered device that is absent, and cancels a connect to it", () => {
  expect(seen("cachedButAbsent")).toMatchObject({
    found: [],
    first: { code: "timeout" },
    strayLink: false,
    paired: true,
  });
});

it("ends links when bluetoothd stops, and streams again once it is back", () => {
  expect(seen("daemonRestart")).toEqual({
    reason: "lost",
    answers: false,
    stopped: { state: "unsupported", ...advising("systemctl start bluetooth") },
    found: listed(true, false),
    secret: "secret",
    numbers: NUMBERS,
  });
});

it("follows an adapter that is plugged in and pulled out", () => {
  expect(seen("adapterRemoved")).toEqual({
    before: { state: "unsupported", advice: "Choose one of: hci0, hci1." },
    code: expect.stringMatching(/^(unavailable|powered-off)$/),
  });
});

it("outlives the bus, and names the remedy for a policy that denies it", () => {
  expect(seen("busGone")).toEqual({
    reason: "lost",
    gone: { state: "unsupported", ...advising("systemctl start dbus") },
    answers: false,
    denied: { state: "unauthorized", ...advising("usermod -aG bluetooth") },
  });
});

it("lets an idle process end", () => {
  expect(run.error).toBeUndefined();
});
