import { Option } from "commander";
import { integerIn, withStackOptions } from "./cli/options.ts";
import { newProgram, runProgram } from "./cli/program.ts";

// Each command loads its own code when it runs.
const sattel = newProgram("sattel").description("Reads Bluetooth pressure mats, for bike fitting.");

withStackOptions(sattel.command("serve"))
  .description("run the whole stack, and serve the fitter's page")
  .addOption(
    new Option(
      "--agent <COMMAND>",
      "read the mat through this program, such as the vendor's btagent.py",
    ).conflicts(["transport", "profile", "adapter"]),
  )
  .option("--port <N>", "the port to listen on; 0 picks a free one", integerIn(0, 65_535), 8080)
  .option("--host <H>", "the address to listen on", "127.0.0.1")
  .action(async (options) => (await import("./commands/serve.ts")).serve(options));

await runProgram(sattel);
