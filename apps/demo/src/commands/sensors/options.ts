import { type Command, InvalidArgumentError } from "commander";
import { integerIn, numberIn, type RadioOptions, withRadioOptions } from "../../cli/options.ts";

export interface DriverOptions {
  readonly driver?: string;
  readonly model?: string;
  readonly registers?: string;
  readonly wheel?: number;
}

export interface SensorOptions extends DriverOptions, RadioOptions {
  readonly address?: readonly number[];
  readonly writeUuid?: string;
  readonly notifyUuid?: string;
  readonly baud?: number;
  readonly timeout?: number;
}

export function withDriverOptions(command: Command): Command {
  return command
    .option("--model <FILE>", "a multimeter's model file")
    .option("--registers <FILE>", "a list of Modbus registers, in place of the driver's own")
    .option("--wheel <MM>", "the wheel's circumference, for speed", numberIn(100, 10_000));
}

export function withSensorOptions(command: Command): Command {
  return withDriverOptions(withRadioOptions(command))
    .argument("<DEVICE>", "a Bluetooth name, address or id, tcp://HOST:PORT, or a serial port")
    .option("--driver <D>", "the driver (default: the one that recognises the device)")
    .option("--address <N,…>", "the Modbus address, or several behind a hub", (text) =>
      text.split(",").map(integerIn(1, 255)),
    )
    .option("--write-uuid <[SERVICE/]UUID>", "where Modbus requests go", checkUuids)
    .option("--notify-uuid <[SERVICE/]UUID>", "where Modbus replies come from", checkUuids)
    .option("--baud <N>", "a serial port's speed", integerIn(50, 4_000_000))
    .option("--timeout <SECONDS>", "how long a Modbus reply may take", numberIn(0.01, 600));
}

function checkUuids(text: string): string {
  if (/^([\da-fx-]+\/)?[\da-fx-]+$/i.test(text)) return text;
  throw new InvalidArgumentError("Give a UUID, or SERVICE/UUID, such as ffd0/ffd1.");
}
