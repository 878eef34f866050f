import { listFigures, type RecordingFigures } from "@sattel/pressure";
import type { Recording } from "@sattel/pressure/files";
import { printable } from "@sattel/protocol";
import { printTable } from "../../cli/output.ts";

export interface Source extends Pick<Recording, "format" | "simulated" | "sensors"> {
  readonly sensor: number;
}

const FORMAT_NAMES: Readonly<Record<Recording["format"], string>> = {
  log: "btagent log",
  table: "Table",
  tekscan: "Tekscan export",
  xsensor: "XSENSOR export",
  tactilus: "Tactilus export",
  pliance: "pliance export",
  emed: "emed export",
  footscan: "footscan export",
  npy: "NumPy array",
  csv: "Sattel CSV",
  json: "Sattel JSON",
};

/** The nose and the rear zones mean something only on a saddle. */
const SADDLE_ONLY = /^(zones\.|nose_)/;

export function printSummary(source: Source, figures: RecordingFigures): void {
  const { warnings = [], threshold = 0 } = figures;
  const spoiled = new Set(warnings.flatMap(({ spoils }) => spoils));
  const looksLikeSaddle = figures.sit_bones !== null;
  console.log(heading(source, figures));
  if (source.simulated) console.log("Simulated: these images do not come from a real mat.");
  if (threshold > 0)
    console.log(printable(`Pressures up to ${short(threshold)} ${figures.unit} count as unloaded.`));
  for (const { message } of warnings) console.log(printable(`Warning: ${message}`));
  console.log();
  printTable(
    listFigures(figures).flatMap(({ key, label, unit, value }) =>
      value === null || (!looksLikeSaddle && SADDLE_ONLY.test(key))
        ? []
        : [[label, `${short(value)} ${unit}`, spoiled.has(key) ? "in doubt" : ""]],
    ),
  );
  const hints = [
    !looksLikeSaddle &&
      !spoiled.has("sit_bones") &&
      `No sit bones: ${figures.sit_bones_reason?.message} The saddle's zones are left out; --json has them.`,
    typeof figures.sit_bone_spread_mm === "number" &&
      `The sit-bone distance varied by ${short(figures.sit_bone_spread_mm)} mm during the recording.`,
    figures.pitch_mm === null && "--pitch MM would add the contact area, and lengths in millimetres.",
    figures.duration_s === null &&
      figures.frames > 1 &&
      "--rate HZ would add the duration and, for a rider who pedals, the cadence.",
    source.sensors > 1 && `--sensor N chooses among the file's ${source.sensors} sensors.`,
  ].filter(Boolean);
  if (hints.length > 0) console.log(`\n${hints.join("\n")}`);
}

function heading({ format, sensor, sensors }: Source, figures: RecordingFigures): string {
  const { frames, n_cols, n_rows, pitch_mm, row_pitch_mm, duration_s, rate_hz } = figures;
  const pitches = [...new Set([pitch_mm, row_pitch_mm ?? pitch_mm])].join(" x ");
  return [
    `${FORMAT_NAMES[format]}${sensors > 1 ? `, sensor ${sensor} of ${sensors}` : ""}:`,
    ` ${frames} ${frames === 1 ? "image" : "images"} of ${n_cols} x ${n_rows} cells`,
    pitch_mm === null ? "" : `, ${pitches} mm apart`,
    duration_s === null || rate_hz === null ? "" : `, ${short(duration_s)} s at ${short(rate_hz)} Hz`,
  ].join("");
}

/** One decimal place, or three digits of a small number. */
function short(value: number): number {
  return Number(Math.abs(value) >= 10 ? value.toFixed(1) : value.toPrecision(3));
}
