/// <reference lib="esnext.disposable" preserve="true" />
export type { AppEvent, Application, ErrorEvent } from "./application.ts";
export { Broadcast } from "./broadcast.ts";
export { CommandError, type CommandHandler, commandTable } from "./commands.ts";
export {
  type ApplicationContext,
  type ApplicationOptions,
  createApplication,
  type Send,
  type StandardEvent,
} from "./create-application.ts";
export type * from "./library/records.ts";
export {
  type Filing,
  type FittingStore,
  type Outcome,
  type Page,
  type RecordingQuery,
  type RecordingStore,
  type RiderStore,
  type Sample,
  type Store,
  StoreError,
  type TakeInfo,
  type TakeStore,
  type TextStore,
} from "./library/store.ts";
export {
  type LinkEvent,
  type LinkStatus,
  type LinkStatusEvent,
  LinkWatcher,
  type MatDescription,
} from "./link.ts";
export type * from "./saddle/events.ts";
export { type SaddleOptions, saddleApplication } from "./saddle/saddle.ts";
export type { SensorChannel } from "./saddle/sensors/channel.ts";
export type { Trainer } from "./saddle/trainer/trainer.ts";
export * from "./sitbones/index.ts";
