export type * from "./capture.ts";
export { CaptureError } from "./capture-error.ts";
export { type CapturedImage, captureImages, decodeCapture } from "./decode.ts";
export { isCapture, MAX_CAPTURE_BYTES, type ReadOptions, readCapture } from "./read.ts";
