export { type ReadOptions, type Recording, readRecording } from "./read.ts";
export { RecordingError } from "./recording-error.ts";
export { csvCell, type RecordingToWrite, type WritableFormat, writeRecording } from "./write.ts";
