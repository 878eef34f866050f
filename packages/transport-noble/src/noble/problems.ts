import { type AdapterStatus, BluetoothError } from "@sattel/transport";

export interface AdapterChoice {
  readonly index: number;
  /** The indices of the adapters that the system lists. */
  readonly present: readonly number[];
}

/** Turns one of noble's states into a status with its remedy. */
export function statusOf(state: string, { index }: AdapterChoice): AdapterStatus {
  switch (state) {
    case "poweredOn":
      return { state };
    case "poweredOff":
      return { state, problem: poweredOff(index) };
    case "unauthorized":
      return { state, problem: permissionDenied() };
    case "unsupported": {
      const advice = "Use an adapter for Bluetooth 4.0 or later.";
      return { state, problem: unavailable("No adapter here supports Bluetooth Low Energy", advice) };
    }
    case "resetting":
      return { state, problem: unavailable("Bluetooth is restarting", "Wait a moment, then try again.") };
    default: {
      const advice = "Answer any permission prompt, or switch Bluetooth off and on.";
      return { state: "unknown", problem: unavailable("The Bluetooth adapter does not answer", advice) };
    }
  }
}

/**
 * The advice names the executable, because users often give the permission to the wrong one:
 * https://github.com/noble/noble/issues/619
 */
export function permissionDenied(): BluetoothError {
  return new BluetoothError("unauthorized", "This program may not use Bluetooth", {
    advice: forPlatform({
      linux: `Run "sudo setcap cap_net_raw+eip ${process.execPath}", which applies to every script it runs, or run as root.`,
      darwin: "Allow your terminal or app in System Settings > Privacy & Security > Bluetooth.",
      other: "Allow apps to use Bluetooth in the system's privacy settings.",
    }),
  });
}

export function explainImportFailure(cause: unknown, module: string): BluetoothError {
  if (codeOf(cause) !== "ERR_MODULE_NOT_FOUND") return explainLoadFailure(cause);
  return module.startsWith("@abandonware/noble")
    ? unavailable(
        "@abandonware/noble is not installed",
        `Run "npm install @abandonware/noble@1.9.2-26". ${TOOLS}`,
        cause,
      )
    : unavailable(
        `The noble module ${module} was not found`,
        "Install it, or correct the `noble` option.",
        cause,
      );
}

/** Explains what noble threw while it was built or opened the adapter. */
export function explainOpenFailure(cause: unknown, adapter: AdapterChoice): BluetoothError {
  switch (codeOf(cause)) {
    case "EAFNOSUPPORT":
    case "EPROTONOSUPPORT":
      return unavailable(
        "This system's kernel offers no Bluetooth",
        'Run "sudo modprobe bluetooth"; a container needs the host\'s network, and WSL has no Bluetooth.',
        cause,
      );
    case "ENODEV":
      return noAdapter(adapter, cause);
    case "EPERM":
    case "EACCES":
      return permissionDenied();
    default:
      return explainLoadFailure(cause);
  }
}

const TOOLS = "It needs python3, make and a C++ compiler.";
const ADDON_MISSING = /bluetooth[-_]hci[-_]socket|\.node\b|No native build/;

function explainLoadFailure(cause: unknown): BluetoothError {
  const [message = ""] = (cause instanceof Error ? cause.message : String(cause)).split("\n");
  if (/Cannot find module '@abandonware\/bluetooth-hci-socket'/.test(message)) {
    const advice = `Run "npm install @abandonware/bluetooth-hci-socket". ${TOOLS}`;
    return unavailable("noble's native addon is not installed", advice, cause);
  }
  if (codeOf(cause) === "ERR_DLOPEN_FAILED" || ADDON_MISSING.test(message)) {
    const advice = `Run "npm rebuild" or "pnpm rebuild -r". ${TOOLS}`;
    return unavailable(`noble's native addon is not built for Node ${process.version}`, advice, cause);
  }
  return unavailable(`noble could not start: ${message}`, "Reinstall it, or use another transport.", cause);
}

function noAdapter({ index, present }: AdapterChoice, cause: unknown): BluetoothError {
  if (present.length === 0) {
    const advice = 'Plug one in; "dmesg | grep -i bluetooth" shows a missing driver or firmware.';
    return unavailable("There is no Bluetooth adapter", advice, cause);
  }
  const names = present.map((other) => `hci${other}`).join(", ");
  return unavailable(`There is no adapter hci${index}`, `Choose one of: ${names}.`, cause);
}

function poweredOff(index: number): BluetoothError {
  const settings = "Switch Bluetooth on in the system's settings.";
  return new BluetoothError("powered-off", "Bluetooth is switched off", {
    advice: forPlatform({
      linux: `Run "rfkill unblock bluetooth", then "sudo btmgmt --index ${index} power on".`,
      darwin: settings,
      other: settings,
    }),
  });
}

function unavailable(message: string, advice: string, cause?: unknown): BluetoothError {
  return new BluetoothError("unavailable", message, { advice, cause });
}

function forPlatform(texts: Record<"linux" | "darwin" | "other", string>): string {
  const { platform } = process;
  return texts[platform === "linux" || platform === "darwin" ? platform : "other"];
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
