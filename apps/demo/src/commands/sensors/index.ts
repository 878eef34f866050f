import { type Command, InvalidArgumentError, Option } from "commander";
import { integerIn, numberIn, withMqttOptions } from "../../cli/options.ts";
import { withDriverOptions, withSensorOptions, withSerialOptions } from "./options.ts";

export function addSensorCommands(sattel: Command): void {
  withMqttOptions(withSensorOptions(sattel.command("read")))
    .description("print the readings of a sensor, a meter or a Modbus device")
    .addOption(new Option("--json", "print a line of JSON for each reading").conflicts("csv"))
    .option("--csv", "print a row of CSV for each reading")
    .addOption(new Option("--once", "stop after one reading of each device").conflicts("count"))
    .option("--count <N>", "stop after this many readings", integerIn(1, 1_000_000_000))
    .option("--interval <SECONDS>", "between polls, for a device that must be asked", numberIn(0.05, 86_400))
    .option("--everything", "show raw packets, and a multimeter's unchanged frames")
    .option("--history <DAYS>", "read a Renogy device's daily history instead", integerIn(1, 1024))
    .option("--totals <FILE>", "keep a shunt's energy totals there")
    .action(async (device, options) => (await import("./read.ts")).read(device, options));

  withSensorOptions(sattel.command("set"))
    .description("change a device's settings, and read them back")
    .argument("<KEY=VALUE...>", "such as load=on, brightness=40 or holding:16=1,2,3")
    .option("--json", "print what was read back as JSON")
    .action(async (device, settings, options) => (await import("./set.ts")).set(device, settings, options));

  withSerialOptions(sattel.command("serve-modbus"))
    .description("serve registers to Modbus clients, and print what they write")
    .argument("[TABLE:REGISTER=VALUES...]", "such as holding:0=1,2,3 or coil:2=on")
    .option("--registers <FILE>", "a list of the registers that exist, each 0 at first")
    .option(
      "--listen <WIRE>",
      "tcp://HOST:PORT, rtu+tcp://HOST:PORT, or a serial port (default: tcp://127.0.0.1:1502)",
    )
    .option("--address <N>", "the Modbus address", integerIn(1, 255), 1)
    .action(async (values, options) => (await import("./serve-modbus.ts")).serveRegisters(values, options));

  withDriverOptions(sattel.command("parse"))
    .description("decode packets with no radio, and print one JSON object")
    .argument("[HEX...]", "successive packets")
    .requiredOption("--driver <D>", "the driver")
    .option("--request <HEX>", "the Modbus request that the packets answer")
    .option(
      "--start-register <N>",
      "the reply's first register, where the request is not known",
      parseRegister,
    )
    .option("--family <F>", "the start of the device's name, such as RNGRBP")
    .action(async (packets, options) => (await import("./parse.ts")).parse(packets, options));
}

function parseRegister(text: string): number {
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && Number(text) <= 0xffff) return Number(text);
  throw new InvalidArgumentError("Give a register from 0 to 65535, such as 256 or 0x100.");
}
