import { type Command, Option } from "commander";
import { integerIn, repeated, withMatOptions, withMqttOptions } from "../../cli/options.ts";

export function addServeCommand(sattel: Command): void {
  withMqttOptions(withMatOptions(sattel.command("serve")))
    .description("run the whole stack, and serve the fitter's page")
    .addOption(
      new Option(
        "--agent <COMMAND>",
        "read the mat through this program, such as the vendor's btagent.py",
      ).conflicts(["transport", "profile", "adapter", "mat"]),
    )
    .option("--mat <NAME>", "the mat's name or address, where nothing else shows that it is one")
    .option("--port <N>", "the port to listen on; 0 picks a free one", integerIn(0, 65_535), 8080)
    .option("--host <H>", "the address to listen on", "127.0.0.1")
    .option("--data <DIR>", "where riders and recordings are kept (default: your data folder)")
    .addOption(
      new Option("--token <TOKEN>", "what clients must show (default: beyond loopback, one kept in DIR)").env(
        "SATTEL_TOKEN",
      ),
    )
    .option("--no-token", "let in everybody who can reach the address, for old Velobox clients")
    .option("--allow-origin <URL...>", "other sites whose pages may use the server")
    .option("--app <FILE>", "also serve the application that this module exports; may be repeated", repeated)
    .option("--heart-rate [DEVICE]", "also read that heart-rate strap, or the first one heard")
    .option("--power [DEVICE]", "also read that power meter or trainer, or the first one heard")
    .option("--cadence [DEVICE]", "also read that cadence sensor, or the first one heard")
    .option(
      "--trainer [DEVICE]",
      "also read that trainer, or the first one heard, and let clients set its power",
    )
    .action(async (options) => (await import("./serve.ts")).serve(options));
}
