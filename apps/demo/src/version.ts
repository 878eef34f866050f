import { createRequire } from "node:module";

// By the package's own name, which holds in btagent's bundle too.
export const VERSION: string = createRequire(import.meta.url)("sattel/package.json").version;
