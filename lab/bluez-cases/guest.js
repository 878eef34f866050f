// Upsets the lab's own guest: its peripheral, its daemons and its adapter.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Well within the 2 s that the kernel gives a controller to answer. */
const PAUSE_MS = 700;
const BUS_CONFIG = "/run/bus.conf";
if (!existsSync(BUS_CONFIG) || !existsSync("/run/job/guest"))
  throw new Error("This stops system services. Run it only through lab/bluez-lab.");

/** A check that throws has not come true yet. */
export async function eventually(holds) {
  const deadline = performance.now() + 20_000;
  const check = async () => holds();
  while (!(await check().catch(() => false))) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${holds}`);
    await sleep(50);
  }
}

function send(destination, ...words) {
  const options = { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] };
  return execFileSync("dbus-send", ["--system", "--print-reply", `--dest=${destination}`, ...words], options);
}

export const bluez = (path, method, ...values) => send("org.bluez", `/org/bluez/${path}`, method, ...values);

export function isTrue(path, face, name) {
  return /true/.test(
    bluez(path, "org.freedesktop.DBus.Properties.Get", `string:org.bluez.${face}`, `string:${name}`),
  );
}

export function setPower(on) {
  const property = ["string:org.bluez.Adapter1", "string:Powered", `variant:boolean:${on}`];
  return bluez("hci0", "org.freedesktop.DBus.Properties.Set", ...property);
}

export function setBlocked(blocked) {
  const adapter = "/sys/class/bluetooth/hci0";
  const rfkill = readdirSync(adapter).find((entry) => entry.startsWith("rfkill"));
  writeFileSync(`${adapter}/${rfkill}/soft`, blocked ? "1" : "0");
}

export function makePeripheralForget() {
  const [, central] = /"(.+)"/.exec(
    bluez("hci0", "org.freedesktop.DBus.Properties.Get", "string:org.bluez.Adapter1", "string:Address"),
  );
  const path = `/org/bluez/hci1/dev_${central.replaceAll(":", "_")}`;
  bluez("hci1", "org.bluez.Adapter1.RemoveDevice", `objpath:${path}`);
}

/** Resolves with the function that switches it off. */
export async function startPeripheral() {
  const child = spawn("lab/peripheral.py", ["sh", "-c", "echo ready; cat"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  await once(child.stdout, "data");
  return () => {
    child.stdin.end();
    return exited;
  };
}

function ownerOf(name) {
  const method = "org.freedesktop.DBus.GetConnectionUnixProcessID";
  return Number(/uint32 (\d+)/.exec(send("org.freedesktop.DBus", "/", method, `string:${name}`))[1]);
}

/** Keeps bluetoothd paused while a link comes up, so that its socket's news can overtake the kernel's event. */
export async function connectBehindDaemon(connect) {
  const daemon = ownerOf("org.bluez");
  const controllers = Number(execFileSync("busybox", ["pidof", "btvirt"], { encoding: "utf8" }));
  process.kill(controllers, "SIGSTOP");
  const connecting = connect();
  await sleep(PAUSE_MS);
  process.kill(daemon, "SIGSTOP");
  process.kill(controllers, "SIGCONT");
  await sleep(PAUSE_MS);
  process.kill(daemon, "SIGCONT");
  return connecting;
}

/** Ends the guest's process that owns a name on the bus. */
export async function stopOwnerOf(name) {
  const pid = ownerOf(name);
  process.kill(pid);
  await eventually(() => hasEnded(pid));
}

function hasEnded(pid) {
  try {
    return /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return true;
  }
}

export function startBluetoothd() {
  spawn("/usr/libexec/bluetooth/bluetoothd", ["-n", "-f", "/run/bluetooth.conf"], {
    stdio: "ignore",
  }).unref();
}

export function startBus(extraRule = "") {
  const config = "/run/bluez-cases-bus.conf";
  writeFileSync(config, readFileSync(BUS_CONFIG, "utf8").replace("</policy>", `${extraRule}</policy>`));
  rmSync("/run/dbus/system_bus_socket", { force: true });
  execFileSync("dbus-daemon", [`--config-file=${config}`, "--fork"], { stdio: "ignore" });
}

/** Plugs in one more virtual controller. Returns the function that pulls it out. */
export function plugInAdapter() {
  const child = spawn("btvirt", ["-L", "-l1"], { stdio: "ignore" });
  return () => child.kill();
}
