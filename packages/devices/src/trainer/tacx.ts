import type { Driver } from "../driver.ts";
import { badPacket } from "../errors.ts";
import { findCharacteristic, type Location } from "../gatt/discovery.ts";
import { FieldReader, uint16 } from "../gatt/fields.ts";
import { notifyingDriver } from "../notifying-driver.ts";
import { type OpenControl, refusal, UNSTATED_RANGE } from "./control.ts";
import { ControlPoint } from "./control-point.ts";

const SERVICE = "6e40fec1-b5a3-f393-e0a9-e50e24dcca9e";
export const FEC_DATA: Location = { service: SERVICE, uuid: "6e40fec2-b5a3-f393-e0a9-e50e24dcca9e" };
const FEC_REQUESTS = { service: SERVICE, uuid: "6e40fec3-b5a3-f393-e0a9-e50e24dcca9e" } as const;

/** The sync byte, the length, the type of a message to the trainer, and the channel. */
const HEADER = [0xa4, 0x09, 0x4f, 0x05] as const;
const FRAME_BYTES = 13;
const PAGE = { trainerData: 0x19, targetPower: 0x31, request: 0x46, commandStatus: 0x47 };
const UNUSED = 0xff;
const NO_POWER = 0xfff;
const STEPS_PER_WATT = 4;
/** Asks for the command status, in the form that pycycling sends. */
const STATUS_REQUEST = [PAGE.request, UNUSED, UNUSED, UNUSED, UNUSED, 0x80, PAGE.commandStatus, 1];
const STATUS_MS = 1000;
const SUCCESS = 0;
const REASONS: Readonly<Record<number, string>> = {
  1: "the command failed",
  2: "it does not support that",
  3: "the command was rejected",
};

function xorOf(bytes: Iterable<number>): number {
  return [...bytes].reduce((sum, byte) => sum ^ byte, 0);
}

function frameOf(page: readonly number[]): Uint8Array {
  const body = [...HEADER, ...page];
  return Uint8Array.of(...body, xorOf(body));
}

function pageIn(frame: Uint8Array): Uint8Array | undefined {
  const isWhole = frame.length === FRAME_BYTES && frame[0] === HEADER[0] && xorOf(frame) === 0;
  return isWhole ? frame.subarray(HEADER.length, -1) : undefined;
}

/** Reads power and cadence from ANT+ FE-C pages, as Tacx sends them over Bluetooth. */
export const tacxFec: Driver = notifyingDriver({
  name: "tacx-fec",
  service: SERVICE,
  characteristic: FEC_DATA.uuid,
  units: { power: "W", cadence_rpm: "rpm" },
  createDecoder: () => (frame) => {
    const page = pageIn(frame);
    if (!page) throw badPacket("The packet is not a whole FE-C frame", frame);
    if (page[0] !== PAGE.trainerData) return undefined;
    const cadence = page[2] ?? UNUSED;
    const power = new FieldReader(page.subarray(5)).unsigned(2, "power") & NO_POWER;
    return { power: power === NO_POWER ? null : power, cadence_rpm: cadence === UNUSED ? null : cadence };
  },
});

/** The result of the last target, if the frame gives one that is final. */
function targetResultIn(frame: Uint8Array): number | undefined {
  const [page, command, , result = UNUSED] = pageIn(frame) ?? [];
  const isFinal = result === SUCCESS || result in REASONS;
  return page === PAGE.commandStatus && command === PAGE.targetPower && isFinal ? result : undefined;
}

export const openTacxControl: OpenControl = async (link) => {
  if (![FEC_DATA, FEC_REQUESTS].every((ref) => findCharacteristic(link.services, ref))) return undefined;
  const point = new ControlPoint(link, FEC_REQUESTS, FEC_DATA);
  let toldOfSilence = false;

  async function setPower(watts: number): Promise<void> {
    await point.write(
      frameOf([PAGE.targetPower, ...Array(5).fill(UNUSED), ...uint16(watts * STEPS_PER_WATT)]),
    );
    const isResult = (frame: Uint8Array): boolean => targetResultIn(frame) !== undefined;
    const answer = await point.ask(frameOf(STATUS_REQUEST), isResult, STATUS_MS);
    const reason = answer && REASONS[targetResultIn(answer) ?? SUCCESS];
    if (reason) throw refusal(`a target of ${watts} W`, reason);
    // Other apps send targets without asking for a result, so a trainer that gives none may still obey.
    if (answer || toldOfSilence) return;
    toldOfSilence = true;
    link.report({
      message: "The trainer does not confirm its targets, so watch its power",
      controlLost: false,
    });
  }
  return { range: UNSTATED_RANGE, setPower, release: () => setPower(0) };
};
