import type { SerialFormat } from "@sattel/devices/modbus";
import type { WireOptions } from "@sattel/devices/node";
import { type Command, InvalidArgumentError, Option } from "commander";
import { integerIn, numberIn, type RadioOptions, withRadioOptions } from "../../cli/options.ts";

export interface DriverOptions {
  readonly driver?: string;
  readonly model?: string;
  readonly registers?: string;
  readonly wheel?: number;
}

export interface SerialOptions extends Pick<WireOptions, "parity" | "dataBits" | "stopBits" | "rts"> {
  readonly baud?: number;
  readonly rtsDelay?: number;
}

export interface SensorOptions extends DriverOptions, RadioOptions, SerialOptions {
  readonly minRssi?: number;
  readonly address?: readonly number[];
  readonly writeUuid?: string;
  readonly notifyUuid?: string;
  readonly timeout?: number;
}

export function withDriverOptions(command: Command): Command {
  return command
    .option("--model <FILE>", "a multimeter's model file")
    .option("--registers <FILE>", "a list of Modbus registers, in place of the driver's own")
    .option("--wheel <MM>", "the wheel's circumference, for speed", numberIn(100, 10_000));
}

export function withSensorOptions(command: Command): Command {
  return withSerialOptions(withDriverOptions(withRadioOptions(command)))
    .argument(
      "<DEVICE>",
      "a Bluetooth name, address or id, tcp://HOST:PORT, rtu+tcp://HOST:PORT, or a serial port",
    )
    .option("--min-rssi <DBM>", "pass over devices with a weaker signal, such as -70", parseRssi)
    .option("--driver <D>", "the driver (default: the one that recognises the device)")
    .option("--address <N,…>", "the Modbus address, or several behind a hub", (text) =>
      text.split(",").map(integerIn(0, 255)),
    )
    .option("--write-uuid <[SERVICE/]UUID>", "where Modbus requests go", checkUuids)
    .option("--notify-uuid <[SERVICE/]UUID>", "where Modbus replies come from", checkUuids)
    .option("--timeout <SECONDS>", "how long a Modbus reply may take", numberIn(0.01, 600));
}

export function withSerialOptions(command: Command): Command {
  return command
    .option(
      "--baud <N>",
      "a serial port's speed (default: 9600 for Renogy, otherwise 115200)",
      integerIn(50, 4_000_000),
    )
    .addOption(
      new Option("--parity <P>", "a serial port's parity (default: none)").choices(["none", "even", "odd"]),
    )
    .option("--data-bits <N>", "a serial port's data bits (default: 8)", integerIn(5, 8))
    .option("--stop-bits <N>", "a serial port's stop bits (default: 1)", integerIn(1, 2))
    .addOption(
      new Option("--rts <LEVEL>", "for RS-485: the level of RTS while sending").choices(["up", "down"]),
    )
    .option("--rts-delay <MS>", "the pause after and before switching RTS", integerIn(0, 1000));
}

/** What the user gave, and otherwise what the driver's devices use. */
export function wireOptionsFrom(given: SerialOptions, usual: SerialFormat = {}): WireOptions {
  return {
    baudRate: given.baud ?? usual.baudRate,
    parity: given.parity ?? usual.parity,
    dataBits: given.dataBits ?? usual.dataBits,
    stopBits: given.stopBits ?? usual.stopBits,
    rts: given.rts,
    rtsDelayMs: given.rtsDelay,
  };
}

function parseRssi(text: string): number {
  if (/^-\d{1,3}$/.test(text) && Number(text) >= -127) return Number(text);
  throw new InvalidArgumentError("Give a strength from -127 to -1 dBm, such as -70.");
}

function checkUuids(text: string): string {
  if (/^([\da-fx-]+\/)?[\da-fx-]+$/i.test(text)) return text;
  throw new InvalidArgumentError("Give a UUID, or SERVICE/UUID, such as ffd0/ffd1.");
}
