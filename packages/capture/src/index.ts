export type * from "./capture.ts";
export { CaptureError } from "./capture-error.ts";
export { type CapturedImage, captureImages, decodeCapture } from "./decode.ts";
export * from "./learn/index.ts";
export { type CapturingOptions, capturing } from "./live/capturing.ts";
export {
  type Listened,
  type Listening,
  type ListenOptions,
  type ListenPoll,
  type ListenWrite,
  listenToAll,
} from "./live/listen.ts";
export { LiveCapture, type LiveCaptureOptions } from "./live/live-capture.ts";
export { rateSerialSample, type SerialSampleRating } from "./live/speed-evidence.ts";
export { isCapture, MAX_CAPTURE_BYTES, type ReadOptions, readCapture } from "./read.ts";
export { type ReplayOptions, replayTransport } from "./replay/transport.ts";
