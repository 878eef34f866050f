// A stack of one's own: a transport, an agent and the interface, with no server and no native code.
// For a real mat, pass bluezTransport() or nobleTransport(), and the mat's profile in `profiles`.
import { inProcessAgent } from "@sattel/agent";
import { BTSattel } from "@sattel/interface";
import { referenceProfile } from "@sattel/protocol";
import { createSimulation } from "@sattel/transport-sim";

const { transport } = createSimulation();
const agent = inProcessAgent({ transport, profiles: [referenceProfile], scanMs: 200 });
const sattel = new BTSattel({ agent, reconnect: true });

const outcome = await sattel.tryConnect();
if (outcome.connected) {
  let count = 0;
  for await (const { values } of sattel.images()) {
    console.log(`Peak: ${Math.max(...values)}`);
    if (++count === 10) break;
  }
  const { mat } = sattel;
  console.log(`${mat?.simulated ? "Simulated" : "Measured"}: ${count} images of ${mat?.cols} x ${mat?.rows}`);
} else {
  console.error(outcome.detail);
  process.exitCode = 1;
}

await sattel.close();
await transport.close();
