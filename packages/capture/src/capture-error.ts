import { recogniseAcrossCopies } from "@sattel/protocol";

/** A file that cannot be read as a capture. The message names the cause, to follow the name of the file. */
export class CaptureError extends Error {
  static {
    recogniseAcrossCopies(CaptureError, "CaptureError");
  }

  override readonly name = "CaptureError";
}
