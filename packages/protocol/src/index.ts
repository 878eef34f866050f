export { CONTROLLER_PREFIX, DEFAULT_GRID } from "./defaults.ts";
export { fromHex, toHex } from "./hex.ts";
export type * from "./launcher.ts";
export { formatMessage, parseAgentLine } from "./lines/agent-line.ts";
export { formatCommand, MAX_COMMAND_BYTES, parseCommand } from "./lines/commands.ts";
export { formatImage } from "./lines/image-line.ts";
export { LineSplitter } from "./lines/line-splitter.ts";
export { printable } from "./lines/printable.ts";
export type * from "./messages.ts";
