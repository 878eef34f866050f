import { type BTSattel, type Clock, systemClock } from "@sattel/interface";
import type { Values } from "@sattel/pressure";
import { DEFAULT_GRID, type Grid } from "@sattel/protocol";
import type { Application } from "../application.ts";
import { Broadcast } from "../broadcast.ts";
import { CommandError, commandTable } from "../commands.ts";
import { asyncDisposable } from "../disposable.ts";
import { type LinkEvent, LinkWatcher } from "../link.ts";
import { heatMapJpeg, highest } from "../pictures.ts";
import { cableAnnouncer } from "./cable.ts";
import type { NormalisedImageEvent, SitbonesEvent } from "./events.ts";
import { Measurement } from "./measurement.ts";

export interface SitbonesOptions {
  readonly sattel: BTSattel;
  /** The distance between neighbouring sensors, for an agent that does not report it. */
  readonly pitchMm?: number | undefined;
  /** The sentence that tells the user how to supply a missing pitch. The default names `pitchMm`. */
  readonly missingPitchAdvice?: string | undefined;
  readonly clock?: Clock | undefined;
}

const NAMES = ["sitbones", "sitzknochenabstand"];
const PICTURE_PATHS = ["/hockerbild", ...NAMES.map((name) => `/apps/${name}/hockerbild`)];
const PICTURE_EVERY_MS = 250;

interface LiveImage {
  readonly values: Values;
  readonly grid: Grid;
}

/** Measures the distance between the sit bones of whoever sits on the mat. */
export function sitbonesApplication({
  sattel,
  pitchMm,
  missingPitchAdvice = "Give it in mm, with `pitchMm` or in the mat's profile, to get the distance in cm.",
  clock = systemClock,
}: SitbonesOptions): Application<SitbonesEvent> & AsyncDisposable {
  const events = new Broadcast<SitbonesEvent>();
  const measurement = new Measurement((event) => events.send(event), missingPitchAdvice);
  const picture = new Picture();
  const announceCable = cableAnnouncer(sattel, (event) => events.send(event));
  let isNewLink = true;
  let announcedAt = Number.NEGATIVE_INFINITY;

  const onLinkEvent = (event: LinkEvent): void => {
    events.send(event);
    announceCable();
    if (event.wsevent !== "link" || event.state === "streaming" || isNewLink) return;
    isNewLink = true;
    picture.clear();
    measurement.interrupt();
  };
  const link = new LinkWatcher(sattel, onLinkEvent, { pitchMm });
  const { status, ...linkCommands } = link.commands(() => measurement.status());

  const stopImages = sattel.addDataHandler((values, cols, rows) => {
    const { mat } = link;
    const now = clock.now();
    const image = { values, grid: { cols, rows } };
    picture.show(image);
    if (mat) {
      measurement.add(values, mat, now, { isNewLink, isWatched: events.size > 0 });
      isNewLink = false;
    }
    if (events.size === 0) return;
    events.send(normalised(image));
    if (now - announcedAt < PICTURE_EVERY_MS) return;
    announcedAt = now;
    events.send({ wsevent: "hockerbild" });
  });

  return asyncDisposable<Application<SitbonesEvent>>({
    names: NAMES,
    liveEvents: ["hockernorm", "hockerbild"],
    onEvent: (listener) => events.listen(listener),
    command: commandTable<SitbonesEvent>({
      restart: () => measurement.restart(),
      status,
      ...linkCommands,
      "set jpeg colorcontrast": (text) => {
        picture.setContrast(text);
        events.send({ wsevent: "hockerbild" });
      },
    }),
    async fetch({ method, url }) {
      const isOurs = ["GET", "HEAD"].includes(method) && PICTURE_PATHS.includes(new URL(url).pathname);
      if (!isOurs) return undefined;
      const headers = { "content-type": "image/jpeg", "cache-control": "no-store" };
      return new Response(picture.jpeg(), { headers });
    },
    async close() {
      stopImages();
      link.close();
    },
  });
}

/** Holds the latest image. It is encoded as a JPEG on the first request, and cached for further ones. */
class Picture {
  #image: LiveImage | undefined;
  #contrast = 0;
  #jpeg: Uint8Array<ArrayBuffer> | undefined;

  show(image: LiveImage | undefined): void {
    this.#image = image;
    this.#jpeg = undefined;
  }

  clear(): void {
    this.show(undefined);
  }

  setContrast(text: string): void {
    if (!/^[0-7]$/.test(text)) {
      throw new CommandError("Invalid contrast", "The colour contrast is a whole number from 0 to 7.");
    }
    this.#contrast = Number(text);
    this.#jpeg = undefined;
  }

  jpeg(): Uint8Array<ArrayBuffer> {
    const grid = this.#image?.grid ?? DEFAULT_GRID;
    const values = this.#image?.values ?? new Uint16Array(grid.cols * grid.rows);
    this.#jpeg ??= new Uint8Array(heatMapJpeg(values, grid, this.#contrast));
    return this.#jpeg;
  }
}

function normalised({ values, grid: { cols, rows } }: LiveImage): NormalisedImageEvent {
  const top = highest(values) || 1;
  const flipped: number[] = [];
  for (let row = rows - 1; row >= 0; row--) {
    for (let col = 0; col < cols; col++)
      flipped.push(Math.round((255 * (values[row * cols + col] ?? 0)) / top));
  }
  return { wsevent: "hockernorm", imagetype: "ska_live", n_rows: rows, n_cols: cols, values: flipped };
}
