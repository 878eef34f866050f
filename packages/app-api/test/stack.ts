import { inProcessAgent } from "@sattel/agent";
import { saddleApplication } from "@sattel/app-api";
import { openStore } from "@sattel/app-api/sqlite";
import { BTSattel } from "@sattel/interface";
import { createSimulation, ManualClock } from "@sattel/transport-sim";
import { onTestFinished } from "vitest";

/** The real layers over a simulated radio, on a clock that the test moves. */
export function setUp(scenario = undefined, { store = openStore(":memory:"), ...options } = {}) {
  const clock = new ManualClock();
  const { radio, transport, riders } = createSimulation(scenario, { clock });
  const sattel = new BTSattel({
    agent: inProcessAgent({ transport, clock, scanMs: 100 }),
    clock,
    reconnect: true,
  });
  const saddle = saddleApplication({ sattel, store, clock, ...options });
  const events = [];
  saddle.onEvent((event) => events.push(event));
  onTestFinished(async () => {
    await clock.runUntil(saddle.close().then(() => sattel.close()));
    store.close();
  });
  return { clock, radio, riders, sattel, saddle, store, events };
}
