import { TEST_DEVICE } from "@sattel/transport/conformance";
import { describe, expect, it } from "vitest";
import { bluezError } from "./stand-in/bluetoothd.ts";
import { ClassicWorld } from "./stand-in/classic.ts";
import { bondedWorld, World } from "./stand-in/world.ts";

const PROMPTS = { askPasskey: () => "012345", showPasskey() {}, confirmPasskey: () => true };
const only = (names) => Object.fromEntries(names.map((name) => [name, PROMPTS[name]]));
const capabilities = ({ bus }) =>
  bus.calls.filter(({ member }) => member === "RegisterAgent").map(({ body }) => body[1]);

describe("pairing", () => {
  it("answers only bluetoothd, only for the device being paired, and only meanwhile", async () => {
    const world = new World();
    const { daemon, device, secondDevice } = world;
    const link = await world.connect();
    expect(daemon.agent).toBeUndefined();
    device.stall("pair");
    const pairing = link.pair();
    await world.clock.advance(100);
    expect(daemon.agent.capability).toBe("NoInputNoOutput");
    expect(daemon.askAgent("RequestAuthorization", device.path)).toBe(true);
    expect(daemon.askAgent("RequestAuthorization", secondDevice.path)).toBe(false);
    expect(daemon.askAgent("RequestAuthorization", device.path, ":1.99")).toBe(false);
    for (const request of ["RequestPinCode", "AuthorizeService"])
      expect(daemon.askAgent(request, device.path)).toBe(false);
    device.bond();
    await world.run(pairing);
    expect([daemon.agent, world.bus.count("RequestDefaultAgent")]).toEqual([undefined, 0]);
  });

  it("that is refused is reported as such, though the link ends in the same burst", async () => {
    const world = new World();
    const link = await world.connect();
    world.device.overrides.set("Pair", (reply) => {
      reply(bluezError("AuthenticationFailed"));
      world.daemon.set(world.device.path, { Connected: false });
    });
    await expect(world.run(link.pair())).rejects.toMatchObject({ code: "pair-failed" });
    expect((await world.run(link.ended)).reason).toBe("lost");
  });

  it("joins one that the device began", async () => {
    const world = new World();
    const link = await world.connect();
    world.device.overrides.set("Pair", (reply) => reply(bluezError("InProgress")));
    world.clock.after(500, () => world.device.bond());
    await world.run(link.pair());
    expect(link.paired).toBe(true);
  });
});

describe("prompts", () => {
  it.each([
    [["askPasskey"], "KeyboardOnly"],
    [["showPasskey"], "DisplayOnly"],
    [["confirmPasskey"], "DisplayYesNo"],
    [["showPasskey", "confirmPasskey"], "DisplayYesNo"],
    [["askPasskey", "showPasskey", "confirmPasskey"], "KeyboardDisplay"],
  ])("%j make the agent a %s", async (names, capability) => {
    const world = new World();
    await world.run((await world.connect()).pair(only(names)));
    expect(capabilities(world)).toEqual([capability]);
  });

  it.each([
    ["DisplayYesNo", ["askPasskey", "showPasskey"], "confirmPasskey"],
    ["KeyboardOnly", ["confirmPasskey"], "showPasskey"],
  ])("for a %s device that needs more than %j name what is missing", async (capability, names, missing) => {
    const world = new World();
    world.device.capability = capability;
    const pairing = (await world.connect()).pair(only(names));
    const message = expect.stringContaining(missing);
    await expect(world.run(pairing)).rejects.toMatchObject({
      code: "pair-failed",
      retryable: false,
      message,
    });
    expect([world.device.bonded, world.daemon.agent]).toEqual([false, undefined]);
  });

  it("show a passkey once, and cancel the pairing if that fails", async () => {
    const world = new World();
    world.device.capability = "KeyboardOnly";
    const shown = [];
    const showPasskey = (passkey) => {
      shown.push(passkey);
      throw new Error("No screen");
    };
    await expect(world.run((await world.connect()).pair({ showPasskey }))).rejects.toMatchObject({
      code: "pair-failed",
    });
    expect([shown, world.bus.count("CancelPairing")]).toEqual([["012345"], 1]);
  });

  it("are not asked for another device, whose own pairing waits for the agent", async () => {
    const world = new World();
    const { daemon, device, secondDevice } = world;
    device.capability = "DisplayOnly";
    const first = await world.connect();
    const second = await world.run(world.transport.connect(secondDevice.address));
    const askPasskey = () => new Promise((resolve) => world.clock.after(5000, () => resolve("012345")));
    const pairings = Promise.all([first.pair({ askPasskey }), second.pair()]);
    await world.clock.advance(1000);
    expect(daemon.callAgent("RequestPasskey", [secondDevice.path])).toEqual({
      errorName: "org.bluez.Error.Rejected",
    });
    await world.run(pairings);
    expect([device.bonded, secondDevice.bonded]).toEqual([true, true]);
    expect(capabilities(world)).toEqual(["KeyboardOnly", "NoInputNoOutput"]);
  });

  it("are refused by a bus that cannot wait for the user", async () => {
    const world = new World();
    world.device.stall("pair");
    (await world.connect()).pair({ confirmPasskey: () => true }).catch(() => {});
    await world.clock.advance(100);
    expect(world.daemon.askAgent("RequestConfirmation", world.device.path)).toBe(false);
  });
});

describe("keys that end with the link", () => {
  it("are no bond, and pair says so if a request of ours brought them about", async () => {
    const world = new World();
    const link = await world.connect();
    await world.run(link.read(TEST_DEVICE.fixed));
    world.device.pairForThisLink();
    expect(await world.run(world.transport.bonds())).toEqual([]);
    expect(link.paired).toBe(false);
    const advice = expect.stringContaining("pair before the first read");
    await expect(world.run(link.pair())).rejects.toMatchObject({ code: "pair-failed", advice });
  });

  it("are enough for a device that itself asks for no more", async () => {
    const world = new World();
    const link = await world.connect();
    world.device.pairForThisLink();
    await world.run(link.pair());
    expect([link.paired, await world.run(world.transport.bonds())]).toEqual([true, []]);
  });
});

describe("bonds", () => {
  it.each([
    ["Low Energy", World],
    ["Classic", ClassicWorld],
  ])("are listed and removed over %s while the device is away", async (_, Kind) => {
    const { transport, device, secondDevice, clock } = new Kind();
    device.present = false;
    device.bond();
    device.show();
    secondDevice.show();
    expect(await clock.runUntil(transport.bonds())).toMatchObject([{ id: device.address, name: "First" }]);
    const removed = [];
    for (const id of [secondDevice.address, "../hci1", device.address])
      removed.push(await clock.runUntil(transport.unpair(id)));
    expect([removed, device.bonded]).toEqual([[false, false, true], false]);
  });

  it("are told by Paired where BlueZ has no Bonded", async () => {
    const world = bondedWorld();
    delete world.daemon.get(world.device.path).Bonded;
    expect(await world.run(world.transport.bonds())).toHaveLength(1);
  });
});
