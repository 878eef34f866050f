import { recogniseAcrossCopies } from "@sattel/protocol";
import type { AdapterState } from "@sattel/transport";
import * as v from "valibot";
import { check, integerFrom, numberFrom, objectOf, oneOf, type Schema, seedSchema } from "./check.ts";
import { DEFAULT_MAT_NAME } from "./mat/mat.ts";
import { ADAPTER_STATES } from "./radio/adapter.ts";
import { ADDRESS_PATTERN, freeAddress } from "./radio/address.ts";
import { MAX_MTU, MIN_MTU } from "./radio/definition.ts";
import type { PacketFaultRates } from "./radio/packet-faults.ts";
import { type BodyOptions, bodySchema, type RiderPositionName, riderSchema } from "./rider/settings.ts";

export interface ScenarioMat {
  readonly name?: string | undefined;
  readonly address?: string | undefined;
  readonly paired?: boolean | undefined;
  /** The step that fails each time. */
  readonly fail?: "connect" | "pair" | "startNotify" | "stopNotify" | undefined;
  readonly rateHz?: number | undefined;
  readonly mtu?: number | undefined;
  readonly position?: RiderPositionName | undefined;
  /** Applied on top of `position`. */
  readonly rider?: BodyOptions | undefined;
  readonly packets?: PacketFaultRates | undefined;
}

export interface ScenarioEvent {
  /** From the transport's first use. */
  readonly atMs: number;
  readonly event: "dropLink" | "silence" | "resume" | "outOfRange" | "inRange" | "radioOff" | "radioOn";
  /** A mat's name or address. Without it, the event hits every mat. */
  readonly mat?: string | undefined;
}

export interface Scenario {
  readonly version?: 1 | undefined;
  readonly seed?: number | undefined;
  readonly adapter?: AdapterState | undefined;
  readonly mats: readonly ScenarioMat[];
  readonly events?: readonly ScenarioEvent[] | undefined;
}

export class ScenarioError extends Error {
  static {
    recogniseAcrossCopies(ScenarioError, "ScenarioError");
  }

  override readonly name = "ScenarioError";
}

const MAX_DELAY_MS = 2 ** 31 - 1;
const text = v.string("must be text");
const chance = v.optional(numberFrom(0, 1));

const matEntries = {
  name: v.optional(v.pipe(text, v.nonEmpty("must not be empty"))),
  address: v.optional(v.pipe(text, v.regex(ADDRESS_PATTERN, "must be an address like C0:00:00:00:00:01"))),
  paired: v.optional(v.boolean("must be true or false")),
  fail: v.optional(oneOf(["connect", "pair", "startNotify", "stopNotify"])),
  rateHz: v.optional(numberFrom(0, 10_000)),
  mtu: v.optional(integerFrom(MIN_MTU, MAX_MTU)),
  position: v.optional(oneOf(["good", "poor", "sitting", "empty"])),
  rider: v.optional(bodySchema),
  packets: v.optional(objectOf({ lose: chance, repeat: chance, damage: chance })),
};

const eventEntries = {
  atMs: numberFrom(0, MAX_DELAY_MS),
  event: oneOf(["dropLink", "silence", "resume", "outOfRange", "inRange", "radioOff", "radioOn"]),
  mat: v.optional(text),
};

const scenarioEntries = {
  version: v.optional(v.literal(1, "must be 1, the only version that this release reads")),
  seed: v.optional(seedSchema),
  adapter: v.optional(oneOf(ADAPTER_STATES)),
  mats: v.array(objectOf(matEntries), "must be a list"),
  events: v.optional(v.array(objectOf(eventEntries), "must be a list")),
};

const fileSchema: Schema<Scenario> = objectOf(scenarioEntries);

const anyNumber = v.number("must be a number");

/** A program is not held to a file's ranges: it may seed with the time, or pass on another rider's `settings`. */
const programSchema: Schema<Scenario> = objectOf({
  ...scenarioEntries,
  seed: v.optional(anyNumber),
  mats: v.array(
    objectOf({
      ...matEntries,
      name: v.optional(text),
      rateHz: v.optional(anyNumber),
      rider: v.optional(riderSchema),
    }),
    "must be a list",
  ),
  events: v.optional(v.array(objectOf({ ...eventEntries, atMs: anyNumber }), "must be a list")),
});

/** Checks parsed JSON. Throws a `ScenarioError` whose one line names the key and the cause. */
export function parseScenario(json: unknown): Scenario {
  return checked(fileSchema, json);
}

/** Checks a scenario that a program has built, and throws as `parseScenario` does. */
export function checkScenario(scenario: Scenario): void {
  checked(programSchema, scenario);
}

function checked(schema: Schema<Scenario>, input: unknown): Scenario {
  const scenario = check(schema, input, invalid);
  checkAddresses(scenario);
  checkEventTargets(scenario);
  return scenario;
}

export function isCalled(mat: ScenarioMat, nameOrAddress: string): boolean {
  const { name = DEFAULT_MAT_NAME, address } = mat;
  return name === nameOrAddress || address?.toUpperCase() === nameOrAddress.toUpperCase();
}

/** Keeps an automatic address from taking one that a later mat asks for. */
export function withAddresses(mats: readonly ScenarioMat[]): ScenarioMat[] {
  const taken = new Set(mats.map(({ address }) => address?.toUpperCase()));
  return mats.map((mat) => {
    const address = mat.address ?? freeAddress((each) => !taken.has(each));
    taken.add(address);
    return { ...mat, address };
  });
}

function checkAddresses({ mats }: Scenario): void {
  const addresses = mats.map(({ address }) => address?.toUpperCase());
  addresses.forEach((address, index) => {
    const first = addresses.indexOf(address);
    if (address && first < index) throw invalid(`mats[${index}].address is also that of mats[${first}]`);
  });
}

function checkEventTargets({ mats, events = [] }: Scenario): void {
  const addressed = withAddresses(mats);
  events.forEach(({ event, mat }, index) => {
    if (mat === undefined) return;
    const key = `events[${index}].mat`;
    if (event === "radioOff" || event === "radioOn") throw invalid(`${key} does not apply to ${event}`);
    if (!addressed.some((each) => isCalled(each, mat))) throw invalid(`${key} is no mat's name or address`);
  });
}

function invalid(problem: string): ScenarioError {
  return new ScenarioError(`Invalid scenario: ${problem}`);
}
