import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { Channels } from "./channels.ts";
import { LiveFeed } from "./live-feed.ts";
import { Messages } from "./messages.ts";
import { Recorder } from "./recorder.ts";
import { SensorFeed } from "./sensor-feed.ts";
import { type SaddleClient, Station } from "./station.ts";

/** All the state that outlives a view. */
export interface PageState {
  readonly messages: Messages;
  readonly station: Station;
  readonly channels: Channels;
  readonly recorder: Recorder;
  readonly live: LiveFeed;
  readonly sensors: SensorFeed;
}

export function createPageState(client: SaddleClient): PageState {
  const messages = new Messages();
  const station = new Station(client, messages);
  const channels = new Channels(station, messages);
  return {
    messages,
    station,
    channels,
    recorder: new Recorder(station, channels),
    live: new LiveFeed(station),
    sensors: new SensorFeed(station),
  };
}

export const PageStateContext = createContext<PageState | null>(null);

export function usePageState(): PageState {
  const state = useContext(PageStateContext);
  if (!state) throw new Error("This component needs a PageStateContext above it");
  return state;
}
