export type SensorTagModel = "cc2541" | "cc2650";

type Place = { readonly service: string; readonly uuid: string };

function ti(short: string): string {
  return `f000${short}-0451-4000-b000-000000000000`;
}

export const IR_SERVICE: string = ti("aa00");
export const IR_DATA: Place = { service: IR_SERVICE, uuid: ti("aa01") };
export const IR_SWITCH: Place = { service: IR_SERVICE, uuid: ti("aa02") };
export const IR_PERIOD: Place = { service: IR_SERVICE, uuid: ti("aa03") };
export const KEYS: Place = { service: "ffe0", uuid: "ffe1" };
export const PERIOD_MS = { least: 300, most: 2550, step: 10 } as const;

interface Signs {
  readonly name: RegExp;
  readonly advertised: readonly string[];
  /** The models share the thermometer's UUIDs, but only this one has this service. */
  readonly ownService: string;
}

export const MODELS: Readonly<Record<SensorTagModel, Signs>> = {
  cc2541: { name: /^(SensorTag(?! 2\.0)|TI BLE Sensor Tag)/, advertised: [], ownService: ti("aa10") },
  cc2650: { name: /^(CC2650 SensorTag|SensorTag 2\.0)/, advertised: ["aa80"], ownService: ti("aa80") },
};
