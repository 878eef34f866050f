// For the `noble` option: the real noble that the query names, over the in-memory controller.
import { EventEmitter } from "node:events";
import { liveBytes } from "./heap.js";

const { search, searchParams } = new URL(import.meta.url);
const { hooks } = await import(`./addon.js${search}`);

/** Counts the listeners and the entries of all that can be reached from noble. */
function census(root) {
  const seen = new Set([root]);
  let listeners = 0;
  for (const object of seen) {
    if (object instanceof EventEmitter) {
      for (const event of object.eventNames()) listeners += object.listenerCount(event);
    }
    const members = object instanceof Map ? object.values() : Object.values(object);
    for (const member of members) {
      if (member && typeof member === "object" && !ArrayBuffer.isView(member)) seen.add(member);
    }
  }
  return { listeners, objects: seen.size };
}

function inspect(noble) {
  const bindings = noble._bindings;
  const tables = [...Object.values(noble), ...Object.values(bindings), bindings._gap._discoveries];
  const sizeOf = (table) =>
    table && typeof table === "object" ? (table.size ?? Object.keys(table).length) : 0;
  return {
    ...census([noble, bindings._hci]),
    timers: process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length,
    liveBytes: liveBytes(),
    largestTable: Math.max(...tables.map(sizeOf)),
    queuedPackets: bindings._hci._aclQueue.length,
  };
}

export default async function createNoble(options) {
  const noble =
    searchParams.get("fork") === "@stoprocent/noble"
      ? (await import("@stoprocent/noble")).default.withBindings("default", options)
      : (await import("@abandonware/noble/with-custom-binding.js")).default(options);
  hooks.inspect = () => inspect(noble);
  return noble;
}
