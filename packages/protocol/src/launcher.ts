/**
 * The callbacks through which a running agent reports. Neither is called before the launcher has returned.
 */
export interface AgentEvents {
  /**
   * A chunk of the agent's standard output, which may end in mid-line. The bytes are valid only during the
   * call.
   */
  output(chunk: Uint8Array): void;
  /** Called once, after the last output, however the agent ended or failed to start. */
  exit(reason: string): void;
}

export interface RunningAgent {
  /** Sends one command line, given without its line end. Does nothing after the exit. */
  send(line: string): void;
  /** Ends the agent, and kills it if it does not exit in time. Never rejects. */
  stop(): Promise<void>;
}

/** Starts an agent, in this process or another. It is called again for each restart. */
export type AgentLauncher = (events: AgentEvents) => RunningAgent;
