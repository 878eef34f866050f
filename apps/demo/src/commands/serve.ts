import { once } from "node:events";
import { interruption } from "../cli/program.ts";
import { type ServeOptions, startStack } from "../stack.ts";

export async function serve(options: ServeOptions): Promise<void> {
  const signal = interruption();
  const stack = await startStack(options);
  console.log(stack.url);
  if (process.stderr.isTTY) console.error("Open that address in a browser. Ctrl-C stops Sattel.");
  if (!signal.aborted) await once(signal, "abort");
  await stack.close();
}
