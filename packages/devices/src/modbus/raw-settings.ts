import type { Values } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { checkRange, type Modbus, type RequestOptions } from "./bus.ts";
import { ModbusException } from "./errors.ts";
import { readBlock } from "./poll.ts";
import type { Block } from "./register-map.ts";
import { checkedCode, type Setting } from "./settings.ts";

export const RAW_SETTINGS = {
  "holding:REGISTER": "0 to 65535, or a list such as 1,2,3",
  "coil:N": "off or on, or a list such as on,off,on",
  "write-read:REGISTER:READ_START:READ_COUNT": "0 to 65535, or a list such as 1,2,3",
} as const;

/** How one kind of device wants its registers written. */
interface WriteRules {
  /** It lacks function 6. */
  readonly writesMany?: boolean;
  /** It takes these registers only in one write. */
  readonly together?: Block;
}

type Apply = (bus: Modbus, address: number, options: RequestOptions) => Promise<Values>;

const NUMBER = String.raw`(\d+|0[xX][\da-fA-F]+)`;
const WRITE = new RegExp(`^(holding|coil):${NUMBER}$`);
const WRITE_AND_READ = new RegExp(`^write-read:${NUMBER}:${NUMBER}:${NUMBER}$`);
const WORD: Setting = { register: 0, range: [0, 0xffff] };
const COIL: Setting = { register: 0, table: "coil" };
const ILLEGAL_FUNCTION = 1;

/** Checks a setting that names registers by number. Undefined if the key is not of that form. */
export function rawSetting(key: string, text: string, rules: WriteRules = {}): Apply | undefined {
  const [, table, number] = WRITE.exec(key) ?? [];
  const [, written, readStart, readCount] = WRITE_AND_READ.exec(key) ?? [];
  if (!table && !written) return undefined;
  const bracketed = /^\s*\[(.*)\]\s*$/.exec(text)?.[1];
  const values = (bracketed ?? text)
    .split(",")
    .map((item) => checkedCode(table === "coil" ? COIL : WORD, key, item));
  if (written)
    return writeAndRead(Number(written), values, { start: Number(readStart), count: Number(readCount) });

  const isList = bracketed !== undefined || values.length > 1;
  const block = {
    table: table === "coil" ? "coil" : "holding",
    start: Number(number),
    count: values.length,
  } as const;
  checkRange(block.start, block.count, 0x10000);
  const shown = (codes: readonly number[]) => {
    if (table !== "coil") return isList ? codes : codes[0];
    return isList ? codes.map((on) => (on ? "on" : "off")) : codes[0] === 1;
  };
  return async (bus, address, options) => {
    const read = async (range: Block) => Array.from((await readBlock(bus, address, range, options)).words);
    const whole = widened(block, rules.together);
    const all = whole.count > block.count ? await read(whole) : [...values];
    all.splice(block.start - whole.start, values.length, ...values);
    await write(bus, address, whole, all, isList || (rules.writesMany ?? false), options);
    const held = await read(block);
    if (held.every((code, index) => code === values[index])) return { [key]: shown(held) };
    throw new DeviceError(
      "not-applied",
      `${key} was set to ${shown(values)}, but reads back as ${shown(held)}`,
    );
  };
}

/** Takes in the whole group, if the block touches it. */
function widened(block: Block, group: Block | undefined): Block {
  const end = ({ start, count }: Block): number => start + count;
  if (!group || end(block) <= group.start || end(group) <= block.start) return block;
  const start = Math.min(block.start, group.start);
  return { ...block, start, count: Math.max(end(block), end(group)) - start };
}

async function write(
  bus: Modbus,
  address: number,
  { table, start }: Block,
  values: readonly number[],
  asMany: boolean,
  options: RequestOptions,
): Promise<void> {
  const [first = 0] = values;
  if (!asMany && values.length === 1) {
    try {
      return await (table === "coil"
        ? bus.writeCoil(address, start, first === 1, options)
        : bus.writeRegister(address, start, first, options));
    } catch (error) {
      // Some devices have only the functions for several values.
      if (!(error instanceof ModbusException && error.exception === ILLEGAL_FUNCTION)) throw error;
    }
  }
  return table === "coil"
    ? bus.writeCoils(address, start, values.map(Boolean), options)
    : bus.writeRegisters(address, start, values, options);
}

/** What is written is often a command, and what is read its result, so nothing is compared. */
function writeAndRead(start: number, values: readonly number[], read: Block): Apply {
  return async (bus, address, options) => {
    if (!bus.writeAndReadRegisters) throw new DeviceError("invalid", "This bus lacks function 23");
    const words = await bus.writeAndReadRegisters(address, { start, values }, read, options);
    return Object.fromEntries(Array.from(words, (word, index) => [`holding_${read.start + index}`, word]));
  };
}
