import { canonicalUuid } from "@sattel/transport";
import type { Attribute, Capture, CapturedPacket, CapturedWrite } from "../../capture.ts";
import type { AttLog, Write } from "./att.ts";
import type { GattTable } from "./gatt-table.ts";
import type { LoggedLink } from "./host.ts";

/** Client Supported Features, which the system writes for its own purposes. */
const HOUSEKEEPING = "2b29";

/** The values on one device's links, under the UUIDs that any of the `related` links discovered. */
export function trafficOf(
  links: readonly LoggedLink[],
  related: readonly LoggedLink[],
): Pick<Capture, "packets" | "writes"> {
  const packets: CapturedPacket[] = [];
  const writes: CapturedWrite[] = [];
  let start: number | undefined;
  let link = 0;
  for (const each of links) {
    const { att } = each;
    const received = att.received();
    if (received.length + att.written.length === 0) continue;
    const tables = tablesFor(each, related);
    const attributeAt = lookUp(tables);
    const commands = commandsOf(att, tables, attributeAt);
    const first = Math.min(received[0]?.t ?? Infinity, commands[0]?.t ?? Infinity);
    if (first === Infinity) continue;
    start ??= first;
    for (const { t, handle, value, read } of received) {
      packets.push({ t: t - start, ...attributeAt(handle), link, value, ...(read && { read }) });
    }
    for (const write of commands)
      writes.push({ ...write, t: write.t - start, ...attributeAt(write.handle), link });
    link++;
  }
  return { packets, writes };
}

/**
 * The tables in order of trust. Handles can change with a firmware update, so the link's own discovery comes
 * first, then earlier ones from the latest back, then later ones.
 */
function tablesFor(link: LoggedLink, related: readonly LoggedLink[]): GattTable[] {
  const after = related.indexOf(link) + 1;
  return [...related.slice(0, after).reverse(), ...related.slice(after)].map(({ att }) => att.table);
}

function lookUp(tables: readonly GattTable[]): (handle: number) => Attribute {
  const known = new Map<number, Attribute>();
  return (handle) => {
    const attribute = known.get(handle) ??
      tables.find((table) => table.characteristicAt(handle))?.characteristicAt(handle) ?? { handle };
    known.set(handle, attribute);
    return attribute;
  };
}

/** The writes that an application meant, without those that switch notifications. */
function commandsOf(
  att: AttLog,
  tables: readonly GattTable[],
  attributeAt: (handle: number) => Attribute,
): Write[] {
  const notified = new Set(att.notified.map(({ handle }) => handle));
  const written = new Set(att.written.map(({ handle }) => handle));
  const notifies = (handle: number): boolean =>
    notified.has(handle) || tables.some((table) => table.notifying.has(handle));
  const housekeeping = canonicalUuid(HOUSEKEEPING);

  return att.written.filter((write) => {
    const { handle } = write;
    const { characteristic } = attributeAt(handle);
    if (characteristic !== undefined) return characteristic !== housekeeping;
    if (tables.some((table) => table.isClientConfiguration(handle))) return false;
    // A notifying value is followed by at least a descriptor and a declaration, so the next two handles are
    // not values.
    if (notifies(handle - 1) || notifies(handle - 2)) return false;
    return !(notifies(handle - 3) && isSwitch(write) && !written.has(handle - 1) && !written.has(handle - 2));
  });
}

function isSwitch({ value, withResponse }: Write): boolean {
  return withResponse && value.length === 2 && (value[0] ?? 0) <= 3 && value[1] === 0;
}
