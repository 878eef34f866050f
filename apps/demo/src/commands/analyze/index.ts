import type { Command } from "commander";
import { integerIn, withMatFacts } from "../../cli/options.ts";

export function addAnalyzeCommand(sattel: Command): void {
  withMatFacts(sattel.command("analyze"))
    .description("work out the figures of a recording")
    .argument(
      "<FILE>",
      "a btagent log, a table, or a Tekscan, XSENSOR or Sattel export; - for standard input",
    )
    .option("--json", "print a JSON object")
    .option("--each", "print a line of JSON for each image")
    .option("--sensor <N>", "which of the file's sensors to read (default: 1)", integerIn(1, 999))
    .option("--png <FILE>", "also write the mean image as a heat map")
    .action(async (file, options) => (await import("./analyze.ts")).analyze(file, options));
}
