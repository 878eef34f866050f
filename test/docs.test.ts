import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { runTypeScript } from "./support/examples.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");
const manual = readdirSync(join(root, "docs")).flatMap((name) =>
  name.endsWith(".md") ? [`docs/${name}`] : [],
);

it("the custom stack runs, and ends by itself", async () => {
  const { stdout } = await runTypeScript("examples/custom-stack.ts");
  expect(stdout).toMatch(/^(Peak: \d+\n){10}Simulated: 10 images of 16 x 28\n$/);
});

it("the example of an injected decoder runs, and ends by itself", async () => {
  const { stdout } = await runTypeScript("examples/own-decoder.ts");
  expect(stdout).toBe("100,0,0,0\n99,1,2,3\n98,2,4,6\n");
});

it("the README lists every page of the manual", () => {
  expect(manual.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

it.each(["README.md", "examples/README.md", ...manual])("the links in %s lead somewhere", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
