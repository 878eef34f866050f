import { once } from "node:events";
import { type Bank, parseRegisterList, type SimulatedUnit, type Table } from "@sattel/devices/modbus";
import { serveModbus } from "@sattel/devices/node";
import { interruption } from "../../cli/program.ts";
import { UserError } from "../../cli/user-error.ts";
import { readJsonFile } from "../../files/json-file.ts";
import { type SerialOptions, wireOptionsFrom } from "./options.ts";

interface ServeOptions extends SerialOptions {
  readonly listen?: string;
  readonly registers?: string;
  readonly address: number;
}

type Banks = Record<Table, Bank>;

const ASSIGNMENT = /^(holding|input|coil|discrete):(\d+|0x[\da-f]+)=(.+)$/;
const MAX_REGISTER = 0xffff;

export async function serveRegisters(assignments: readonly string[], options: ServeOptions): Promise<void> {
  const { listen, registers, address } = options;
  if (registers === undefined && assignments.length === 0)
    throw new UserError("There is nothing to serve. Give --registers, or values such as holding:0=1,2,3");
  const banks: Banks = { holding: {}, input: {}, coil: {}, discrete: {} };
  const list =
    registers === undefined ? undefined : await readJsonFile("register list", registers, parseRegisterList);
  for (const { table = "holding", start, count } of list?.blocks ?? [])
    for (let index = 0; index < count; index++) banks[table][start + index] = 0;
  for (const assignment of assignments) assign(banks, assignment);

  const onWrite: SimulatedUnit["onWrite"] = (register, value, table) =>
    void console.log(`${table}:${register}=${value}`);
  const signal = interruption();
  const server = await serveModbus({
    ...wireOptionsFrom(options),
    listen,
    units: [{ address, ...banks, onWrite }],
  });
  console.error(`Serving Modbus address ${address} on ${server.target}`);
  const failure = signal.aborted
    ? undefined
    : await Promise.race([server.ended, once(signal, "abort").then(() => undefined)]);
  await server.close();
  if (failure) throw failure;
}

function assign(banks: Banks, assignment: string): void {
  const [, table, start, values] = ASSIGNMENT.exec(assignment.toLowerCase()) ?? [];
  if (!values)
    throw new UserError(`"${assignment}" is not TABLE:REGISTER=VALUES, such as input:0x3100=1250,300`);
  const isBit = table === "coil" || table === "discrete";
  for (const [index, text] of values.split(",").entries()) {
    const value = isBit ? bitOf(text.trim()) : wordOf(text.trim());
    if (value === undefined)
      throw new UserError(`${table}:${start} takes ${isBit ? "off or on" : "0 to 65535"}, not "${text}"`);
    if (Number(start) + index > MAX_REGISTER)
      throw new UserError(`${table}:${start} runs past register ${MAX_REGISTER}`);
    banks[table as Table][Number(start) + index] = value;
  }
}

function bitOf(text: string): number | undefined {
  return /^(on|true|1)$/.test(text) ? 1 : /^(off|false|0)$/.test(text) ? 0 : undefined;
}

function wordOf(text: string): number | undefined {
  return /^(\d+|0x[\da-f]+)$/.test(text) && Number(text) <= 0xffff ? Number(text) : undefined;
}
