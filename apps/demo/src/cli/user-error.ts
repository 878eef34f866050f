/** A mistake in the user's input or set-up. Its message is all that is printed. */
export class UserError extends Error {
  override readonly name = "UserError";
}

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** `doing` completes "Cannot …", as in "read the profile". */
export function fileError(doing: string, path: string, cause: unknown): UserError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new UserError(`Cannot ${doing} ${path}: ${FILE_FAULTS[code] ?? message}`, { cause });
}
