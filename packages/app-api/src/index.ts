export type { AppEvent, Application, ErrorEvent } from "./application.ts";
export type { LinkEvent, LinkStatus, MatDescription } from "./link.ts";
export type * from "./saddle/events.ts";
export { type SaddleOptions, saddleApplication } from "./saddle/saddle.ts";
