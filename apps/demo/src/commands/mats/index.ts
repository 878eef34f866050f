import type { Command } from "commander";
import { numberIn, repeated, withMatSize, withRadioOptions } from "../../cli/options.ts";

/** For the commands that record a device, and so must get it to send. */
function withListenOptions(command: Command, seconds: string): Command {
  return withRadioOptions(command)
    .option("--seconds <N>", `how long to listen (default: ${seconds})`, numberIn(0.1, 86_400))
    .option(
      "--write <[SERVICE/]CHARACTERISTIC=HEX>",
      "write this after subscribing; may be repeated. Nothing else is written.",
      repeated,
    )
    .option("--profile <P>", "start and poll the mat as this profile says")
    .option(
      "--poll <REQUEST>",
      "ask for each image: HEX, [SERVICE/]CHARACTERISTIC=HEX or read:[SERVICE/]CHARACTERISTIC",
    );
}

export function addMatCommands(sattel: Command): void {
  withListenOptions(sattel.command("capture"), "until Ctrl-C")
    .description("record all that a device notifies")
    .argument("<DEVICE>", "its name, address or id")
    .requiredOption("-o, --output <FILE>", "the capture to write")
    .option("--force", "replace that file if it exists")
    .action(async (device, options) => (await import("./capture.ts")).capture(device, options));

  withMatSize(withListenOptions(sattel.command("learn"), "10"))
    .description("work out a mat's format, and save it as a profile")
    .argument(
      "<CAPTURE|DEVICE>",
      "a capture, a Bluetooth log or raw bytes (.bin), or a device's name, address or id",
    )
    .option("--expect <LINES>", "a file of lines that the vendor's agent printed during the capture")
    .option("--no-built-in", "do not try the built-in profiles first")
    .option("-o, --output <PROFILE>", "the file to write (default: where btagent and serve find it)")
    .option("--device <NAME>", "which device of a Bluetooth log (default: the one that sent most)")
    .action(async (source, options) => (await import("./learn.ts")).learn(source, options));

  withMatSize(sattel.command("decode"))
    .description("print a capture's images as btagent lines")
    .argument("<CAPTURE>", "a capture, a Bluetooth log or raw bytes (.bin)")
    .requiredOption("--profile <P>", 'how to read the mat: a file, or a name from "sattel profiles"')
    .option("--device <NAME>", "which device of a Bluetooth log (default: the one that sent most)")
    .action(async (file, options) => (await import("./decode.ts")).decode(file, options));

  sattel
    .command("profiles")
    .description("list the built-in and the saved profiles")
    .argument("[NAME]", "print this one whole, as JSON to edit")
    .option("--json", "print a JSON array")
    .action(async (name, options) => (await import("./profiles.ts")).profiles(name, options));
}
