import { Reassembler } from "../acl.ts";
import type { Noble } from "../types.ts";
import { type Hci, type HciBindings, hciBindings, type Timing } from "./bindings.ts";
import { chooseCommands } from "./commands.ts";

/** Emitted by the HCI object when it has handed the controller all that it had room for. */
export const FLUSHED: unique symbol = Symbol("flushed");
const ACL_PACKET = 0x02;
const OWN_DRIVER = /^BLUETOOTH_HCI_SOCKET_(FORCE_|UART_PORT)/;

/** Must run before the adapter is opened, which is when noble binds these methods. */
export function guardAdapter(noble: Noble): void {
  const bindings = hciBindings(noble);
  if (!bindings) return;
  bindings.onSigInt = () => {};

  // noble would adopt the links of other programs, talk on them, and end them at exit.
  const onConnection = bindings.onLeConnComplete.bind(bindings);
  bindings.onLeConnComplete = (...event) => {
    const [status, , , , address] = event;
    const wanted = bindings._pendingConnectionUuid;
    if (wanted && (status !== 0 || address.replaceAll(":", "") === wanted)) onConnection(...event);
  };
  guardScan(bindings);

  let hci = bindings._hci && guardHci(bindings._hci);
  Object.defineProperty(bindings, "_hci", {
    get: () => hci,
    set: (made: Hci) => {
      hci = guardHci(made);
    },
  });
}

function guardHci(hci: Hci): Hci {
  // The fork resets the controller on opening and before a connect, which ends every program's links.
  hci.reset = () => void hci.emit("reset");
  if (kernelRunsAdapter()) {
    // These settings are shared by all programs. With noble's event masks, bluetoothd would no longer receive
    // extended reports.
    hci.setEventMask = hci.setLeEventMask = hci.setCodedPhySupport = () => {};
    chooseCommands(hci);
  }
  reassembleQuickly(hci);
  noteTimings(hci);
  // noble throws on a packet that was queued just after its link dropped.
  // https://github.com/stoprocent/noble/issues/22
  const flush = hci.flushAcl.bind(hci);
  hci.flushAcl = async () => {
    hci._aclQueue = hci._aclQueue.filter(({ handle }) => hci._aclConnections.has(handle));
    await flush();
    hci.emit(FLUSHED);
  };
  return hci;
}

/** With a USB or serial driver, noble has the controller to itself and must set it up. */
function kernelRunsAdapter(): boolean {
  return process.platform === "linux" && !Object.keys(process.env).some((name) => OWN_DRIVER.test(name));
}

/**
 * Replaces noble's reassembly, which formats each packet several times for a disabled log. Speed matters,
 * because the kernel drops packets that are not read in time.
 */
function reassembleQuickly(hci: Hci): void {
  const frames = new Reassembler((handle, channel, payload) =>
    hci.emit("aclDataPkt", handle, channel, payload),
  );
  const onOther = hci.onSocketData.bind(hci);
  hci.onSocketData = (packet) => (packet[0] === ACL_PACKET ? frames.take(packet) : onOther(packet));
  hci.on("disconnComplete", (handle: number) => frames.forget(handle));
}

/** Keeps the timing that each link began with, until somebody changes it. */
function noteTimings(hci: Hci): void {
  const note = (status: number, handle: number, timing?: Timing): void => {
    const connection = hci._aclConnections.get(handle);
    if (connection && status === 0) connection.timing = timing;
  };
  hci.on("leConnComplete", (status, handle, _role, _type, _address, interval, latency, timeout) =>
    note(status, handle, [interval, latency, timeout]),
  );
  hci.on("leConnUpdateComplete", (status, handle) => note(status, handle));
}

function guardScan(bindings: HciBindings): void {
  const start = bindings.startScanning.bind(bindings);
  const stop = bindings.stopScanning.bind(bindings);
  let started = false;
  const note = (scanning: boolean): void => {
    started = scanning;
    // After a refusal the fork's scan flags are wrong, and it would skip a start or hold back a connect.
    bindings._isScanning = bindings._isScanningStarted = false;
  };
  bindings.startScanning = (...options) => {
    note(true);
    start(...options);
  };
  // At exit, noble would stop the adapter's scan even if another program had started it.
  bindings.stopScanning = () => {
    if (started) stop();
    note(false);
  };
}
