import { writeRecording } from "@sattel/pressure/files";
import { CommandError, errorEvent } from "../../commands.ts";
import { checked, decimal, idFrom, wholeIn } from "../../library/fields.ts";
import { NotFound } from "../../library/library.ts";
import { LIMITS } from "../../library/limits.ts";
import { StoreError } from "../../library/store.ts";
import { heatMapJpeg } from "../../pictures.ts";
import { channelFrom, storedTake } from "../channels.ts";
import type { SaddleContext } from "../context.ts";
import { asRefusal } from "../errors.ts";
import { riderEvent } from "../library-commands.ts";
import { masked } from "../masks.ts";
import { exportRider } from "../rider-file/export.ts";
import { importRider } from "../rider-file/import.ts";
import { sensorsCsv } from "../sensors/csv.ts";
import { openFile } from "./open-file.ts";
import { download, Stalled, TooLarge, upload } from "./transfer.ts";

type Handler = (parts: string[], query: URLSearchParams, request: Request) => Response | Promise<Response>;

class Busy extends CommandError {}

export function saddleRoutes(
  context: SaddleContext,
  ready: () => Promise<void>,
): (request: Request) => Promise<Response | undefined> {
  const uploading = uploadGate();
  const routes: [RegExp, Handler][] = [
    [/^GET \/recordings\/(\d+)\.(log|csv|json)$/, ([id = "", format]) => recordingFile(context, id, format)],
    [/^GET \/recordings\/(\d+)\.sensors\.csv$/, ([id = ""]) => sensorsFile(context, id)],
    [/^GET \/channels\/(\d+)\.jpg$/, ([channel = ""]) => picture(context, channel)],
    [/^GET \/channels\/(\d+)\/images$/, ([channel = ""], query) => playback(context, channel, query)],
    [/^GET \/riders\/(\d+)\.json$/, ([id = ""]) => riderFile(context, id)],
    [
      /^POST \/channels\/(\d+)$/,
      uploading(async ([word = ""], query, request) => {
        const channel = channelFrom(word);
        await openFile(context, channel, query, upload(request, context));
        return Response.json(context.channels.result(channel));
      }),
    ],
    [
      /^POST \/riders$/,
      uploading(async (_parts, _query, request) => {
        const id = await importRider(context, upload(request, context));
        context.libraryChanged();
        return Response.json(riderEvent(context, id));
      }),
    ],
  ];

  return async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    const method = request.method === "HEAD" ? "GET" : request.method;
    for (const [pattern, handler] of routes) {
      const match = pattern.exec(`${method} ${pathname}`);
      if (!match) continue;
      const response = await ready()
        .then(() => handler(match.slice(1), searchParams, request))
        .catch((error) => Response.json(errorEvent(asRefusal(error)), { status: statusOf(error) }));
      response.headers.set("cache-control", "no-store");
      return response;
    }
    return undefined;
  };
}

function uploadGate(): (handler: Handler) => Handler {
  let running = 0;
  return (handler) =>
    async (...parameters) => {
      if (running >= LIMITS.uploadsAtOnce) {
        throw new Busy("Too many uploads", `At most ${LIMITS.uploadsAtOnce} run at once.`);
      }
      running++;
      try {
        return await handler(...parameters);
      } finally {
        running--;
      }
    };
}

function statusOf(error: unknown): number {
  if (error instanceof StoreError) return error.diskFull ? 507 : 500;
  if (error instanceof NotFound) return 404;
  if (error instanceof Stalled) return 408;
  if (error instanceof TooLarge) return 413;
  if (error instanceof Busy) return 429;
  return asRefusal(error) instanceof CommandError ? 400 : 500;
}

function recordingFile(context: SaddleContext, word: string, ending: string | undefined): Response {
  const format = ending === "csv" || ending === "json" ? ending : "log";
  const { id, label, take_id } = context.library.recording(idFrom(word));
  const take = storedTake(context.store, take_id);
  const { mat, simulated } = take.info;
  const rateHz = take.info.rate_hz ?? take.outcome.analysis.rate_hz ?? undefined;
  const chunks = writeRecording(format, { mat, simulated, rateHz, label, images: take.stream() });
  return download(chunks, `recording ${id} ${label}`, format);
}

function sensorsFile(context: SaddleContext, word: string): Response {
  const { id, label, take_id } = context.library.recording(idFrom(word));
  return download(sensorsCsv(storedTake(context.store, take_id)), `recording ${id} sensors ${label}`, "csv");
}

function riderFile(context: SaddleContext, word: string): Response {
  const rider = context.library.rider(idFrom(word));
  return download(exportRider(context.store, rider), `rider ${rider.id} ${rider.name}`, "json");
}

function picture(context: SaddleContext, word: string): Response {
  const take = word === "0" ? undefined : context.channels.take(channelFrom(word));
  const image = take ? { values: take.outcome.analysis.mean_image, grid: take.info.mat } : context.liveImage;
  if (!image) throw new NotFound("No live image", "No mat is sending.");
  const jpeg = heatMapJpeg(image.values, image.grid, context.contrast);
  return new Response(jpeg, { headers: { "content-type": "image/jpeg" } });
}

function playback(context: SaddleContext, word: string, query: URLSearchParams): Response {
  const take = context.channels.take(channelFrom(word));
  const from = checked("from", wholeIn(0), decimal(query.get("from") ?? "0"));
  const asked = checked("count", wholeIn(1), decimal(query.get("count") ?? `${LIMITS.playbackImages}`));
  const count = Math.min(asked, LIMITS.playbackImages, Math.floor(LIMITS.playbackValues / take.sensors));
  const { mask, mat } = take.info;
  const scale = mat.scale ?? 1;
  const images = take.images(from, count);
  return Response.json({
    from,
    t: images.map(({ t }) => t ?? null),
    images: images.map(({ values }) => Array.from(masked(values, mask.pattern), (value) => value * scale)),
  });
}
