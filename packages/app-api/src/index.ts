export type { AppEvent, Application, ErrorEvent } from "./application.ts";
export { Broadcast } from "./broadcast.ts";
export { CommandError, type CommandHandler, commandTable } from "./commands.ts";
export type * from "./library/records.ts";
export { type Store, StoreError } from "./library/store.ts";
export type { LinkEvent, LinkStatus, MatDescription } from "./link.ts";
export type * from "./saddle/events.ts";
export { type SaddleOptions, saddleApplication } from "./saddle/saddle.ts";
export * from "./sitbones/index.ts";
