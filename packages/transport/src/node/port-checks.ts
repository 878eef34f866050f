import { access, constants } from "node:fs/promises";
import type { Advertisement, Transport, UsbIdentity } from "../contract.ts";
import { BluetoothError } from "../errors.ts";
import { type Finding, fault, ok } from "./finding.ts";

/** Opens a port only if the user has named it, since opening resets many boards. */
export async function examinePorts(
  transport: Transport,
  isNamed: boolean,
  signal?: AbortSignal,
): Promise<Finding[]> {
  try {
    const ports = await transport.scan({ durationMs: 0, signal });
    if (ports.length === 0)
      return [
        fault(
          "port",
          "there is none",
          "Plug the device in, with a cable that carries data. It may need a driver.",
        ),
      ];
    if (!isNamed) return await checkAccess(ports);
    for (const { id } of ports) await (await transport.connect(id, { signal })).close();
    return ports.map((port) => ok("port", `${titleOf(port)} opens`));
  } catch (error) {
    if (!(error instanceof BluetoothError) || signal?.aborted) throw error;
    return [fault("port", error.message, error.advice)];
  }
}

/** A forbidden port matters only if no other is left. */
async function checkAccess(ports: readonly Advertisement[]): Promise<Finding[]> {
  const allowed = await Promise.all(ports.map(({ name, id }) => mayOpen(name ?? id)));
  const remedy =
    'Join the group that owns it, on most systems with "sudo usermod -aG dialout $USER", and log in again.';
  return ports.map((port, index) =>
    allowed[index]
      ? ok("port", `${titleOf(port)} is there; --transport serial:${port.name} tries to open it`)
      : fault("port", `This user may not open ${titleOf(port)}`, remedy, !allowed.includes(true)),
  );
}

function mayOpen(path: string): Promise<boolean> {
  return access(path, constants.R_OK | constants.W_OK).then(
    () => true,
    ({ code }) => code !== "EACCES",
  );
}

function titleOf({ name, id, usb }: Advertisement): string {
  return `${name ?? id}${usb ? ` (USB ${describeUsb(usb)})` : ""}`;
}

function describeUsb({ vendorId, productId, manufacturer, serialNumber }: UsbIdentity): string {
  const parts = [`${vendorId}:${productId}`, manufacturer, serialNumber && `serial number ${serialNumber}`];
  return parts.filter(Boolean).join(", ");
}
