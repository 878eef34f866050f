/** The server could not start; the message names the cause. */
export class ServerError extends Error {
  override readonly name = "ServerError";
}
