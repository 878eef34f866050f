// What a reading's keys are to Home Assistant. Its classes and their units:
// https://developers.home-assistant.io/docs/core/entity/sensor
import type { Value } from "@sattel/devices";
import { topicLevel } from "./topics.ts";

export interface Entity {
  readonly component: "sensor" | "binary_sensor";
  readonly id: string;
  readonly config: Readonly<Record<string, string | undefined>>;
}

const UNITS_OF_CLASS: Readonly<Record<string, readonly string[]>> = {
  apparent_power: ["VA"],
  current: ["A", "mA"],
  distance: ["km", "m", "mm"],
  duration: ["d", "h", "min", "s", "ms"],
  energy: ["Wh", "kWh", "kJ"],
  frequency: ["Hz", "kHz", "MHz"],
  power: ["W", "kW"],
  speed: ["km/h", "m/s"],
  temperature: ["°C", "°F"],
  voltage: ["V", "mV"],
};
const STATE_OF_CHARGE = /^(battery_)?(level|percentage|soc)$/;
const PERIOD = /_(today|month|year|total)$/;
const EXTREME = /(^|_)(min|max)_/;
const COUNTER = /revolutions$|^operating_days$|^(cycle|full_charge|over_discharge)_count$/;
/** A list in these units has a fixed place for each cell or probe. Others, such as RR intervals, are a series. */
const UNITS_OF_PLACES: readonly unknown[] = ["V", "°C"];

/** A missing or null value renders as `None`, which Home Assistant shows as unknown. */
export function entitiesOf(key: string, value: Value | undefined, unit: string | undefined): Entity[] {
  const field = `value_json.get(${JSON.stringify(key)})`;
  const entity = (id: string, expression: string, more = {}): Entity => ({
    component: typeof value === "boolean" ? "binary_sensor" : "sensor",
    id: topicLevel(id),
    config: { name: nameOf(id), value_template: `{{ ${expression} }}`, ...more },
  });

  if (typeof value === "boolean") return [entity(key, field, { payload_on: "True", payload_off: "False" })];
  if (typeof value === "string") return [entity(key, field)];
  if (typeof value === "number" && key === "value" && unit) {
    // A multimeter's unit follows its dial, and an entity's statistics must stay in one unit.
    const inUnit = `${field} if value_json.units.get("value") == ${JSON.stringify(unit)} else None`;
    return [entity(`value_${unit}`, inUnit, classesOf(key, unit))];
  }
  if (typeof value === "number") return [entity(key, field, classesOf(key, unit))];
  if (!value) return [];
  if (!unit) return [entity(key, `(${field} | join(", ") or "-")[:255] if ${field} is not none else None`)];
  if (!UNITS_OF_PLACES.includes(unit)) return [];
  return value.map((_, n) =>
    entity(`${key}_${n + 1}`, `(${field} or [])[${n}] | default(None)`, classesOf(key, unit)),
  );
}

function classesOf(key: string, unit: string | undefined): Entity["config"] {
  const deviceClass =
    unit === "%" && STATE_OF_CHARGE.test(key)
      ? "battery"
      : Object.keys(UNITS_OF_CLASS).find((name) => UNITS_OF_CLASS[name]?.includes(unit ?? ""));
  return { unit_of_measurement: unit || undefined, device_class: deviceClass, state_class: stateClass() };

  function stateClass(): string | undefined {
    if (EXTREME.test(key)) return undefined;
    if (deviceClass === "energy" || PERIOD.test(key) || COUNTER.test(key)) return "total_increasing";
    return unit ? "measurement" : undefined;
  }
}

function nameOf(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");
}
