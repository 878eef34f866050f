import type { Capture } from "./capture.ts";

export function isCalled({ name, address }: Capture["device"], wanted: string): boolean {
  return name?.trim() === wanted.trim() || address?.toUpperCase() === wanted.toUpperCase();
}
