export type { OpenPort, SerialBinding } from "./binding.ts";
export type { ListedPort } from "./listed-port.ts";
export { type SerialTransportOptions, serialTransport } from "./transport.ts";
