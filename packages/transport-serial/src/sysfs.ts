import { readdir, readFile, realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { ListedPort } from "./listed-port.ts";

/** The kernel reserves ttyS0 and up whether or not a chip is there. */
const NO_UART = "0";

/** The serial ports that Linux knows, without opening any. */
export async function listSysfsPorts(sysfs: string): Promise<ListedPort[]> {
  const terminals = join(sysfs, "class/tty");
  const names = await readdir(terminals).catch(() => []);
  const ports = await Promise.all(names.map((name) => describe(join(terminals, name))));
  return ports.filter((port) => port !== undefined);
}

async function describe(terminal: string): Promise<ListedPort | undefined> {
  const hardware = await realpath(join(terminal, "device")).catch(() => undefined);
  const isBluetooth = basename(terminal).startsWith("rfcomm");
  if (!hardware && !isBluetooth) return undefined;
  if ((await attribute(terminal, "type")) === NO_UART) return undefined;
  const [, node] = /^DEVNAME=(.+)$/m.exec((await attribute(terminal, "uevent")) ?? "") ?? [];
  if (!node) return undefined;
  // The USB device above a Bluetooth port is the radio, not what is at the far end.
  return { path: `/dev/${node}`, ...(hardware && !isBluetooth && (await usbAbove(hardware))) };
}

async function usbAbove(hardware: string): Promise<Omit<ListedPort, "path">> {
  // For an ACM port, `hardware` is the USB interface itself. For a bridge chip, it is a folder inside the
  // interface.
  for (const usbInterface of [hardware, dirname(hardware)]) {
    const [vendorId, productId, serialNumber, manufacturer] = await Promise.all(
      ["idVendor", "idProduct", "serial", "manufacturer"].map((name) =>
        attribute(dirname(usbInterface), name),
      ),
    );
    if (vendorId)
      return { vendorId, productId, serialNumber, manufacturer, locationId: basename(usbInterface) };
  }
  return {};
}

function attribute(folder: string, name: string): Promise<string | undefined> {
  return readFile(join(folder, name), "utf8").then(
    (text) => text.trim(),
    () => undefined,
  );
}
