// The log that Nordic's nRF Connect for Mobile saves. Nordic does not document it, so the patterns follow
// logs that its users have published. Only the messages named here are read, so no bonding data is.
import { fromHex, printable } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import type { Capture, CapturedPacket, CapturedWrite } from "../capture.ts";
import { CaptureError } from "../capture-error.ts";
import { isCalled } from "../device.ts";
import { numberedLines } from "../text-lines.ts";
import { counted, deviceLabel, listed } from "../wording.ts";
import { polledAmong } from "./polled.ts";

const UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-f]{4}";
const pattern = (source: string): RegExp => new RegExp(source.replace("UUID", `(?<uuid>${UUID})`), "i");

/** Android's level letter, or the bracket or quote of iOS, and then the time. */
const TIME = /^\W{0,2}(?:[DVIAWE]\W{1,8})?(\d\d?):(\d\d):(\d\d)[.,](\d+)/;
const SIGN =
  /^nRF Connect, \d|^Timestamp,Source,Level,Line|^[DVIAWE]\s+\d\d:\d\d:\d\d\.\d{3}\s|^\[[\d:.]+\] Normal: |Updated Value of Characteristic /m;
const DEVICE = /^(.*?) ?\(((?:[0-9A-F]{2}:){5}[0-9A-F]{2})\)$/i;
const CARRIES_VALUE =
  /^[^"]*(?:tion received from|Response received from|Data written to (?!desc))|Updated Value of Char/;
const VALUES = [
  ["notified", pattern("(?:Notification|Indication) received from UUID, value: ?(?<value>.*)")],
  ["read", pattern("Read Response received from UUID, value: ?(?<value>.*)")],
  ["written", pattern("Data written to UUID, value: ?(?<value>.*)")],
  ["notified", pattern('Updated Value of Characteristic UUID to (?<value>[^."]*)\\.')],
  ["written", pattern("Wrote (?<value>[0-9a-fx ]+) to UUID Characteristic")],
] as const;
/** Android may add the value as text, after a comma. */
const HEX = /^(?:\(0x\) |0x)?([0-9a-f]{2}(?:[- ]?[0-9a-f]{2})*)(?:, ".*)?$/i;
const EMPTY = /^(0 bytes|N\/A|)$/;
const LISTED = pattern("\\((?:0x)?UUID\\)$");
const DISCOVERED = pattern("Discovered (?<list>.+) Characteristics? for Service UUID");
/** Far above a line with the longest value, of 512 bytes. */
const MAX_LINE_BYTES = 8192;
const DAY_MS = 86_400_000;

export function isNrfConnect(opening: string): boolean {
  return SIGN.test(opening);
}

export function readNrfConnect(text: string, wanted: string | undefined): Capture {
  const log = new AppLog();
  const damaged: number[] = [];
  for (const { line, number, isEnded } of numberedLines(text)) {
    // A log that went through a mail or a web page may have other spaces.
    const plain = line.replace(/[^\S\t ]/g, " ").trimEnd();
    if (line.length > MAX_LINE_BYTES || !log.take(plain, isEnded)) damaged.push(number);
  }
  log.endLink();
  const { device, packets, writes } = log;
  const damage = `${counted(damaged.length, "damaged or cut line")} (${listed(damaged)})`;
  if (packets.length === 0) {
    const remedy = "switch notifications on, and save the log at the level Info or Debug";
    throw new CaptureError(
      `it is a log of nRF Connect with no notification${damaged.length > 0 ? `, and ${damage}` : `; ${remedy}`}`,
    );
  }
  if (wanted !== undefined && !isCalled(device, wanted)) {
    throw new CaptureError(`it is a log of ${deviceLabel(device)}, not of ${printable(wanted)}`);
  }
  return { device, packets, writes, notices: damaged.length > 0 ? [`Left out ${damage}.`] : [] };
}

class AppLog {
  device: Capture["device"] = {};
  packets: CapturedPacket[] = [];
  readonly writes: CapturedWrite[] = [];
  #onLink: CapturedPacket[] = [];
  #link = 0;
  readonly #services = new Map<string, string>();
  #listedService: string | undefined;
  #withResponse = true;
  #longest = 0;
  #clockMs: number | undefined;
  #t: number | undefined;

  /** Reads one line. Returns false if the line should hold a value, but the value is damaged or cut short. */
  take(line: string, isEnded: boolean): boolean {
    this.#keepTime(line);
    for (const [kind, form] of VALUES) {
      const { uuid, value = "" } = form.exec(line)?.groups ?? {};
      if (uuid) return this.#value(kind, canonicalUuid(uuid), value.trim(), isEnded || /\."?$/.test(line));
    }
    if (/Writing (request|command) to/.test(line)) this.#withResponse = line.includes("request");
    else if (/\sDevice bonded$/.test(line)) this.device = { ...this.device, paired: true };
    else if (/[\s"](Disconnected\.?|Connected\.|Connected to \S+)"?$/.test(line)) this.endLink();
    else this.#describe(line);
    return !CARRIES_VALUE.test(line) || line.includes(" descr");
  }

  endLink(): void {
    const packets = this.#onLink.splice(0);
    const notified = packets.filter(({ read }) => !read);
    const reads = packets.filter(({ read }) => read);
    const polled = new Set(polledAmong(reads, notified, ({ characteristic }) => characteristic));
    for (const packet of packets) if (!packet.read || polled.has(packet)) this.packets.push(packet);
    if (this.packets.at(-1)?.link === this.#link || this.writes.at(-1)?.link === this.#link) this.#link++;
  }

  /** The log has the time of day alone, which starts again at midnight. */
  #keepTime(line: string): void {
    const [, hours, minutes, seconds, fraction] = TIME.exec(line) ?? [];
    if (hours === undefined) return;
    const wholeSeconds = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
    const clockMs = wholeSeconds * 1000 + Math.round(Number(`0.${fraction}`) * 1000);
    const stepMs = (clockMs - (this.#clockMs ?? clockMs) + DAY_MS) % DAY_MS;
    if (this.#t !== undefined && stepMs < DAY_MS / 2) this.#t += stepMs;
    this.#clockMs = clockMs;
  }

  #value(kind: (typeof VALUES)[number][0], characteristic: string, text: string, isEnded: boolean): boolean {
    if (EMPTY.test(text)) return isEnded;
    const hex = HEX.exec(text)?.[1];
    if (hex === undefined) return false;
    const value = fromHex(hex.replace(/[- ]/g, ""));
    // A last line may have been cut between two bytes.
    if (!isEnded && value.length < this.#longest) return false;
    this.#longest = Math.max(this.#longest, value.length);
    this.#t ??= 0;
    const service = this.#services.get(characteristic);
    const packet = { t: this.#t, service, characteristic, link: this.#link, value };
    if (kind === "written") this.writes.push({ ...packet, withResponse: this.#withResponse });
    else this.#onLink.push(kind === "read" ? { ...packet, read: true } : packet);
    return true;
  }

  /** Android lists each service, with its characteristics after a dash and their descriptors indented. */
  #describe(line: string): void {
    const [, name, address] = (!TIME.test(line) && DEVICE.exec(line.trim())) || [];
    if (address) {
      const device = { ...(name && name !== "N/A" && { name }), address: address.toUpperCase() };
      if (this.device.address && this.device.address !== device.address) {
        throw new CaptureError(`it joins logs of ${deviceLabel(this.device)} and ${deviceLabel(device)}`);
      }
      this.device = { ...this.device, ...device };
    }
    const { list, uuid: service } = DISCOVERED.exec(line)?.groups ?? {};
    for (const [uuid] of list?.matchAll(new RegExp(UUID, "gi")) ?? []) this.#place(uuid, service);
    const uuid = LISTED.exec(line)?.groups?.uuid;
    if (uuid === undefined || line.includes("gatt.")) return;
    if (/^\s*- /.test(line)) this.#place(uuid, this.#listedService);
    else if (!/^\s|\(0x29..\)$/.test(line)) this.#listedService = uuid;
  }

  #place(characteristic: string, service: string | undefined): void {
    if (service) this.#services.set(canonicalUuid(characteristic), canonicalUuid(service));
  }
}
