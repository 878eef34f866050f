import { CommandError } from "../commands.ts";
import { checked, decimal, idFrom, wholeIn } from "../library/fields.ts";
import type { SaddleEvent } from "./events.ts";
import type { Commands } from "./recording-commands.ts";
import type { Session } from "./session.ts";

export function settingCommands(session: Session): Commands {
  const { masks, store, library } = session;
  const listMasks = (): SaddleEvent => ({ wsevent: "masks", masks: masks.list(session.grid) });
  return {
    "set mask"(rest) {
      if (masks.set(rest, session.grid) === "stored") session.libraryChanged();
      else session.sendState();
    },
    masks: listMasks,
    "mask delete"(name) {
      masks.delete(name);
      session.libraryChanged();
      return listMasks();
    },
    "set jpeg colorcontrast"(rest) {
      store.settings.set("colorcontrast", String(checked("contrast", wholeIn(0, 7), decimal(rest))));
      session.sendState();
    },
    select(rest) {
      if (rest === "none") store.settings.delete("fitting");
      else store.settings.set("fitting", String(library.fitting(idFrom(rest)).id));
      session.sendState();
    },
    simulate(position) {
      const { simulator } = session.options;
      if (!simulator)
        throw new CommandError("No simulator", "Only a simulated rider can be told how to sit.");
      if (!simulator.positions.includes(position)) {
        throw new CommandError("No such position", `The positions are: ${simulator.positions.join(", ")}.`);
      }
      simulator.set(position);
      session.sendState();
    },
  };
}
