import { fork } from "node:child_process";
import { once } from "node:events";

const DEADLINE_MS = 30_000;

/** WebSocket clients in a process of their own. `ask` calls a function of image-clients-process.js. */
export function forkClients() {
  const child = fork(new URL("image-clients-process.js", import.meta.url), { serialization: "advanced" });
  return {
    async ask(name, ...parameters) {
      child.send({ name, parameters });
      const [{ answer }] = await once(child, "message", { signal: AbortSignal.timeout(DEADLINE_MS) });
      return answer;
    },
    close: () => child.disconnect(),
  };
}
