import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "./support/browser.ts";
import {
  button,
  mapChecksum,
  openPage,
  PATIENT,
  record,
  sees,
  seriousFindings,
  simulatedServer,
  slot,
} from "./support/fitter.ts";

let browser: Awaited<ReturnType<typeof launchBrowser>>;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

const openScenario = async (scenario) => openPage(browser, (await simulatedServer(scenario)).url);

test("no Bluetooth is told with its remedy", async () => {
  const page = await openScenario({ adapter: "poweredOff", mats: [{}] });
  await sees(page, "Bluetooth is not available");
  await sees(page.locator(".banner"), /(switch|turn).* on/i);
  expect(await button(page, "Record before").isDisabled()).toBe(true);
  expect(await seriousFindings(page)).toEqual([]);
});

test("no mat is told", async () => {
  const page = await openScenario({ mats: [] });
  await sees(page, "No mat found");
  expect(await mapChecksum(page)).toBe(0);
});

test("several mats are offered as a choice", async () => {
  const page = await openScenario({ mats: [{ name: "SmartCover A" }, { name: "SmartCover B" }] });
  await sees(page, "Several mats are in range");
  await page.getByRole("button", { name: "SmartCover B" }).click();
  await sees(page, "SmartCover B connected");
  await expect.poll(() => mapChecksum(page), PATIENT).not.toBe(0);
});

test("a lost link is told, mends by itself, and shows as a gap in the recording", async () => {
  // The link drops again and again, so that it does not matter when the page is ready.
  const events = Array.from({ length: 30 }, (_, i) => [
    { atMs: 4000 * i + 1000, event: "outOfRange" },
    { atMs: 4000 * i + 2000, event: "inRange" },
  ]).flat();
  const page = await openScenario({ mats: [{}], events });
  await page.getByLabel("Length").selectOption("5");
  await sees(page, "The link to the mat is lost");
  await sees(page, "SmartCover-SIM connected");
  await button(page, "Record before").click();
  await sees(slot(page, "Before"), /Gaps?: no images from/);
});

test("an unstored recording is back after the server was killed", async () => {
  const server = await simulatedServer();
  const page = await openPage(browser, server.url);
  await page.getByLabel("Lead-in").selectOption("30");
  await button(page, "Record after").click();
  await sees(page.getByRole("timer"), "Get ready");
  await button(page, "Cancel recording").click();
  await page.getByLabel("Lead-in").selectOption("0");
  await record(page, "Before", "Poor");

  await server.kill();
  await sees(page, "The server is not answering");
  await expect.poll(() => mapChecksum(page), PATIENT).toBe(0);
  await server.start();
  await sees(slot(page, "Before"), "Recovered after the server stopped");
  await expect.poll(() => mapChecksum(page), PATIENT).not.toBe(0);
  expect(await page.locator(".banner").count()).toBe(0);
});
