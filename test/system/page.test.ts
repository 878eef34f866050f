import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFile } from "../support/programs.ts";
import { launchBrowser } from "./support/browser.ts";
import { ensureDebianPackages } from "./support/debian.ts";
import {
  addRider,
  button,
  LAPTOP,
  mapChecksum,
  openPage,
  PATIENT,
  record,
  sees,
  seriousFindings,
  show,
  simulatedServer,
  slot,
  submit,
  TABLET,
} from "./support/fitter.ts";

let browser: Awaited<ReturnType<typeof launchBrowser>>;
beforeAll(async () => {
  ensureDebianPackages("poppler-utils");
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

const figureRows = (page) => page.locator("tbody tr").allInnerTexts();

async function download(page, link) {
  const [file] = await Promise.all([page.waitForEvent("download"), link.click()]);
  return readFileSync(await file.path(), "utf8");
}

test("a whole fitting outlives the server, and prints on one A4 page", async () => {
  const server = await simulatedServer();
  const page = await openPage(browser, server.url);
  await button(page, "Disconnect").click();
  await button(page, "Connect").click();
  await sees(page, "SmartCover-SIM connected");
  await addRider(page, "Test Rider", {
    Saddle: "Model 143",
    Height: "735",
    Tilt: "-1.5",
    Notes: "A long note.\n".repeat(120),
  });

  await show(page, "Live");
  await record(page, "Before", "Poor");
  await record(page, "After", "Good");
  await page.getByRole("link", { name: "Compare the two" }).click();
  await page.getByRole("img", { name: "After minus before" }).waitFor();
  const figures = await figureRows(page);
  expect(figures.find((row) => /^Front/.test(row))).toMatch(/\t−\d+\.\d\b/);
  await button(page, "Store both").click();
  await sees(page, "Stored for Test Rider");

  await server.kill();
  await sees(page, "The server is not answering");
  await server.start();
  await sees(page, "SmartCover-SIM connected");

  // The server brings the channels back. They are cleared, so that what follows comes from the library.
  await show(page, "Live");
  await button(page, "Clear before").click();
  await button(page, "Clear after").click();
  await show(page, "Compare");
  await sees(page, "Nothing to compare yet");

  await show(page, "Riders");
  await page.getByRole("region", { name: "Riders" }).getByRole("link", { name: "Test Rider" }).click();
  for (const name of ["Before", "After"]) {
    const row = page.getByRole("listitem", { name });
    await button(row, `As ${name.toLowerCase()}`).click();
    await row.getByRole("button", { pressed: true }).waitFor();
  }
  await show(page, "Compare");
  await expect.poll(() => figureRows(page), PATIENT).toEqual(figures);

  await show(page, "Report");
  await sees(page.getByRole("article"), "Test Rider");
  const pdf = scratchFile("report.pdf", await page.pdf({ preferCSSPageSize: true }));
  expect(execFileSync("pdfinfo", [pdf], { encoding: "utf8" })).toMatch(/^Pages:\s+1$.*\(A4\)/ms);
  const printed = execFileSync("pdftotext", [pdf, "-"], { encoding: "utf8" });
  for (const text of [
    "Test Rider",
    "Model 143",
    "735 mm",
    "Simulated data",
    "A long note.",
    "Made with Sattel",
  ]) {
    expect(printed).toContain(text);
  }
  expect(printed).not.toContain("Playback");
});

test("every view is accessible and fits its screen, and a hostile name stays text", async () => {
  const hostile = `<img src=x onerror="document.title='hacked'">  '); --`;
  const page = await openPage(browser, (await simulatedServer()).url);
  await addRider(page, hostile, { Saddle: hostile, Notes: hostile });
  await show(page, "Live");
  await record(page, "Before", "Poor");
  await record(page, "After", "Good");
  await button(page, "Store before").click();
  await button(page, "Dismiss").click();

  for (const size of [LAPTOP, TABLET]) {
    await page.setViewportSize(size);
    for (const view of ["Live", "Compare", "Playback", "Sit bones", "Riders", "Mask", "Report"]) {
      await show(page, view);
      expect(await seriousFindings(page), view).toEqual([]);
      expect(await page.locator("img[src=x]").count(), view).toBe(0);
      const overflow = await page.getByRole("main").evaluate((main) => ({
        across: main.scrollWidth - main.clientWidth,
        down: main.scrollHeight - main.clientHeight,
      }));
      expect(overflow, view).toMatchObject(size === LAPTOP ? { across: 0, down: 0 } : { across: 0 });
    }
  }
  expect(await page.getByRole("article").getByRole("heading", { level: 2 }).textContent()).toBe(hostile);
  await show(page, "Riders");
  await button(page, "Edit the fitting").click();
  expect(await page.getByLabel("Notes").inputValue()).toBe(hostile);
  expect(await seriousFindings(page)).toEqual([]);
});

test("the keyboard alone records, is asked before replacing, and edits a mask", async () => {
  const page = await openPage(browser, (await simulatedServer()).url);
  async function tabTo(target) {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press("Tab");
    }
  }
  await sees(page, "SmartCover-SIM connected");
  await tabTo(page.getByLabel("Length"));
  await page.keyboard.press("Home");
  await tabTo(button(page, "Record before"));
  await page.keyboard.press("Enter");
  await sees(page.getByRole("timer"), "Recording before");
  await sees(slot(page, "Before"), "Not stored");
  await page.keyboard.press("Enter");
  await sees(page.getByRole("dialog"), "Replace the unstored recording?");
  await page.keyboard.press("Escape");
  await tabTo(button(page, "Store before"));
  await page.keyboard.press("Enter");
  await sees(page, "Stored under Riders, Unfiled recordings");

  await tabTo(page.getByRole("link", { name: "Mask" }));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("button", { name: "Sensors." }));
  for (const key of ["Space", "Shift+ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await sees(page, "4 of 448 sensors are off");
  await sees(page, "Row 3, column 1: on");
});

test("a mask drawn by pointer is stored, used and deleted", async () => {
  const page = await openPage(browser, `${(await simulatedServer()).url}#mask`);
  const { x, y, width, height } = await page.getByRole("button", { name: "Sensors." }).boundingBox();
  await page.mouse.move(x + width / 32, y + height / 56);
  await page.mouse.down();
  await page.mouse.move(x + width / 32, y + height - 2);
  await page.mouse.up();
  await sees(page, "56 of 448 sensors are off");
  await button(page, "Save and use").click();
  await submit(page, "Save", { Name: "edges" });
  await page.getByRole("button", { name: "edges 56 off", pressed: true }).waitFor();
  await button(page, "Delete edges").click();
  await submit(page, "Delete");
  await button(page, "Delete edges").waitFor({ state: "detached" });
});

test("a file is opened, played, stored and downloaded", async () => {
  const page = await openPage(browser, `${(await simulatedServer()).url}#playback`);
  const table = Array.from({ length: 400 }, (_, i) => [1, 2, 3, 4, 5, i + 1].join(" ")).join("\n");
  await button(page, "Open a file").click();
  await page.getByLabel("File", { exact: true }).setInputFiles(scratchFile("table.txt", table));
  await page.getByLabel("Grid").fill("4x4");
  await button(page, "Open").click();
  await page.getByRole("dialog").getByRole("alert").waitFor();
  await submit(page, "Open", { Grid: "2x3", Pitch: "10", Rate: "50" });

  await expect.poll(() => mapChecksum(page), PATIENT).not.toBe(0);
  const first = await mapChecksum(page);
  await page.getByLabel("Place in the recording").fill("280");
  await sees(page, "5.6 s");
  expect(await mapChecksum(page)).not.toBe(first);
  await button(page, "Play").click();
  await sees(page, "Image 400 of 400");
  await button(page, "Play").waitFor();

  await button(page, "Store viewer").click();
  for (const format of ["Log", "CSV", "JSON"]) {
    expect(await download(page, page.getByRole("link", { name: `Download as ${format}` }))).toMatch(
      /4\D+5\D+400/,
    );
  }
});

test("a sit-bone distance goes into the fitting, and the rider out, away and in again", async () => {
  // This rider measures 111.4 mm, which noise would now and then round up.
  const page = await openPage(browser, (await simulatedServer({ mats: [{ rider: { noise: 0 } }] })).url);
  await addRider(page, "Test Rider", { Saddle: "Model 143" });
  await show(page, "Sit bones");
  await button(page, "Empty").click();
  await sees(page, "Nobody is sitting on the mat");
  await button(page, "Sitting").click();
  await sees(page, "Measured, from centre to centre");
  await button(page, "Save to the fitting").click();
  await sees(page, /Saved 1(09|10|11) mm for Test Rider/);

  await show(page, "Riders");
  const exported = await download(page, page.getByRole("link", { name: "Export the rider" }));
  await button(page, "Delete the rider").click();
  await submit(page, "Delete");
  await sees(page, "No riders yet");
  await button(page, "Import a rider").click();
  await page.getByLabel("File", { exact: true }).setInputFiles(scratchFile("rider.json", exported));
  await submit(page, "Import");
  await sees(page, "Model 143");
  await sees(page, "The sit-bone distance was simulated");
});
