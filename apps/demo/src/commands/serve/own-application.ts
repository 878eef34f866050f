import { access } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { Application } from "@sattel/app-api";
import { explain } from "@sattel/transport";
import { fileError, UserError } from "../../cli/user-error.ts";
import type { ApplicationFactory } from "../../stack/options.ts";

const METHODS = ["onEvent", "command", "close"] as const;

/** Loads the module of `--app`. Its faults are reported with the file's name. */
export async function loadApplication(file: string): Promise<ApplicationFactory> {
  const failure = (cause: unknown): UserError => fileError("load the application", file, cause);
  const { default: make } = await importFile(file).catch((error) => Promise.reject(failure(error)));
  if (typeof make !== "function")
    throw failure(
      new UserError("its default export must be a function that takes { sattel } and returns an application"),
    );
  return async (stack) => {
    try {
      return checked(await make(stack));
    } catch (error) {
      throw failure(new UserError(explain(error), { cause: error }));
    }
  };
}

async function importFile(file: string): Promise<{ readonly default?: unknown }> {
  await access(file);
  return import(pathToFileURL(file).href).catch((error) => {
    const needsCompiler = error?.code === "ERR_UNKNOWN_FILE_EXTENSION" && /\.[cm]?ts$/.test(file);
    const reason = needsCompiler
      ? "this Node cannot run TypeScript; compile it, or use Node 22.18 or later"
      : explain(error);
    throw new UserError(reason, { cause: error });
  });
}

function checked(made: Partial<Application> | undefined): Application {
  const { names } = made ?? {};
  if (
    !Array.isArray(names) ||
    names.length === 0 ||
    !names.every((name) => typeof name === "string" && name !== "")
  )
    throw new UserError("the application needs names: a list of at least one, each served at /apps/NAME");
  const missing = METHODS.filter((method) => typeof made?.[method] !== "function");
  if (missing.length > 0) throw new UserError(`the application lacks ${missing.join(" and ")}`);
  return made as Application;
}
