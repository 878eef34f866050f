export type { ListedPort, OpenPort, SerialBinding } from "./binding.ts";
export { type SerialTransportOptions, serialTransport } from "./transport.ts";
