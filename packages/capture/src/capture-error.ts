import { recogniseAcrossCopies } from "@sattel/protocol";

/**
 * A file that cannot be read as a capture. The message names the cause, and is worded to follow the file's
 * name.
 */
export class CaptureError extends Error {
  static {
    recogniseAcrossCopies(CaptureError, "CaptureError");
  }

  override readonly name = "CaptureError";
}
