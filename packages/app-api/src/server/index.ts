export { type RunningServer, ServerError, type ServerOptions, startServer } from "./server.ts";
