/** What a running agent tells whoever started it. Neither is called before the launcher has returned. */
export interface AgentEvents {
  /** The agent's standard output, cut anywhere. The bytes are valid only during the call. */
  output(chunk: Uint8Array): void;
  /** Called once, after the last output, however the agent ended or failed to start. */
  exit(reason: string): void;
}

export interface RunningAgent {
  /** Sends one command line, given without its line end. Does nothing after the exit. */
  send(line: string): void;
  /** Ends the agent, by force if it does not go in time. Never rejects. */
  stop(): Promise<void>;
}

/** Starts an agent, in this process or another. It is called again for each restart. */
export type AgentLauncher = (events: AgentEvents) => RunningAgent;
