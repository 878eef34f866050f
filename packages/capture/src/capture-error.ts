/** A file that cannot be read as a capture. The message names the cause, to follow the name of the file. */
export class CaptureError extends Error {
  override readonly name = "CaptureError";
}
