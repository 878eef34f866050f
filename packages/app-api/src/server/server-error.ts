import { recogniseAcrossCopies } from "@sattel/protocol";

/** The server could not start; the message names the cause. */
export class ServerError extends Error {
  static {
    recogniseAcrossCopies(ServerError, "ServerError");
  }

  override readonly name = "ServerError";
}
