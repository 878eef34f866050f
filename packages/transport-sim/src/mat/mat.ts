import { fromHex, type MatProfile, referenceProfile, toHex } from "@sattel/protocol";
import { type CharacteristicLocation, type CharacteristicProperty, canonicalUuid } from "@sattel/transport";
import { type KeysOf, rejectMistypedKeys } from "../keys.ts";
import {
  ATT_HEADER_BYTES,
  type CharacteristicDefinition,
  type HookContext,
  MAX_MTU,
  type PeripheralDefinition,
  type ServiceDefinition,
} from "../radio/definition.ts";
import { riderFor } from "../rider/for-profile.ts";
import { type Command, MatFirmware, type Place, samePlace } from "./firmware.ts";
import { DEFAULT_RATE_HZ, type ImageSource, type Playback } from "./image-stream.ts";

export interface SimulatedMatOptions {
  /** `SmartCover-SIM` by default. */
  readonly name?: string | undefined;
  readonly address?: string | undefined;
  readonly profile?: MatProfile | undefined;
  /** By default a pedalling rider. When it ends or throws, the link drops. */
  readonly source?: ImageSource | undefined;
  /** Starts the source again when it ends. */
  readonly loop?: boolean | undefined;
  /** Images a second, 30 by default. 0 is as fast as `ready` allows. */
  readonly rateHz?: number | undefined;
  /** Awaited before each image at rate 0. By default a timer of 0 ms. */
  readonly ready?: (() => Promise<void>) | undefined;
  /** 247 by default, or 517 for a profile that may need longer packets. */
  readonly mtu?: number | undefined;
  readonly paired?: boolean | undefined;
  /**
   * Behaves like a mat on a serial port: it sends the format's serial form, on one characteristic, with no
   * pairing.
   */
  readonly byteStream?: boolean | undefined;
}

const OPTION_KEYS: KeysOf<SimulatedMatOptions> = {
  name: true,
  address: true,
  profile: true,
  source: true,
  loop: true,
  rateHz: true,
  ready: true,
  mtu: true,
  paired: true,
  byteStream: true,
};

export const DEFAULT_MAT_NAME = "SmartCover-SIM";
const USUAL_MTU = 247;
// The Nordic UART service, for a profile that names no UUIDs.
const FALLBACK_SERVICE = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";
const FALLBACK_CHARACTERISTIC = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";
const FALLBACK_CONTROL = "6e400002-b5a3-f393-e0a9-e50e24dcca9e";

/**
 * A mat that speaks `profile`. It sends while it is subscribed to and has had the profile's start writes. A
 * polled mat answers each request with its next image, but no faster than its rate.
 */
export function simulatedMat(options: SimulatedMatOptions = {}): PeripheralDefinition {
  rejectMistypedKeys("an option of a mat", options, OPTION_KEYS);
  const {
    profile = referenceProfile,
    rateHz = DEFAULT_RATE_HZ,
    loop = false,
    ready,
    byteStream = false,
  } = options;
  if (!Number.isFinite(rateHz) || rateHz < 0) throw new RangeError(`A mat cannot send at ${rateHz} Hz`);
  const source = options.source ?? riderFor(profile, rateHz).source;
  return {
    name: options.name ?? DEFAULT_MAT_NAME,
    address: options.address,
    mtu: options.mtu ?? mtuFor(profile),
    paired: options.paired,
    services: matServices(profile, { source, rateHz, loop, ready }, byteStream),
  };
}

function mtuFor({ framing: { boundary, packetSize = 0 } }: MatProfile): number {
  return boundary === "whole" || packetSize + ATT_HEADER_BYTES > USUAL_MTU ? MAX_MTU : USUAL_MTU;
}

function matServices(profile: MatProfile, playback: Playback, byteStream: boolean): ServiceDefinition[] {
  const { device } = profile;
  const { poll } = device;
  const named: CharacteristicLocation = byteStream ? {} : device;
  const data = placeOf(named.service ?? FALLBACK_SERVICE, named.characteristic ?? FALLBACK_CHARACTERISTIC);
  const ownControl = data.uuid === FALLBACK_CHARACTERISTIC ? FALLBACK_CONTROL : data.uuid;
  const toCommand = (write: CharacteristicLocation & { readonly hex: string }): Command => ({
    ...(byteStream ? data : placeOf(write.service ?? data.service, write.characteristic ?? ownControl)),
    hex: toHex(fromHex(write.hex)),
  });
  const commands = {
    start: device.start.map(toCommand),
    stop: device.stop.map(toCommand),
    poll: poll?.by === "write" ? [toCommand(poll)] : [],
  };
  const controls = Object.values(commands).flat();

  const firmwares = new WeakMap<AbortSignal, MatFirmware>();
  function firmwareOf({ signal }: HookContext): MatFirmware {
    const firmware = firmwares.get(signal) ?? new MatFirmware({ profile, playback, byteStream, commands });
    firmwares.set(signal, firmware);
    return firmware;
  }

  function characteristicAt(place: Place): CharacteristicDefinition {
    const properties: CharacteristicProperty[] = [];
    if (samePlace(place, data)) properties.push(poll?.by === "read" ? "read" : "notify");
    if (byteStream || controls.some((control) => samePlace(control, place)))
      properties.push("write", "writeWithoutResponse");
    return {
      uuid: place.uuid,
      properties,
      encrypted: device.pair && !byteStream,
      onRead: (context) => firmwareOf(context).read(context),
      onWrite: (value, context) => firmwareOf(context).hear({ ...place, hex: toHex(value) }),
      onSubscribe: (context: HookContext) => firmwareOf(context).subscribe(context),
    };
  }

  const places = [data, ...controls].filter((a, at, all) => all.findIndex((b) => samePlace(a, b)) === at);
  return [...new Set(places.map(({ service }) => service))].map((uuid) => ({
    uuid,
    characteristics: places.filter(({ service }) => service === uuid).map(characteristicAt),
  }));
}

function placeOf(service: string, uuid: string): Place {
  return { service: canonicalUuid(service), uuid: canonicalUuid(uuid) };
}
