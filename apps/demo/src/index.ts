export type { ApplicationFactory, RunningStack, StackOptions } from "./stack/options.ts";
export { startStack } from "./stack.ts";
export { openTransport, type TransportOptions } from "./transports/open.ts";
