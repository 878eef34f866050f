import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { scratchFile, scratchFolder, serve } from "../support/programs.ts";
import { launchBrowser } from "./support/browser.ts";
import { ensureDebianPackages } from "./support/debian.ts";
import { button, openPage, PATIENT, record, sees, seriousFindings, show } from "./support/fitter.ts";

test("heart rate, power and cadence go from the live view to the report, and outlast a SIGKILL", async () => {
  ensureDebianPackages("poppler-utils");
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const args = ["--transport", "sim", "--data", scratchFolder()];
  const server = await serve([...args, "--heart-rate", "--power", "--cadence"]);
  const page = await openPage(browser, server.url);

  const live = page.getByRole("region", { name: "Sensors" });
  for (const text of [/\d+ bpm/, /\d+ W/, /\d+ rpm/, /^Connected$/, "Simulated"]) await sees(live, text);
  await sees(page, "Cadence from mat");
  await page.getByLabel("Sensor line").selectOption({ label: "Power" });
  await sees(page.locator(".chart-key"), "Power, W");
  await record(page, "Before", "Poor");
  await record(page, "After", "Good");
  expect(await seriousFindings(page)).toEqual([]);

  server.child.kill("SIGKILL");
  await server.exited;
  await sees(live, "Not connected");
  expect(await live.innerText()).not.toMatch(/\d (bpm|W|rpm)/);
  await serve([...args, "--port", new URL(server.url).port]);
  await live.waitFor({ state: "detached" });
  expect(await page.getByLabel("Sensor line").count()).toBe(0);

  await show(page, "Compare");
  await button(page, "Sensors").click();
  const cells = page.getByRole("row", { name: "Heart rate, max" }).getByRole("cell");
  await cells.first().waitFor();
  const [before, after, change] = (await cells.allInnerTexts()).map((text) => Number(text.replace("−", "-")));
  expect(Math.min(before, after)).toBeGreaterThan(40);
  expect(change).toBe(after - before);
  await sees(page.locator(".chart-key"), "After: Heart rate, bpm");
  await button(page, "Store both").click();
  await button(page, "Stored").waitFor();

  await show(page, "Playback");
  await page.getByRole("slider").press("End");
  await expect.poll(() => page.locator(".readouts").innerText(), PATIENT).toMatch(/Heart rate\s+\d+\s+bpm/);
  const csv = await page.getByRole("link", { name: "Download as Sensor CSV" }).getAttribute("href");
  expect(await (await fetch(new URL(csv, server.url))).text()).toMatch(/^[\d.]+,power,\d+,W,/m);

  await show(page, "Report");
  await sees(page.getByRole("article"), "Power, mean");
  const pdf = scratchFile("report.pdf", await page.pdf({ preferCSSPageSize: true }));
  expect(execFileSync("pdfinfo", [pdf], { encoding: "utf8" })).toMatch(/^Pages:\s+1$/m);
  const printed = execFileSync("pdftotext", [pdf, "-"], { encoding: "utf8" });
  for (const text of ["Heart rate, mean", "Measured cadence", "Made with Sattel"])
    expect(printed).toContain(text);
});
