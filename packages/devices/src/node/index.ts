export type { WireOptions } from "./options.ts";
export { type ModbusServer, type ModbusServerOptions, serveModbus } from "./server.ts";
export { openModbusWire } from "./wire.ts";
