// What a reading's keys are to Home Assistant.
import type { Value } from "@sattel/devices";
import { classesOf, type SensorClasses } from "./classes.ts";
import { topicLevel } from "./topics.ts";

export interface Entity {
  readonly component: "sensor" | "binary_sensor";
  readonly id: string;
  readonly config: Readonly<Record<string, string | undefined>>;
}

/** A list in these units has a fixed place for each cell or probe. Others, such as RR intervals, are a series. */
const UNITS_OF_PLACES: readonly unknown[] = ["V", "°C"];

/** A missing or null value renders as `None`, which Home Assistant shows as unknown. */
export function entitiesOf(
  key: string,
  value: Value | undefined,
  unit: string | undefined,
  classes?: SensorClasses,
): Entity[] {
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
    return [entity(`value_${unit}`, inUnit, classesOf(key, unit, classes))];
  }
  if (typeof value === "number") return [entity(key, field, classesOf(key, unit, classes))];
  if (!value) return [];
  if (!unit) return [entity(key, `(${field} | join(", ") or "-")[:255] if ${field} is not none else None`)];
  if (!UNITS_OF_PLACES.includes(unit)) return [];
  return value.map((_, n) =>
    entity(`${key}_${n + 1}`, `(${field} or [])[${n}] | default(None)`, classesOf(key, unit, classes)),
  );
}

function nameOf(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");
}
