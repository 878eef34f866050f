import { CommandError } from "../commands.ts";
import { checked, decimal, idFrom, wholeIn } from "../library/fields.ts";
import type { SaddleContext } from "./context.ts";
import type { SaddleEvent } from "./events.ts";
import type { Commands } from "./recording-commands.ts";

export function settingCommands(context: SaddleContext): Commands {
  const { masks, store, library } = context;
  const listMasks = (): SaddleEvent => ({ wsevent: "masks", masks: masks.list(context.grid) });
  return {
    "set mask"(rest) {
      if (masks.set(rest, context.grid) === "stored") context.libraryChanged();
      else context.sendState();
    },
    masks: listMasks,
    "mask delete"(name) {
      masks.delete(name);
      context.libraryChanged();
      return listMasks();
    },
    "set jpeg colorcontrast"(rest) {
      store.settings.set("colorcontrast", String(checked("contrast", wholeIn(0, 7), decimal(rest))));
      context.sendState();
    },
    select(rest) {
      if (rest === "none") store.settings.delete("fitting");
      else store.settings.set("fitting", String(library.fitting(idFrom(rest)).id));
      context.sendState();
    },
    simulate(position) {
      const { simulator } = context.options;
      if (!simulator)
        throw new CommandError("No simulator", "Only a simulated rider can be told how to sit.");
      if (!simulator.positions.includes(position)) {
        throw new CommandError("No such position", `The positions are: ${simulator.positions.join(", ")}.`);
      }
      simulator.set(position);
      context.sendState();
    },
  };
}
