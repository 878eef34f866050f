/// <reference lib="esnext.disposable" preserve="true" />
export { BTSattel } from "./btsattel.ts";
export { type Clock, systemClock } from "./clock.ts";
export type { ImageStream } from "./image-queue.ts";
export { Backoff } from "./timing.ts";
export type * from "./types.ts";
