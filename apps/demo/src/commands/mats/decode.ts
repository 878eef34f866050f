import { once } from "node:events";
import { type Capture, CaptureError, captureImages } from "@sattel/capture";
import { type DecoderStats, type DropReason, formatImage, type MatProfile } from "@sattel/protocol";
import type { MatFacts } from "../../cli/options.ts";
import { fileError, UserError } from "../../cli/user-error.ts";
import { loadCapture } from "../../files/capture.ts";
import { loadProfile } from "../../files/profile.ts";

interface DecodeOptions extends MatFacts {
  readonly profile?: string;
  readonly device?: string;
}

const REASONS: Readonly<Record<DropReason, string>> = {
  length: "had the wrong length",
  marker: "lacked the expected header or trailer",
  checksum: "failed the checksum",
  sequence: "had packets missing or out of order",
  repeated: "came twice",
  ambiguous: "had no certain start or end",
  text: "held something other than numbers",
};

export async function decode(file: string, options: DecodeOptions): Promise<void> {
  const profile = await loadProfile(options.profile, options);
  const capture = await loadCapture(file, options);
  if (capture.device.simulated) console.error("Simulated: this capture is not of a real device.");
  const stats = await printImages(capture, profile).catch((error) => {
    throw error instanceof CaptureError ? fileError("decode", file, error) : error;
  });
  console.error(report(stats));
  if (stats.images > 0) return;
  throw new UserError(
    `No image came out: the profile does not fit ${file}, or the capture is too short. "sattel learn" works out one that fits.`,
  );
}

async function printImages(capture: Capture, profile: MatProfile): Promise<DecoderStats> {
  const images = captureImages(capture, profile);
  for (let next = images.next(); ; next = images.next()) {
    if (next.done) return next.value;
    if (!process.stdout.write(formatImage(next.value.values))) await once(process.stdout, "drain");
  }
}

function report({ images, dropped, gaps, reasons }: DecoderStats): string {
  const causes = Object.entries(REASONS).flatMap(([reason, words]) => {
    const count = reasons[reason as DropReason];
    return count > 0 ? [`${count} ${words}`] : [];
  });
  const why = causes.length > 0 ? `: ${causes.join(", ")}` : "";
  const jumps = gaps > 0 ? ` The image counter jumped ${gaps === 1 ? "once" : `${gaps} times`}.` : "";
  return `Decoded ${images} image${images === 1 ? "" : "s"}, dropped ${dropped}${why}.${jumps}`;
}
