import { DeviceError } from "../errors.ts";
import { decodeRegisters } from "../modbus/register-map.ts";
import { batteryProfile } from "./battery.ts";
import { CONTROLLER } from "./controller.ts";
import { dccProfile } from "./dcc.ts";
import type { Family } from "./families.ts";
import { inverterProfile } from "./inverter.ts";
import { type Profile, type RenogyKind, text } from "./profile.ts";

export interface Identity {
  readonly kind: RenogyKind;
  readonly model?: string | undefined;
}

type Read = (start: number, count: number) => Promise<Uint16Array>;

const MODEL_WORDS = 8;
const CHARGER_MODEL = 0x000c;

/** Where each kind keeps its model, some live registers that only it has, and its usual addresses. */
const PROBES = [
  { kind: "controller", model: CHARGER_MODEL, live: [0x0100, 7], addresses: [1, 16, 17, 96, 97] },
  {
    kind: "battery",
    model: 5122,
    live: [5042, 6],
    addresses: [33, 34, 35, 48, 49, 50, 51, 52, 53, 54, 55, 247],
  },
  { kind: "inverter", model: 4311, live: [4000, 10], addresses: [32] },
] as const;

const MODELS: readonly (readonly [RegExp, RenogyKind])[] = [
  [/^(RBC|(RNG-)?DCC)/, "dcc"],
  [/^RBT/, "battery"],
  [/^RIV/, "inverter"],
];

export function profileOf({ kind, model }: Identity, family: Family | undefined): Profile {
  if (kind === "controller") return CONTROLLER;
  if (kind === "dcc") return dccProfile(model);
  return kind === "battery" ? batteryProfile(family) : inverterProfile(family);
}

/** Asks for each kind's model and then, since not all devices give one, for each kind's live registers. */
export async function identify(read: Read, address: number): Promise<Identity> {
  const failures: DeviceError[] = [];
  const tryRead = tolerant(read, failures);
  const isUsual = ({ addresses }: { addresses: readonly number[] }) => Number(addresses.includes(address));
  const probes = PROBES.toSorted((a, b) => isUsual(b) - isUsual(a));
  for (const probe of probes) {
    const model = modelIn(await tryRead(probe.model, MODEL_WORDS));
    if (model) return { kind: kindOf(model) ?? probe.kind, model };
  }
  for (const {
    kind,
    live: [start, count],
  } of probes) {
    // Zeros prove nothing: a device might fill in the registers that it lacks.
    if ((await tryRead(start, count)).some((word) => word !== 0)) return confirm(read, kind);
  }
  throw unidentified(address, failures, 2 * probes.length);
}

/** For a device whose kind is given. A charger's model still decides its labels and its reads. */
export async function confirm(read: Read, kind: RenogyKind): Promise<Identity> {
  if (kind === "battery" || kind === "inverter") return { kind };
  const model = modelIn(await tolerant(read, [])(CHARGER_MODEL, MODEL_WORDS));
  return withModel({ kind }, model);
}

export function withModel({ kind }: Identity, model: string | undefined): Identity {
  return { kind: model && kindOf(model) === "dcc" ? "dcc" : kind, model };
}

function kindOf(model: string): RenogyKind | undefined {
  return MODELS.find(([pattern]) => pattern.test(model))?.[1];
}

function modelIn(words: Uint16Array): string | undefined {
  const { model } = decodeRegisters({ fields: { model: text(0, MODEL_WORDS) } }, [{ start: 0, words }]);
  return typeof model === "string" && /^[A-Za-z0-9][^?]+$/.test(model) ? model : undefined;
}

/** A refusal, silence or a damaged reply gives no words. */
function tolerant(read: Read, failures: DeviceError[]): Read {
  return (start, count) =>
    read(start, count).catch((error: unknown) => {
      if (!(error instanceof DeviceError) || error.code === "invalid") throw error;
      failures.push(error);
      return new Uint16Array();
    });
}

function unidentified(address: number, failures: readonly DeviceError[], asked: number): DeviceError {
  const damaged = failures.find(({ code }) => code === "bad-packet");
  if (damaged) return damaged;
  if (failures.filter(({ code }) => code === "no-answer").length < asked) {
    const message = `Address ${address} answers, but not as a Renogy controller, DC-DC charger, battery or inverter`;
    return new DeviceError("unknown-device", message, { cause: failures[0] });
  }
  const usual = PROBES.map(({ kind, addresses }) => `${kind} ${addresses.join(", ")}`).join("; ");
  const message = `${failures[0]?.message} (${usual})`;
  return new DeviceError("no-answer", message, { cause: failures[0] });
}
