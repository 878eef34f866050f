import type { SaddleEvent } from "../saddle/events.ts";
import type { SitbonesEvent } from "../sitbones/events.ts";
import { Client, type ClientOptions } from "./client.ts";

export { CommandError } from "../commands.ts";
export { Client, type ClientOptions, type Named } from "./client.ts";
export type { WebSocketClass, WebSocketLike } from "./socket.ts";

export function connectSaddle(server: string | URL, options?: ClientOptions): Client<SaddleEvent> {
  return new Client(server, "saddle", options);
}

export function connectSitbones(server: string | URL, options?: ClientOptions): Client<SitbonesEvent> {
  return new Client(server, "sitbones", options);
}
