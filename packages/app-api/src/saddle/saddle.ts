import { type BTSattel, type Clock, systemClock } from "@sattel/interface";
import type { Application } from "../application.ts";
import { Broadcast } from "../broadcast.ts";
import { commandTable } from "../commands.ts";
import { LinkWatcher } from "../link.ts";
import type { SaddleEvent } from "./events.ts";
import { Speedometer } from "./speedometer.ts";

export interface SaddleOptions {
  readonly sattel: BTSattel;
  /** For an agent that does not tell the sensors' pitch. */
  readonly pitchMm?: number | undefined;
  readonly clock?: Clock | undefined;
}

export function saddleApplication({
  sattel,
  pitchMm,
  clock = systemClock,
}: SaddleOptions): Application<SaddleEvent> {
  const events = new Broadcast<SaddleEvent>();
  const link = new LinkWatcher(sattel, pitchMm, (event) => events.send(event));
  const speed = new Speedometer();
  const stopImages = sattel.addDataHandler((values, n_cols, n_rows) => {
    const t = clock.now();
    speed.tick(t);
    if (events.size > 0) events.send({ wsevent: "image", t, n_cols, n_rows, values: Array.from(values) });
  });
  const empty = { finished: false, recording_id: 0 };

  return {
    names: ["saddle", "satteldruckanalyse"],
    liveEvents: ["image"],
    onEvent: (listener) => events.listen(listener),
    command: commandTable<SaddleEvent>({
      connect: (name) => void sattel.tryConnect(name),
      disconnect: () => void sattel.disconnect(),
      scan: () => void sattel.scan(),
      status: () => ({
        wsevent: "status",
        channel1: empty,
        channel2: empty,
        imagespeed: speed.read(clock.now()),
        link: link.status,
      }),
    }),
    async close() {
      stopImages();
      link.close();
    },
  };
}
