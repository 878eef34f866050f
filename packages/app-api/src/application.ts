/** Every event is a JSON object whose key `wsevent` names its kind. */
export interface AppEvent {
  readonly wsevent: string;
}

export interface ErrorEvent {
  readonly wsevent: "error";
  readonly msg: string;
  /** The cause and the remedy. */
  readonly detail?: string;
}

/**
 * A program that uses the mat's images, takes commands and sends events. It works without a server, since
 * `startServer` only carries the commands and events. `createApplication` is the quick way to make one.
 */
export interface Application<Event extends AppEvent = AppEvent> {
  /** The application is served at `/apps/NAME` for each of these names. */
  readonly names: readonly string[];
  /** The names of events that a slow client may miss, because the next one replaces them. */
  readonly liveEvents?: readonly string[];
  /** Listens to the events meant for all clients. Returns the function that stops listening. */
  onEvent(listener: (event: Event) => void): () => void;
  /** Runs one command line, and resolves with the answers meant for its sender alone. Never rejects. */
  command(line: string): Promise<(Event | ErrorEvent)[]>;
  /** Answers the application's own HTTP requests, and returns undefined for all others. */
  fetch?(request: Request): Promise<Response | undefined>;
  /** A server calls this with the number of its clients, whenever one of them comes or goes. */
  setClientCount?(count: number): void;
  close(): Promise<void>;
}
