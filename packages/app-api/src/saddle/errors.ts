import { RecordingError } from "@sattel/pressure/files";
import { CommandError } from "../commands.ts";
import { StoreError } from "../library/store.ts";

/** Turns storage errors and file errors into a `CommandError` that a client can show. */
export function asRefusal(error: unknown): unknown {
  if (error instanceof RecordingError) return new CommandError("Unreadable file", error.message);
  if (!(error instanceof StoreError)) return error;
  return new CommandError(error.diskFull ? "Disk full" : "Storage error", error.message);
}
