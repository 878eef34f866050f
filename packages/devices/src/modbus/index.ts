export { type BluetoothModbusOptions, type BridgeUuids, modbusOverBluetooth } from "./bluetooth.ts";
export type { Modbus, RequestOptions } from "./bus.ts";
export type { DisposableModbusDriver, ModbusDriver, ModbusOptions, SerialFormat } from "./driver.ts";
export { ModbusException } from "./errors.ts";
export { type Request as ModbusRequest, type Table, withCrc } from "./frame.ts";
export { modbus } from "./modbus.ts";
export { type ChooseMap, parseReply } from "./parse.ts";
export { pollRegisters } from "./poll.ts";
export { type AddressPollPlan, pollAddresses } from "./readings.ts";
export { parseRegisterList } from "./register-list.ts";
export {
  type Block,
  type ComputedField,
  decodeRegisters,
  type Field,
  type RegisterField,
  type RegisterMap,
  type Registers,
  unitsOf,
  type WordAt,
} from "./register-map.ts";
export { applySetting, describeSettings, type Setting, type Settings } from "./settings.ts";
export {
  type Bank,
  bankOf,
  type ReplyFault,
  type SimulatedModbusOptions,
  type SimulatedUnit,
  simulatedModbus,
} from "./simulated.ts";
