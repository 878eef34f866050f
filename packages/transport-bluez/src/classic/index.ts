export type { ClassicService } from "./sdp.ts";
export type { RunTool, ToolOutput } from "./tools.ts";
export { type ClassicTransport, type ClassicTransportOptions, classicTransport } from "./transport.ts";
