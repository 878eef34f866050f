import { DeviceError } from "../errors.ts";

export function unavailable(what: string, cause: unknown): DeviceError {
  const { message, code } = cause as NodeJS.ErrnoException;
  // Node's error for a name with several addresses has only a code.
  const why = (message || code || String(cause)).split("\n")[0]?.replace(/^Error:? /, "");
  return new DeviceError("unavailable", `${what}: ${why}`, { cause });
}

export async function loadOptional<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    throw unavailable(
      `This wire needs the optional package ${name}. Run "npm install ${name}". Loading failed`,
      cause,
    );
  }
}
