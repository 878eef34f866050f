import { createHash } from "node:crypto";

const MAX_LEVEL_LENGTH = 64;

/** Any text as one topic level without wildcards, in the characters that Home Assistant allows in an id. */
export function topicLevel(text: string): string {
  const level = text.replace(/[^\w-]/g, "_").slice(0, MAX_LEVEL_LENGTH);
  if (/^[\w .:/-]+$/.test(text) && text.length <= MAX_LEVEL_LENGTH) return level;
  // More than separators was replaced, so a hash keeps two different names apart.
  return `${level}-${createHash("sha256").update(text).digest("hex").slice(0, 8)}`;
}

export function stationTopic(station: string, ...levels: readonly string[]): string {
  return ["sattel", station, ...levels].map(topicLevel).join("/");
}
