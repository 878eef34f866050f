import { connect } from "node:net";
import { text } from "node:stream/consumers";

const DEADLINE_MS = 90_000;
const bytesAsArrays = (_, value) => (value instanceof Uint8Array ? [...value] : value);

/** Tells the lab's devices what to do, past the radio. `bench.py` and `test-device.py` list the verbs. */
export async function steer(verb, ...args) {
  const socket = connect({ path: "/run/lab.sock", signal: AbortSignal.timeout(DEADLINE_MS) });
  socket.write(`${JSON.stringify([verb, ...args], bytesAsArrays)}\n`);
  const { result, error } = JSON.parse(await text(socket));
  if (error) throw new Error(`The lab could not "${verb}": ${error}`);
  return result;
}
