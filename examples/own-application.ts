// An application of your own. It reports the peak of each image, and warns when the peak is over a limit.
// To serve it at ws://127.0.0.1:8080/apps/peaks, compile it and run:
//   sattel serve --transport sim --app own-application.js
import { type ApplicationContext, CommandError, createApplication } from "@sattel/app-api";

export type PeaksEvent =
  | { readonly wsevent: "peak"; readonly peak: number; readonly overLimit: boolean }
  | { readonly wsevent: "limit"; readonly limit: number };

export default function peaks({ sattel }: ApplicationContext) {
  let limit = 200;
  return createApplication<PeaksEvent>({
    sattel,
    names: ["peaks"],
    liveEvents: ["peak"],
    onImage({ values }, send) {
      const peak = Math.max(...values);
      send({ wsevent: "peak", peak, overLimit: peak > limit });
    },
    commands: {
      // What a handler returns goes to the sender alone, and what it sends goes to all clients.
      "get limit": () => ({ wsevent: "limit", limit }),
      "set limit"(text, send) {
        if (!/^\d+$/.test(text)) throw new CommandError("Invalid limit", "Use: set limit <whole number>.");
        limit = Number(text);
        send({ wsevent: "limit", limit });
      },
    },
    status: () => ({ limit }),
  });
}
