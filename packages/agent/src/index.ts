/// <reference lib="esnext.disposable" preserve="true" />
export { type Agent, createAgent } from "./agent.ts";
export { inProcessAgent } from "./in-process.ts";
export type { AgentOptions, AgentOutput, DecoderFunction } from "./options.ts";
