import { type Command, Option } from "commander";
import { numberIn, withRadioOptions } from "../../cli/options.ts";

export function addBluetoothCommands(sattel: Command): void {
  withRadioOptions(sattel.command("scan"))
    .description("list the Bluetooth devices that are near")
    .option("--classic", "find Bluetooth Classic devices, by inquiry (Linux)")
    .option("--seconds <N>", "how long to listen (default: 5, and 15 for Classic)", numberIn(0.1, 3600))
    .option("--service <UUID...>", "list only devices that advertise one of these services")
    .option("--json", "print a JSON array")
    .action(async (options) => (await import("./scan.ts")).scan(options));

  withRadioOptions(sattel.command("gatt"))
    .description("show a device's services, and the values that can be read")
    .argument("<DEVICE>", "its name, address or id")
    .option("--classic", "list a Bluetooth Classic device's services, from SDP (Linux)")
    .option("--pair", "pair first, to read protected values")
    .addOption(
      new Option("--passkey <DIGITS>", "pair with this passkey, in place of being asked").implies({
        pair: true,
      }),
    )
    .option("--json", "print a JSON object")
    .action(async (device, options) => (await import("./gatt.ts")).gatt(device, options));

  withRadioOptions(sattel.command("forget"))
    .description("remove this machine's bond with a device, so that it pairs afresh")
    .argument("<DEVICE>", "its name, address or id")
    .action(async (device, options) => (await import("./forget.ts")).forget(device, options));

  withRadioOptions(sattel.command("doctor"))
    .description("find out why Bluetooth does not work")
    .action(async (options) => (await import("./doctor.ts")).doctor(options));
}
