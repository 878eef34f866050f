export { openModbusWire, type WireOptions } from "./wire.ts";
