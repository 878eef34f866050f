import { builtInProfiles, type MatProfile, printable } from "@sattel/protocol";
import { jsonLine, printTable } from "../../cli/output.ts";
import { loadProfile } from "../../files/profile.ts";
import { savedProfileFiles } from "../../files/saved-profiles.ts";

interface Entry {
  readonly name: string;
  readonly profile: MatProfile;
  /** A built-in profile has none. */
  readonly path?: string;
}

const CHECKED_ON = { "real-bytes": "real bytes", description: "a public description only" };

export async function profiles(
  name: string | undefined,
  { json }: { readonly json?: boolean },
): Promise<void> {
  if (name !== undefined) return printWhole(await loadProfile(name));
  const builtIn = builtInProfiles().map((profile) => ({ name: profile.name, profile }));
  const entries: Entry[] = [...builtIn, ...(await savedProfileFiles())];
  if (json) return console.log(jsonLine(entries.map(summaryOf)));
  printTable([["NAME", "LINK", "GRID", "CHECKED ON", "SOURCE"], ...entries.map(rowOf)]);
}

function printWhole(profile: MatProfile): void {
  console.log(JSON.stringify(profile, null, 2).split("\n").map(printable).join("\n"));
}

function summaryOf({ name, profile, path }: Entry): object {
  const { device, grid, source, checkedOn } = profile;
  return {
    name,
    built_in: path === undefined,
    path: path ?? null,
    links: linksOf(profile),
    baud: device.baud ?? null,
    poll: device.poll?.by ?? null,
    n_cols: grid.cols,
    n_rows: grid.rows,
    source: source ?? null,
    checked_on: checkedOn ?? null,
  };
}

function rowOf({ name, profile, path }: Entry): string[] {
  const { device, grid, source, checkedOn } = profile;
  const links = linksOf(profile).map((link) => (link === "ble" ? "BLE" : `serial ${device.baud}`));
  return [
    name,
    `${links.join(" or ") || "any"}${device.poll ? ", polled" : ""}`,
    `${grid.cols}x${grid.rows}`,
    checkedOn ? CHECKED_ON[checkedOn] : "-",
    path ?? source ?? "Sattel's own format",
  ];
}

/** The links that a profile says something of. */
function linksOf({ device }: MatProfile): ("ble" | "serial")[] {
  const hasUuid = device.service !== undefined || device.characteristic !== undefined;
  return [...(hasUuid ? (["ble"] as const) : []), ...(device.baud ? (["serial"] as const) : [])];
}
