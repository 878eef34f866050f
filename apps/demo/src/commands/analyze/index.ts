import { type Command, InvalidArgumentError } from "commander";
import { integerIn, numberIn, withMatFacts } from "../../cli/options.ts";

export function addAnalyzeCommand(sattel: Command): void {
  withMatFacts(sattel.command("analyze"))
    .description("work out the figures of a recording")
    .argument(
      "<FILE>",
      "a btagent log, a table, an .xlsx or .npy file, or a Sattel, Tekscan, XSENSOR, Tactilus, pliance, emed or footscan export, also gzipped; - for standard input",
    )
    .option("--json", "print a JSON object")
    .option("--each", "print a line of JSON for each image")
    .option("--sensor <N>", "which of the file's sensors to read (default: 1)", integerIn(1, 999))
    .option("--turn <DEGREES>", "turn the images clockwise by 90, 180 or 270", parseTurn)
    .option("--flip", "swap left and right, after any turn")
    .option(
      "--threshold <N>",
      "pressures up to this count as unloaded (default: the file's, or estimated)",
      numberIn(0, 1e9),
    )
    .option("--zero <FILE>", "a recording of the empty mat, whose readings are subtracted")
    .option(
      "--load <KG>",
      "calibrate by one linear factor, so that the mean load is this weight",
      numberIn(0.001, 1000),
    )
    .option("--load-file <FILE>", "the recording in which the mat carries --load (default: FILE itself)")
    .option("--skip-columns <N>", "how many columns of a table come before the cells", integerIn(0, 999))
    .option("--png <FILE>", "also write the mean image as a heat map")
    .action(async (file, options) => (await import("./analyze.ts")).analyze(file, options));
}

function parseTurn(text: string): number {
  if (["0", "90", "180", "270"].includes(text)) return Number(text);
  throw new InvalidArgumentError("Give 90, 180 or 270.");
}
