import { type Command, Option } from "commander";
import {
  integerIn,
  numberIn,
  withListenOptions,
  withMatFacts,
  withMatSize,
  withRadioOptions,
  withStackOptions,
} from "./cli/options.ts";
import { complain, newProgram, runProgram } from "./cli/program.ts";
import { addSensorCommands } from "./sensors/commands.ts";
import { withMqttOptions } from "./sensors/options.ts";

/** For the commands that must get a mat to send. */
function withPollOptions(command: Command): Command {
  return command
    .option("--profile <P>", "start and poll the mat as this profile says")
    .option(
      "--poll <REQUEST>",
      "ask for each image: HEX, [SERVICE/]CHARACTERISTIC=HEX or read:[SERVICE/]CHARACTERISTIC",
    );
}

// Each command loads its own code when it runs.
const sattel = newProgram("sattel").description("Reads Bluetooth pressure mats, for bike fitting.");

withMqttOptions(withStackOptions(sattel.command("serve")))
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
  .option("--heart-rate [DEVICE]", "also read that heart-rate strap, or the first one heard")
  .option("--power [DEVICE]", "also read that power meter, or the first one heard")
  .option("--cadence [DEVICE]", "also read that cadence sensor, or the first one heard")
  .action(async (options) => (await import("./commands/serve.ts")).serve(options));

withMatFacts(sattel.command("analyze"))
  .description("work out the figures of a recording")
  .argument("<FILE>", "a btagent log, a table, or a Tekscan, XSENSOR or Sattel export; - for standard input")
  .option("--json", "print a JSON object")
  .option("--each", "print a line of JSON for each image")
  .option("--sensor <N>", "which of the file's sensors to read (default: 1)", integerIn(1, 999))
  .option("--png <FILE>", "also write the mean image as a heat map")
  .action(async (file, options) => (await import("./commands/analyze.ts")).analyze(file, options));

withPollOptions(withListenOptions(sattel.command("capture"), "until Ctrl-C"))
  .description("record all that a device notifies")
  .argument("<DEVICE>", "its name, address or id")
  .requiredOption("-o, --output <FILE>", "the capture to write")
  .option("--force", "replace that file if it exists")
  .action(async (device, options) => (await import("./commands/capture.ts")).capture(device, options));

withMatSize(withPollOptions(withListenOptions(sattel.command("learn"), "10")))
  .description("work out a mat's format, and save it as a profile")
  .argument(
    "<CAPTURE|DEVICE>",
    "a capture, a Bluetooth log or raw bytes (.bin), or a device's name, address or id",
  )
  .option("--expect <LINES>", "a file of lines that the vendor's agent printed during the capture")
  .option("--no-built-in", "do not try the built-in profiles first")
  .option("-o, --output <PROFILE>", "the file to write (default: where btagent and serve find it)")
  .option("--device <NAME>", "which device of a Bluetooth log (default: the one that sent most)")
  .action(async (source, options) => (await import("./commands/learn.ts")).learn(source, options));

withMatSize(sattel.command("decode"))
  .description("print a capture's images as btagent lines")
  .argument("<CAPTURE>", "a capture, a Bluetooth log or raw bytes (.bin)")
  .requiredOption("--profile <P>", 'how to read the mat: a file, or a name from "sattel profiles"')
  .option("--device <NAME>", "which device of a Bluetooth log (default: the one that sent most)")
  .action(async (file, options) => (await import("./commands/decode.ts")).decode(file, options));

sattel
  .command("profiles")
  .description("list the built-in and the saved profiles")
  .argument("[NAME]", "print this one whole, as JSON to edit")
  .option("--json", "print a JSON array")
  .action(async (name, options) => (await import("./commands/profiles.ts")).profiles(name, options));

addSensorCommands(sattel);

withRadioOptions(sattel.command("scan"))
  .description("list the Bluetooth devices that are near")
  .option("--classic", "find Bluetooth Classic devices, by inquiry (Linux)")
  .option("--seconds <N>", "how long to listen (default: 5, and 15 for Classic)", numberIn(0.1, 3600))
  .option("--service <UUID...>", "list only devices that advertise one of these services")
  .option("--json", "print a JSON array")
  .action(async (options) => (await import("./commands/scan.ts")).scan(options));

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
  .action(async (device, options) => (await import("./commands/gatt.ts")).gatt(device, options));

withRadioOptions(sattel.command("forget"))
  .description("remove this machine's bond with a device, so that it pairs afresh")
  .argument("<DEVICE>", "its name, address or id")
  .action(async (device, options) => (await import("./commands/forget.ts")).forget(device, options));

withRadioOptions(sattel.command("doctor"))
  .description("find out why Bluetooth does not work")
  .action(async (options) => (await import("./commands/doctor.ts")).doctor(options));

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") complain("sattel", `Cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

await runProgram(sattel);
