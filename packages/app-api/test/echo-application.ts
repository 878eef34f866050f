import { Broadcast, CommandError, commandTable } from "@sattel/app-api";
import { startServer } from "@sattel/app-api/server";
import { ManualClock } from "@sattel/transport-sim";
import { onTestFinished } from "vitest";

/** Serves an application of one's own, for one test. */
export async function serveEcho(options = {}) {
  const events = new Broadcast();
  const application = {
    names: ["echo"],
    liveEvents: ["live"],
    onEvent: (listener) => events.listen(listener),
    command: commandTable({
      say: (text) => ({ wsevent: "said", text }),
      "say all": (text) => events.send({ wsevent: "said", text }),
      hang: () => new Promise(() => {}),
      refuse() {
        throw new CommandError("No", "Not today.");
      },
    }),
    fetch: async ({ url }) => (new URL(url).pathname === "/secret" ? new Response("body data") : undefined),
    close: async () => {},
  };
  const clock = new ManualClock();
  const server = await startServer({ applications: [application], port: 0, clock, ...options });
  onTestFinished(() => server.close());
  const { port } = new URL(server.url);
  return { ...server, events, clock, port: Number(port), local: `http://127.0.0.1:${port}` };
}
