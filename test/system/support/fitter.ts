import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Browser, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { scratchFile, scratchFolder, serve } from "../../support/programs.ts";

export const LAPTOP = { width: 1366, height: 768 };
export const TABLET = { width: 820, height: 1180 };
export const PATIENT = { timeout: 30_000 };

/** A server on the simulator, which can be killed and started again on the same port and data. */
export async function simulatedServer(scenario?: object) {
  const file = scenario && scratchFile("scenario.json", JSON.stringify({ version: 1, ...scenario }));
  const args = ["--transport", file ? `sim:${file}` : "sim", "--data", scratchFolder()];
  let program = await serve(args);
  const { url } = program;
  return {
    url,
    async kill() {
      program.child.kill("SIGKILL");
      await program.exited;
    },
    async start() {
      program = await serve([...args, "--port", new URL(url).port]);
    },
  };
}

/** Opens the page for one test, which fails on any console error and any request to another origin. */
export async function openPage(browser: Browser, url: string) {
  const context = await browser.newContext({ viewport: LAPTOP, locale: "en-GB" });
  context.setDefaultTimeout(PATIENT.timeout);
  const page = await context.newPage();
  const faults: string[] = [];
  const watch = (address: string) => new URL(address).host === new URL(url).host || faults.push(address);
  context.on("request", (request) => watch(request.url()));
  page.on("websocket", (socket) => watch(socket.url()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => {
    // Chromium itself logs each attempt to reach a stopped server, and each refused upload.
    const isChromiums = /^WebSocket connection to .* failed|status of 4(00|22)/.test(message.text());
    if (message.type() === "error" && !isChromiums) faults.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export const button = (scope: Pick<Page, "getByRole">, name: string) =>
  scope.getByRole("button", { name, exact: true });
export const slot = (page: Page, name: string) => page.getByRole("group", { name, exact: true });
export const sees = (scope: Pick<Page, "getByText">, text: string | RegExp) =>
  scope.getByText(text).first().waitFor();

export async function show(page: Page, view: string) {
  await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: view }).click();
  await page.getByRole("heading", { level: 1, name: view }).waitFor();
}

/** Fills in the open dialog by its labels, and waits until it has been accepted. */
export async function submit(page: Page, action: string, fields: Record<string, string> = {}) {
  const dialog = page.getByRole("dialog");
  for (const [label, text] of Object.entries(fields)) await dialog.getByLabel(label).fill(text);
  await button(dialog, action).click();
  await dialog.waitFor({ state: "detached" });
}

export async function addRider(page: Page, name: string, fitting: Record<string, string>) {
  await show(page, "Riders");
  await button(page, "Add a rider").click();
  await submit(page, "Save", { Name: name });
  await button(page, "Edit the fitting").click();
  await submit(page, "Save", fitting);
}

export async function record(page: Page, channel: "Before" | "After", position: string, seconds = 3) {
  await button(page, position).click();
  await page.getByRole("button", { name: position, pressed: true }).waitFor();
  await page.getByLabel("Length").selectOption(String(seconds));
  await button(page, `Record ${channel.toLowerCase()}`).click();
  await sees(slot(page, channel), "Not stored");
}

/** A checksum of what the first map shows: 0 while it is blank. */
export const mapChecksum = (page: Page) =>
  page
    .locator(".map canvas")
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.reduce((sum, byte) => (sum * 31 + byte) % 1_000_000_007, 0);
    });

const axeSource = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export async function seriousFindings(page: Page) {
  if (await page.evaluate("!globalThis.axe")) await page.evaluate(axeSource);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
}
