/** A file that cannot be read as a capture. The message names the cause, and reads on from "Cannot read FILE: ". */
export class CaptureError extends Error {
  override readonly name = "CaptureError";
}
