export { probeAddon } from "./probe-addon.ts";
export { type NobleTransportOptions, nobleTransport } from "./transport.ts";
