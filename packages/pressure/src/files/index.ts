export { type ReadOptions, type Recording, readRecording } from "./read.ts";
export { RecordingError } from "./recording-error.ts";
export { prepareReplay, type Replayable } from "./replayable.ts";
export { csvCell, type RecordingToWrite, type WritableFormat, writeRecording } from "./write.ts";
