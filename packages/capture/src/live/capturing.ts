import {
  type Advertisement,
  type Clock,
  type Connection,
  type DisposableTransport,
  type Disposes,
  disposable,
  systemClock,
  type Transport,
} from "@sattel/transport";
import { disposableConnection } from "./disposable-connection.ts";
import { recordedConnection } from "./recorded-connection.ts";
import { Recorder } from "./recorder.ts";

/** Bounds the advertisements that are kept for the header's name and address. */
const REMEMBERED_DEVICES = 1024;

export interface CapturingOptions {
  readonly clock?: Clock | undefined;
  /** Also records the answers to reads, as packets. */
  readonly reads?: boolean | undefined;
  /** The speed of a serial port, for the header. */
  readonly baud?: number | undefined;
}

/**
 * Wraps a transport, and records the first device that is connected through it: its notifications and the
 * writes to it, across reconnections. `write` is called with each line of the capture, including the LF, and
 * must not throw.
 */
export function capturing(
  transport: Transport,
  write: (line: string) => void,
  { clock = systemClock, reads = false, baud }: CapturingOptions = {},
): DisposableTransport {
  const heard = new Map<string, Advertisement>();
  let subject: { readonly id: string; readonly recorder: Recorder; links: number } | undefined;

  function remember(device: Advertisement): void {
    heard.delete(device.id);
    heard.set(device.id, device);
    const [oldest] = heard.keys();
    if (heard.size > REMEMBERED_DEVICES && oldest !== undefined) heard.delete(oldest);
  }

  function recorderFor({ deviceId, paired }: Connection): Recorder {
    const { name, address } = heard.get(deviceId) ?? {};
    const { pairing, simulated, byteStream } = transport.abilities;
    // If the operating system pairs by itself, it does not report whether it has done so.
    const isKnown = paired || pairing !== "system";
    return new Recorder(
      {
        name,
        address,
        ...(isKnown && { paired }),
        ...(simulated && { simulated }),
        ...(byteStream && { byteStream, baud }),
      },
      write,
      clock,
    );
  }

  const wrapper: Omit<DisposableTransport, keyof Disposes> = {
    name: transport.name,
    abilities: transport.abilities,
    status: (options) => transport.status(options),
    onStatus: (listener) => transport.onStatus(listener),
    close: (options) => transport.close(options),
    ...(transport.unpair && { unpair: transport.unpair.bind(transport) }),
    ...(transport.bonds && { bonds: transport.bonds.bind(transport) }),
    scan: (options) =>
      transport.scan({
        ...options,
        onAdvertisement(device) {
          remember(device);
          options?.onAdvertisement?.(device);
        },
      }),
    async connect(id, options) {
      const connection = await transport.connect(id, options);
      subject ??= { id, recorder: recorderFor(connection), links: 0 };
      return disposableConnection(
        subject.id === id
          ? recordedConnection(connection, subject.recorder, subject.links++, reads)
          : connection,
      );
    },
  };
  return disposable(wrapper, "close");
}
