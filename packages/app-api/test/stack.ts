import { inProcessAgent } from "@sattel/agent";
import { saddleApplication } from "@sattel/app-api";
import { BTSattel } from "@sattel/interface";
import { createSimulation, ManualClock } from "@sattel/transport-sim";
import { onTestFinished } from "vitest";

/** The real layers over a simulated radio, on a clock that the test moves. */
export function setUp(scenario = undefined) {
  const clock = new ManualClock();
  const { radio, transport, riders } = createSimulation(scenario, { clock });
  const sattel = new BTSattel({
    agent: inProcessAgent({ transport, clock, scanMs: 100 }),
    clock,
    reconnect: true,
  });
  const saddle = saddleApplication({ sattel, clock });
  const events = [];
  saddle.onEvent((event) => events.push(event));
  onTestFinished(() => clock.runUntil(saddle.close().then(() => sattel.close())));
  return { clock, radio, riders, sattel, saddle, events };
}
