import { complain, newProgram, runProgram } from "./cli/program.ts";
import { addAnalyzeCommand } from "./commands/analyze/index.ts";
import { addBluetoothCommands } from "./commands/bluetooth/index.ts";
import { addMatCommands } from "./commands/mats/index.ts";
import { addSensorCommands } from "./commands/sensors/index.ts";
import { addServeCommand } from "./commands/serve/index.ts";

// Each family's index only declares its commands. A command loads its code when it runs.
const sattel = newProgram("sattel").description("Reads Bluetooth pressure mats, for bike fitting.");
addServeCommand(sattel);
addAnalyzeCommand(sattel);
addMatCommands(sattel);
addSensorCommands(sattel);
addBluetoothCommands(sattel);

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") complain("sattel", `Cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

await runProgram(sattel);
