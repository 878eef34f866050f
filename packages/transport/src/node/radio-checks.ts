import type { AdapterStatus } from "../contract.ts";
import { type BluezFacts, MAIN_CONF, usesEnhancedAtt } from "./bluez-facts.ts";
import { type Finding, fault, ok } from "./finding.ts";
import type { LinuxFacts, RadioSwitch } from "./linux-facts.ts";

export interface Examination {
  readonly transport: string;
  readonly adapter: string | undefined;
  readonly status: AdapterStatus;
  /** The names of the environment's variables. */
  readonly variables: readonly string[];
  readonly linux?: Linux | undefined;
}

/** What only the transports' own packages can find out. */
export interface Probes {
  /** From `bluetoothdAnswers` of `@sattel/transport-bluez`. */
  readonly bluetoothd: boolean;
  /** From `probeAddon` of `@sattel/transport-noble`. */
  readonly addon: "loads" | "missing" | "broken";
}

interface Linux extends LinuxFacts, Probes {
  readonly bluez: BluezFacts;
}

const TOOLS = 'Run "sudo apt install python3 make g++"';

export function diagnose(examination: Examination): Finding[] {
  const { linux, transport, adapter, status } = examination;
  const onLinux = linux && [
    checkAdapter(linux, adapter),
    checkRfkill(linux, adapter ?? linux.adapters?.[0], status),
    checkBluetoothd(linux, transport),
    ...checkEnhancedAtt(linux, transport),
    checkAddon(linux, transport),
    checkPermissions(linux, examination),
  ];
  return [
    ...(onLinux ?? []),
    ...checkVariables(examination),
    checkPower(status),
    checkTransport(examination),
  ];
}

function checkAdapter({ adapters }: Linux, wanted: string | undefined): Finding {
  if (!adapters) {
    return fault(
      "adapter",
      "the kernel has no Bluetooth loaded",
      'Plug in an adapter, or run "sudo modprobe btusb". WSL has no Bluetooth.',
    );
  }
  if (adapters.length === 0) {
    return fault(
      "adapter",
      "there is none",
      'Plug one in. "sudo dmesg | grep -i bluetooth" shows missing firmware.',
    );
  }
  if (wanted && !adapters.includes(wanted))
    return fault("adapter", `there is no ${wanted}`, `Pass \`adapter\` ${adapters[0]}.`);
  return ok("adapter", `${wanted ?? adapters[0]}${adapters.length > 1 ? `, of ${adapters.join(", ")}` : ""}`);
}

function checkRfkill({ switches }: Linux, adapter: string | undefined, { state }: AdapterStatus): Finding {
  const own = switches.filter(({ name }) => name === adapter);
  // A laptop's switch has a name of its own. It cuts off the built-in adapter, but not one on USB.
  const laptops = switches.filter(({ name }) => !/^hci\d+$/.test(name));
  const blocked =
    state === "poweredOn"
      ? (blockAmong(own, true) ?? blockAmong(laptops, false))
      : blockAmong([...own, ...laptops], true);
  return blocked ?? ok("rfkill", "nothing is blocked");
}

function blockAmong(switches: readonly RadioSwitch[], matters: boolean): Finding | undefined {
  const hard = switches.some((each) => each.hard);
  if (!hard && !switches.some(({ soft }) => soft)) return undefined;
  const text = `blocked by ${hard ? "hardware" : "software"}`;
  const remedy = hard
    ? "Use the machine's wireless switch or key, or enable Bluetooth in its firmware set-up."
    : 'Run "sudo rfkill unblock bluetooth".';
  return fault(
    "rfkill",
    matters ? text : `the built-in radio is ${text}, but this adapter works`,
    remedy,
    matters,
  );
}

function checkEnhancedAtt({ bluetoothd, bluez }: Linux, transport: string): Finding[] {
  if (!bluetoothd || transport !== "bluez") return [];
  const isOn = usesEnhancedAtt(bluez);
  if (isOn === false) return [ok("Enhanced ATT", "is off, so notifications keep their order")];
  const text = isOn
    ? "is on, so a device that supports it may deliver notifications out of order"
    : "may be on, which can reorder notifications: BlueZ's version or settings cannot be read here";
  const remedy = `Set "Channels = 1" under [GATT] in ${MAIN_CONF}, and run "sudo systemctl restart bluetooth".`;
  return [fault("Enhanced ATT", text, remedy, false)];
}

function checkBluetoothd(
  { bluetoothd, bluez: { version = "of an unknown version" } }: Linux,
  transport: string,
): Finding {
  if (bluetoothd) return ok("bluetoothd", `BlueZ ${version} answers on the system bus`);
  const remedy =
    'For the bluez transport, run "sudo apt install bluez" and "sudo systemctl enable --now bluetooth".';
  return fault("bluetoothd", "does not answer", remedy, transport === "bluez");
}

function checkAddon({ addon }: Linux, transport: string): Finding {
  if (addon === "loads") return ok("addon", "noble's native addon loads");
  const [text, remedy] =
    addon === "missing"
      ? ["is not installed", `${TOOLS}, then install Sattel again.`]
      : [`is not built for Node ${process.version}`, `${TOOLS}, then "npm rebuild" or "pnpm rebuild -r".`];
  return fault("addon", `noble's native addon ${text}`, remedy, transport === "noble");
}

function checkPermissions({ mayOpenRawSockets }: Linux, { transport, status }: Examination): Finding {
  if (transport === "bluez") {
    if (status.state !== "unauthorized") return ok("permissions", "the bluez transport needs no root");
    return fault(
      "permissions",
      "the system bus denies access",
      'Run "sudo usermod -aG bluetooth $USER", and log in again.',
    );
  }
  if (mayOpenRawSockets) return ok("permissions", "may open raw sockets");
  const remedy = `Prefer --transport bluez. Else run "sudo setcap cap_net_raw+eip ${process.execPath}", which applies to every script.`;
  return fault("permissions", "noble may not open raw sockets", remedy);
}

function checkVariables({ variables, transport }: Examination): Finding[] {
  const steering = variables.filter((name) => /^(NOBLE_|BLUETOOTH_HCI_SOCKET_|HCI_CHANNEL_USER$)/.test(name));
  if (steering.length === 0 || transport !== "noble") return [];
  const names = steering.join(" ");
  return [
    fault(
      "environment",
      `${names} may change how noble works`,
      `Run "unset ${names}", unless you mean it.`,
      false,
    ),
  ];
}

function checkPower({ state, problem }: AdapterStatus): Finding {
  if (state === "poweredOff" && problem) return fault("power", "off", problem.advice);
  return state === "poweredOn"
    ? ok("power", "on")
    : { verdict: "note", subject: "power", text: "is not known yet" };
}

function checkTransport({ transport, status: { problem } }: Examination): Finding {
  return problem
    ? fault("transport", `${transport}: ${problem.message}`, problem.advice)
    : ok("transport", `${transport} is ready`);
}
