import type { Advertisement, ScanOptions, Transport } from "@sattel/transport";
import { type ClassicTransport, classicTransport } from "@sattel/transport-bluez/classic";
import { serialTransport } from "@sattel/transport-serial";
import { tracer } from "../cli/trace.ts";
import { UserError } from "../cli/user-error.ts";

interface ClassicOptions {
  readonly adapter?: string | undefined;
  readonly pin?: string | undefined;
  readonly verbose?: boolean | undefined;
}

/** An inquiry takes 10.24 s, and an old module is asked for its name only after it. */
export const INQUIRY_MS = 15_000;

/** For the programs that read a mat. Their scans are timed for Low Energy, and would miss a Classic device. */
export function openClassic(device: string | undefined, options: ClassicOptions): Transport {
  const transport = classicFor(device, options);
  async function scan({
    signal,
    durationMs = 0,
    onAdvertisement,
  }: ScanOptions = {}): Promise<Advertisement[]> {
    const found = new AbortController();
    const inquiry = transport.scan({
      signal: signal ? AbortSignal.any([signal, found.signal]) : found.signal,
      durationMs: Math.max(durationMs, INQUIRY_MS),
      onAdvertisement(heard) {
        onAdvertisement?.(heard);
        if (device !== undefined) found.abort(heard);
      },
    });
    return inquiry.catch((error) => {
      if (signal?.aborted || !found.signal.aborted) throw error;
      return [found.signal.reason];
    });
  }
  return { ...transport, scan };
}

export function classicFor(
  device: string | undefined,
  { adapter, pin, verbose }: ClassicOptions,
): ClassicTransport {
  if (process.platform !== "linux") {
    throw new UserError(
      'Here a Bluetooth Classic device is a serial port: pair it in the system\'s settings, find its port with "sattel scan --transport serial", and use --transport serial:PATH',
    );
  }
  // Opening a Bluetooth port resets no board.
  const openPort = (path: string): Transport => serialTransport({ path, bootMs: 0 });
  return classicTransport({ device, adapter, pin, openPort, trace: tracer(verbose) });
}
