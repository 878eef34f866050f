export { type NobleTransportOptions, nobleTransport } from "./transport.ts";
export { probeAddon } from "./probe-addon.ts";
