// The part of noble's public API that is used here. Its own types lack `state` and the connect options.
import type { EventEmitter } from "node:events";

/** Emits `stateChange`, `discover`, `scanStart` and `scanStop`. */
export interface Noble extends EventEmitter {
  /** The first read opens the adapter, and throws if that fails. */
  readonly state: string;
  startScanning(services: string[], allowDuplicates: boolean): void;
  stopScanning(): void;
  notify(id: string, service: string, characteristic: string, on: boolean): void;
}

/** Emits `connect`, with an error if it failed, and `disconnect`. It is reused for every link. */
export interface Peripheral extends EventEmitter {
  readonly id: string;
  readonly state: string;
  readonly address?: string;
  readonly rssi?: number;
  readonly connectable?: boolean;
  readonly mtu?: number | null;
  readonly advertisement: {
    readonly localName?: string;
    readonly serviceUuids?: readonly string[];
    readonly manufacturerData?: Buffer;
    readonly serviceData?: readonly { readonly uuid: string; readonly data: Buffer }[];
    readonly txPowerLevel?: number;
  };
  /** `timeout` is the supervision timeout, in units of 10 ms. */
  connect(parameters: { timeout: number }): void;
  disconnect(): void;
  discoverServicesAsync(uuids: string[]): Promise<NobleService[]>;
}

export interface NobleService {
  readonly uuid: string;
  discoverCharacteristicsAsync(uuids: string[]): Promise<NobleCharacteristic[]>;
}

/** Emits `data`, for reads and notifications alike, `write` and `notify`. An error may come last. */
export interface NobleCharacteristic extends EventEmitter {
  readonly uuid: string;
  readonly properties: readonly string[];
  read(): void;
  write(value: Buffer, withoutResponse: boolean): void;
}
