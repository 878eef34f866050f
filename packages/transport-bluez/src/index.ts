export type * from "./bus/bus.ts";
export { type BluezTransportOptions, bluetoothdAnswers, bluezTransport } from "./transport.ts";
