import type { AgentLauncher } from "@sattel/protocol";
import { explain } from "@sattel/transport";
import { createAgent } from "./agent.ts";
import type { AgentOptions } from "./options.ts";

/**
 * An agent for `BTSattel` that runs in this process. It uses the same line protocol as a child process does.
 */
export function inProcessAgent(options: AgentOptions): AgentLauncher {
  return (events) => {
    const encoder = new TextEncoder();
    const agent = createAgent({ ...options, output: { write: (line) => events.output(line), backlog: 0 } });
    const exited = agent.done.then(
      () => events.exit("The agent quit."),
      (error) => events.exit(`The agent failed: ${explain(error)}`),
    );
    return {
      send: (line) => void agent.push(encoder.encode(`${line}\n`)),
      stop() {
        agent.quit();
        return exited;
      },
    };
  };
}
