/// <reference lib="esnext.disposable" preserve="true" />
export { type AccessOptions, isLoopback } from "./access.ts";
export { type RunningServer, type ServerOptions, startServer } from "./server.ts";
export { ServerError } from "./server-error.ts";
