import { expect, it } from "vitest";
import { FORKS } from "../../packages/transport-noble/test/controller/bench.ts";
import { describeConformance } from "../../packages/transport-noble/test/controller/conformance.ts";
import { cycleLinks } from "../../packages/transport-noble/test/controller/cycles.ts";
import { btagent, runInLab } from "./support/lab.ts";

it("btagent names the remedy for a missing adapter, a missing permission and a radio that is off", async () => {
  // The one capability left lets this user read a checkout in a private home.
  const asNobody = "setpriv --reuid=65534 --inh-caps=+dac_read_search --ambient-caps=+dac_read_search";
  const script = `
    scan() { echo scan | "$@" | grep detail; }
    scan "$@" --adapter hci7
    scan ${asNobody} "$@"
    hciconfig hci0 down
    scan "$@"`;
  const output = await runInLab(["sh", "-ec", script, "sh", ...btagent("noble")]);
  const lines = output.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line).detail)).toEqual([
    "There is no adapter hci7. Choose one of: hci0, hci1.",
    expect.stringContaining(`setcap cap_net_raw+eip ${process.execPath}`),
    expect.stringContaining("btmgmt --index 0 power on"),
  ]);
});

const MOST_BYTES_A_CYCLE = 1_000;

it.each(FORKS)("%s leaves nothing behind in 1,500 cycles", async (fork) => {
  // The compiler's own allocations, whose timing depends on the load, level off during the warm-up.
  const { child, parent } = await cycleLinks(fork, { warmUp: 800, cycles: 1_500 });
  expect(child).toBeLessThan(MOST_BYTES_A_CYCLE);
  expect(parent).toBeLessThan(MOST_BYTES_A_CYCLE);
});

describeConformance("@stoprocent/noble");
