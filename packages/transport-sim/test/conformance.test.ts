import { shareLinks } from "@sattel/transport";
import { conformanceCases } from "@sattel/transport/conformance";
import { SimRadio } from "@sattel/transport-sim";
import { describe, expect, it } from "vitest";
import { itConforms } from "../../../test/support/conformance.ts";
import { simulatedStage } from "./stage.ts";

function setUpFor(options, wrap = (transport) => transport) {
  return {
    abilities: new SimRadio().transport(options).abilities,
    open(needs) {
      const stage = simulatedStage(needs, options);
      return { ...stage, transport: wrap(stage.transport, stage) };
    },
  };
}

describe("the simulator", () => itConforms(setUpFor({})));

describe("the simulator, with no lasting bonds", () => itConforms(setUpFor({ pairing: "link" })));

describe("the simulator, with the abilities of macOS", () =>
  itConforms({
    ...setUpFor({ pairing: "system", addresses: false }),
    cannot: { "stall pair": "there is no call to pair", "refuse pairing": "there is no call to pair" },
  }));

describe("the simulator, with shared links", () => {
  // Connecting twice is what sharing is for.
  const cases = conformanceCases(setUpFor({}, shareLinks)).filter(
    ({ name }) => !name.includes("not connected twice"),
  );
  for (const { name, run } of cases) it(name, run);
});

it("lists only the first release's cases for a set-up that gives no abilities", () => {
  expect(conformanceCases({ open: simulatedStage })).toHaveLength(26);
});

describe("the suite fails a transport", () => {
  const twice = (link) => ({
    subscribe: (ref, listener, options) =>
      link.subscribe(ref, (value) => [listener(value), listener(value)], options),
  });
  const silentRefusal = (link) => ({ read: (...args) => link.read(...args).catch(() => new Uint8Array()) });
  const hanging = (link) => ({ discover: () => link.discover().catch(() => new Promise(() => {})) });

  it.each([
    ["that doubles notifications", twice, "notifications arrive in order", /the notifications/],
    ["that hides a refusal", silentRefusal, "what the device refuses", /operation succeeded/],
    ["that hangs on a lost link", hanging, "a link lost during discover", /took more than/],
  ])("%s", async (_, flaw, title, complaint) => {
    function open(needs) {
      const stage = simulatedStage(needs);
      async function connect(...args) {
        const link = await stage.transport.connect(...args);
        const sound = (key) => (typeof link[key] === "function" ? link[key].bind(link) : link[key]);
        return new Proxy(flaw(link), { get: (flawed, key) => flawed[key] ?? sound(key) });
      }
      return { ...stage, transport: { ...stage.transport, connect } };
    }
    const { run } = conformanceCases({ open }).find(({ name }) => name.startsWith(title));
    await expect(run()).rejects.toThrow(complaint);
  });

  it("and never passes a case that cannot be staged", async () => {
    const cases = conformanceCases({ open: simulatedStage, cannot: { "second device": "one radio" } });
    const unstaged = cases.filter(({ cannotStage }) => cannotStage === "one radio");
    expect(unstaged).toHaveLength(1);
    await expect(unstaged[0].run()).rejects.toThrow(/cannot stage/);
  });
});
