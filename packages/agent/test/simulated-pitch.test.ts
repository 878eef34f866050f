import { inProcessAgent } from "@sattel/agent";
import { referenceProfile } from "@sattel/protocol";
import { createSimulation, ManualClock, SIMULATED_PITCH_MM } from "@sattel/transport-sim";
import { expect, test } from "vitest";
import { read } from "./bench.ts";

test.each([
  [referenceProfile, SIMULATED_PITCH_MM],
  [{ ...referenceProfile, pitchMm: 12 }, 12],
])("the agent reports the pitch at which a simulation draws its rider", async (profile, pitchMm) => {
  const clock = new ManualClock();
  const simulation = createSimulation(undefined, { clock, profile });
  const lines = [];
  const launch = inProcessAgent({ transport: simulation.transport, profiles: [profile], clock });
  const agent = launch({ output: (line) => lines.push(new TextDecoder().decode(line)), exit() {} });
  for (const command of ["scan", "notify SmartCover-SIM"]) {
    agent.send(command);
    await clock.advance(5000);
  }
  await clock.runUntil(agent.stop());
  expect(
    read(lines)
      .debug.map((message) => message.pitch_mm)
      .filter(Boolean),
  ).toEqual([pitchMm]);
  expect([simulation.profile.pitchMm, simulation.riders[0].settings.pitchMm]).toEqual([pitchMm, pitchMm]);
});
