/** All that an application sends is a JSON object with the key `wsevent`. */
export interface AppEvent {
  readonly wsevent: string;
}

export interface ErrorEvent {
  readonly wsevent: "error";
  readonly msg: string;
  /** The cause and the remedy. */
  readonly detail?: string;
}

/** Something that runs above the mat. It needs no server: `startServer` only carries its lines. */
export interface Application<Event extends AppEvent = AppEvent> {
  /** It is served at `/apps/NAME` for each of these. */
  readonly names: readonly string[];
  /** Events that the next of their kind replaces, which a slow client may therefore miss. */
  readonly liveEvents?: readonly string[];
  /** Listens to the events meant for all clients. Returns the function that stops listening. */
  onEvent(listener: (event: Event) => void): () => void;
  /** Runs one command line, and resolves with the answers meant for its sender alone. Never rejects. */
  command(line: string): Promise<(Event | ErrorEvent)[]>;
  /** Answers the HTTP requests that are its own, and returns undefined for the others. */
  fetch?(request: Request): Promise<Response | undefined>;
  close(): Promise<void>;
}
