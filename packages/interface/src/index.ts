export { BTSattel } from "./btsattel.ts";
export { type Clock, systemClock } from "./clock.ts";
export type { ImageStream } from "./image-queue.ts";
export type * from "./types.ts";
