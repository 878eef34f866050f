export { type NobleTransportOptions, nobleTransport } from "./transport.ts";
