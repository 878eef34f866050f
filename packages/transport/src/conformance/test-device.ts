import type { CharacteristicProperty } from "../contract.ts";

export interface TestCharacteristic {
  readonly uuid: string;
  readonly properties: readonly CharacteristicProperty[];
  /** What a read gives. */
  readonly value?: Uint8Array;
}

export interface TestDevice {
  readonly service: string;
  /** Longer than a packet at the smallest MTU. */
  readonly fixed: TestCharacteristic;
  /** A read gives the value last written, by either kind of write. */
  readonly memory: TestCharacteristic;
  /** Needs an encrypted link. */
  readonly secret: TestCharacteristic;
  /** Answers reads and writes with the ATT error 0x80. */
  readonly refusing: TestCharacteristic;
  readonly stream: TestCharacteristic;
}

/** The one service that a device on a stage must have, and advertise. */
export const TEST_DEVICE: TestDevice = {
  service: "5a77c000-ff71-47ef-bf3c-a924ac6a9a0d",
  // A UUID on the Bluetooth base, which systems like to shorten.
  fixed: {
    uuid: "0000fff1-0000-1000-8000-00805f9b34fb",
    properties: ["read"],
    value: Uint8Array.from({ length: 100 }, (_, index) => index),
  },
  memory: {
    uuid: "5a77c002-ff71-47ef-bf3c-a924ac6a9a0d",
    properties: ["read", "write", "writeWithoutResponse"],
  },
  secret: { uuid: "5a77c003-ff71-47ef-bf3c-a924ac6a9a0d", properties: ["read"], value: Uint8Array.of(42) },
  refusing: { uuid: "5a77c004-ff71-47ef-bf3c-a924ac6a9a0d", properties: ["read", "write"] },
  stream: { uuid: "5a77c005-ff71-47ef-bf3c-a924ac6a9a0d", properties: ["notify"] },
};

export interface TestExtras {
  readonly service: string;
  readonly gauge: TestCharacteristic;
  /** The gauge's user description, which cannot be written. */
  readonly description: { readonly uuid: string; readonly value: Uint8Array };
  /** Another descriptor of the gauge. A read gives the value last written. */
  readonly setting: { readonly uuid: string };
  readonly serviceData: Readonly<Record<string, Uint8Array>>;
  readonly manufacturers: Readonly<Record<number, Uint8Array>>;
}

/** A second service and more to advertise, for the cases of the optional abilities. */
export const TEST_EXTRAS: TestExtras = {
  service: "5a77c100-ff71-47ef-bf3c-a924ac6a9a0d",
  gauge: {
    uuid: "5a77c101-ff71-47ef-bf3c-a924ac6a9a0d",
    properties: ["read", "notify"],
    value: Uint8Array.of(7),
  },
  description: {
    uuid: "00002901-0000-1000-8000-00805f9b34fb",
    value: Uint8Array.of(0x47, 0x61, 0x75, 0x67, 0x65),
  },
  setting: { uuid: "5a77c102-ff71-47ef-bf3c-a924ac6a9a0d" },
  serviceData: { "0000fff2-0000-1000-8000-00805f9b34fb": Uint8Array.of(1, 2) },
  manufacturers: { 65534: Uint8Array.of(3), 65535: Uint8Array.of(4, 5) },
};
