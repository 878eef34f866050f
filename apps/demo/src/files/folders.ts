import envPaths from "env-paths";

/** Where this system keeps a user's data and settings for Sattel. */
export function userFolders(): { readonly data: string; readonly config: string } {
  return envPaths("sattel", { suffix: "" });
}
