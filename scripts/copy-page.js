// Ends the build of `sattel`, which ships the page of apps/web.
import { cpSync } from "node:fs";

cpSync("../web/dist/page", "dist/page", { recursive: true });
