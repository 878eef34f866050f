import { BluetoothError } from "@sattel/transport";

const PLUG_IN = "Plug the device in. A scan with the serial transport lists the ports.";

export function notInstalled(cause: unknown): BluetoothError {
  return new BluetoothError(
    "unavailable",
    `The optional package serialport does not load: ${reason(cause)}`,
    {
      cause,
      advice: 'Run "npm install serialport".',
      retryable: false,
    },
  );
}

export function missing(path: string, cause?: unknown): BluetoothError {
  return new BluetoothError("not-found", `There is no serial port ${path}`, { cause, advice: PLUG_IN });
}

export function notAPort(path: string, cause?: unknown): BluetoothError {
  return new BluetoothError("invalid-argument", `${path} is not a serial port`, {
    cause,
    advice: "A scan with the serial transport lists the ports.",
  });
}

export function notTheSame(path: string, other: string): BluetoothError {
  return new BluetoothError(
    "not-found",
    `The device of the serial port ${path} is gone, and ${other} may be another one`,
    {
      advice: "Plug it into the USB socket that it had, or start again with the port that you mean.",
    },
  );
}

export function unplugged(path: string, cause: unknown): BluetoothError {
  return new BluetoothError("link-lost", `The serial port ${path} is gone`, {
    cause,
    advice: "Check the cable, and plug the device in again.",
  });
}

/** serialport gives no error codes, only the system's message. */
export function cannotOpen(path: string, baud: number, cause: unknown): BluetoothError {
  const why = reason(cause).replaceAll(path, "the port");
  if (/no such|not found|does not exist/i.test(why)) return missing(path, cause);
  if (/inappropriate ioctl|is a directory/i.test(why)) return notAPort(path, cause);
  // "Access denied" is what Windows says of a port that is open elsewhere.
  if (/busy|lock|access denied/i.test(why)) {
    return new BluetoothError("busy", `Another program is using ${path}`, {
      cause,
      advice: "Close it: it may be a serial monitor, the mat's own software or another Sattel.",
    });
  }
  if (/permission denied|not permitted/i.test(why)) {
    return new BluetoothError("unauthorized", `This user may not open ${path}`, {
      cause,
      advice:
        'Join the group that owns it, on most systems with "sudo usermod -aG dialout $USER", and log in again.',
    });
  }
  return new BluetoothError("connect-failed", `Cannot open ${path} at ${baud} baud: ${why}`, {
    cause,
    advice: "Check that the adapter offers this speed, or unplug it and plug it in again.",
  });
}

function reason(cause: unknown): string {
  const [line = ""] = (cause instanceof Error ? cause.message : String(cause)).split("\n");
  return line.replace(/^Error:? /, "");
}
