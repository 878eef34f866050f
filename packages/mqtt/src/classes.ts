// Home Assistant's classes for a number, and the pairs of them that it allows:
// https://developers.home-assistant.io/docs/core/entity/sensor
import { MqttError } from "./mqtt-error.ts";

/** Replaces the classes that a key would get from its name and unit. Null leaves one out. */
export interface SensorClasses {
  readonly deviceClass?: string | null | undefined;
  readonly stateClass?: "measurement" | "total" | "total_increasing" | null | undefined;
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
/** The device classes that cannot be totals, and those that must be. Others allow any state class. */
const NEVER_TOTAL =
  /^(apparent_power|battery|current|energy_storage|frequency|humidity|power|power_factor|pressure|reactive_power|speed|temperature|voltage)$/;
const ALWAYS_TOTAL = /^(energy|gas|volume|water)$/;
const STATE_OF_CHARGE = /^(battery_)?(level|percentage|soc)$/;
const PERIOD = /_(today|month|year|total)$/;
const EXTREME = /(^|_)(min|max)_/;
const COUNTER = /revolutions$|^operating_days$|^(cycle|full_charge|over_discharge)_count$/;

function allows(deviceClass: string | null | undefined, stateClass: string): boolean {
  return !(stateClass === "measurement" ? ALWAYS_TOTAL : NEVER_TOTAL).test(deviceClass ?? "");
}

export function checkClasses(classes: Readonly<Record<string, SensorClasses>>): void {
  for (const [key, { deviceClass, stateClass }] of Object.entries(classes)) {
    if (stateClass && !allows(deviceClass, stateClass))
      throw new MqttError(
        `Home Assistant does not allow ${key} the device class ${deviceClass} with the state class ${stateClass}.`,
      );
  }
}

/** The part of an entity's discovery message that says what its number is. The pair of classes is always valid. */
export function classesOf(
  key: string,
  unit: string | undefined,
  given: SensorClasses = {},
): Record<string, string | undefined> {
  const usual = usualDeviceClass(key, unit);
  // A state class that the user gave wins over a device class that was only guessed.
  const { deviceClass = !given.stateClass || allows(usual, given.stateClass) ? usual : null } = given;
  const { stateClass = usualStateClass(key, unit, deviceClass) } = given;
  return {
    unit_of_measurement: unit || undefined,
    device_class: deviceClass ?? undefined,
    state_class: stateClass ?? undefined,
  };
}

function usualDeviceClass(key: string, unit: string | undefined): string | undefined {
  if (unit === "%" && STATE_OF_CHARGE.test(key)) return "battery";
  return Object.keys(UNITS_OF_CLASS).find((name) => UNITS_OF_CLASS[name]?.includes(unit ?? ""));
}

function usualStateClass(
  key: string,
  unit: string | undefined,
  deviceClass: string | null | undefined,
): string | undefined {
  if (EXTREME.test(key)) return undefined;
  const soundsLikeTotal = PERIOD.test(key) || COUNTER.test(key);
  if (!allows(deviceClass, "measurement") || (soundsLikeTotal && allows(deviceClass, "total")))
    return "total_increasing";
  return unit ? "measurement" : undefined;
}
