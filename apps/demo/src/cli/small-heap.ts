import { setFlagsFromString } from "node:v8";

/**
 * Left alone, V8 answers a steady stream of short-lived images by growing its young generation to 32 MB.
 * `--max-semi-space-size` would say this more directly, but only a command line can set it.
 * Call it after the imports: Node's own modules lose their code cache once a flag has changed.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--optimize-for-size");
}
