import type { Reading, Values } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import type { Modbus, RequestOptions } from "./bus.ts";
import { describeRange, ModbusException } from "./errors.ts";
import { type Block, decodeRegisters, type RegisterMap, type Registers, unitsOf } from "./register-map.ts";

export async function readBlock(
  bus: Modbus,
  address: number,
  { table = "holding", start, count }: Block,
  options?: RequestOptions,
): Promise<Registers> {
  const method = (
    { holding: "readHolding", input: "readInput", coil: "readCoils", discrete: "readDiscrete" } as const
  )[table];
  const values = await bus[method](address, start, count, options);
  return { table, start, words: Array.from<number | boolean, number>(values, Number) };
}

/**
 * Reads a map's blocks in turn. A block that fails is named in `partial`, and the others still count.
 * If none gives data, this throws the first failure.
 */
export async function pollRegisters(
  bus: Modbus,
  address: number,
  map: RegisterMap,
  options?: RequestOptions,
): Promise<Omit<Reading, "t">> {
  const read: Registers[] = [];
  const partial: string[] = [];
  let firstFailure: DeviceError | undefined;
  for (const block of map.blocks) {
    const table = block.table ?? map.table ?? "holding";
    try {
      read.push(await readBlock(bus, address, { ...block, table }, options));
    } catch (error) {
      if (!(error instanceof DeviceError) || error.code === "invalid") throw error;
      firstFailure ??= error;
      if (block.optional && meansAbsent(error)) continue;
      partial.push(`${describeRange(table, block.start, block.count)}: ${error.message}`);
    }
  }
  if (read.length === 0) throw firstFailure ?? new DeviceError("invalid", "There is no register to read");
  return { values: decodeRegisters(map, read), units: unitsOf(map), ...(partial.length > 0 && { partial }) };
}

/** A damaged reply or a busy device says nothing about whether the registers exist. */
function meansAbsent(error: DeviceError): boolean {
  return error instanceof ModbusException ? error.exception <= 4 : error.code === "no-answer";
}

export type Polled<V extends Values> = Omit<Reading<V>, "t">;
