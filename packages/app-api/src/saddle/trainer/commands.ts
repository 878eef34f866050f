import { CommandError } from "../../commands.ts";
import { decimal } from "../../library/fields.ts";
import type { SaddleContext } from "../context.ts";
import type { Commands } from "../recording-commands.ts";
import type { PowerHold } from "./power-hold.ts";

export function trainerCommands({ powerHold }: SaddleContext): Commands {
  function needTrainer(): PowerHold {
    if (powerHold) return powerHold;
    throw new CommandError("No trainer", "The server was started without a trainer.");
  }
  return {
    "trainer hold": (watts) => needTrainer().hold(decimal(watts)),
    "trainer release": () => needTrainer().release("asked"),
  };
}
