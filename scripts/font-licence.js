// Ends the page's build. Vite lists the licences of bundled code, but not of a font that CSS names.
import { appendFileSync, readFileSync } from "node:fs";
import { manifestOf } from "./lib/packages.js";

const font = "node_modules/@fontsource-variable/inter";
const { name, version, license } = manifestOf(font);
const text = readFileSync(`${font}/LICENSE`, "utf8");
appendFileSync("dist/page/licenses.md", `\n## ${name} - ${version} (${license})\n\n${text}`);
