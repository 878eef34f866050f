import { execFile } from "node:child_process";
import { BluetoothError } from "@sattel/transport";

export interface ToolOutput {
  readonly stdout: string;
  readonly stderr: string;
}

/** Resolves whatever the exit code is, because these tools also exit with 0 after a failure. */
export type RunTool = (
  tool: "rfcomm" | "sdptool",
  args: readonly string[],
  signal?: AbortSignal,
) => Promise<ToolOutput>;

const DEADLINE_MS = 30_000;
const MAX_OUTPUT_BYTES = 2 ** 20;

export const runTool: RunTool = (tool, args, signal) =>
  new Promise((resolve, reject) => {
    // Their messages are matched, so they must not be translated.
    const env = { ...process.env, LC_ALL: "C" };
    const limits = { timeout: DEADLINE_MS, killSignal: "SIGKILL", maxBuffer: MAX_OUTPUT_BYTES } as const;
    execFile(tool, args, { ...limits, env, signal }, (cause, stdout, stderr) => {
      if (!cause || typeof cause.code === "number") resolve({ stdout, stderr });
      else if (signal?.aborted) reject(new BluetoothError("cancelled", `${tool} was cancelled`, { cause }));
      else if (cause.code === "ENOENT" || cause.code === "EACCES") reject(missing(tool, cause));
      else if (cause.killed && !cause.code)
        reject(new BluetoothError("timeout", `${tool} took more than ${DEADLINE_MS} ms`, { cause }));
      else reject(new BluetoothError("failed", `${tool} failed: ${cause.signal ?? cause.code}`, { cause }));
    });
  });

function missing(tool: string, cause: unknown): BluetoothError {
  const advice =
    "Install the package bluez (Debian, Ubuntu), bluez-deprecated (Fedora) or bluez-deprecated-tools (Arch).";
  const message = `BlueZ's tool ${tool} is not on the PATH`;
  return new BluetoothError("unavailable", message, { advice, cause, retryable: false });
}

/** What a tool said last on standard error, which is why it failed. */
export function complaintOf({ stderr }: ToolOutput): string | undefined {
  return stderr.trim().split("\n").at(-1) || undefined;
}
