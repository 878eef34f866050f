/// <reference lib="esnext.disposable" preserve="true" />
import type { SaddleEvent } from "../saddle/events.ts";
import type { SitbonesEvent } from "../sitbones/events.ts";
import { Client, type ClientOptions } from "./client.ts";

export type { AppEvent, ErrorEvent } from "../application.ts";
export { CommandError } from "../commands.ts";
export type { StandardEvent } from "../create-application.ts";
export type * from "../library/records.ts";
export type { LinkEvent, LinkStatus, LinkStatusEvent, MatDescription } from "../link.ts";
export type * from "../saddle/events.ts";
export type * from "../sitbones/events.ts";
export { Client, type ClientOptions, type Named } from "./client.ts";
export type { WebSocketClass, WebSocketLike } from "./socket.ts";

export function connectSaddle(server: string | URL, options?: ClientOptions): Client<SaddleEvent> {
  return new Client(server, "saddle", options);
}

export function connectSitbones(server: string | URL, options?: ClientOptions): Client<SitbonesEvent> {
  return new Client(server, "sitbones", options);
}
