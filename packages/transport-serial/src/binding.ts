import type { ListedPort } from "./listed-port.ts";
import { notInstalled } from "./problems.ts";
import { listSysfsPorts } from "./sysfs.ts";

export interface OpenPort {
  /** Waits for at least one byte. Rejects when the port is closed or gone. */
  read(buffer: Buffer, offset: number, length: number): Promise<{ readonly bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  close(): Promise<void>;
}

/** The part of a serialport binding that the transport uses. */
export interface SerialBinding {
  list(): Promise<readonly ListedPort[]>;
  open(options: { path: string; baudRate: number }): Promise<OpenPort>;
}

export async function systemBinding(sysfs: string): Promise<SerialBinding> {
  const { SerialPort } = await import("serialport").catch((cause) => Promise.reject(notInstalled(cause)));
  const binding: SerialBinding = SerialPort.binding;
  if (process.platform !== "linux") return binding;
  // serialport's own list needs udevadm, which containers lack, and does not tell the USB socket.
  return { list: () => listSysfsPorts(sysfs), open: (options) => binding.open(options) };
}
