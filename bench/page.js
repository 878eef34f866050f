// The built page in Chromium, watched from outside its code.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";
import { idle, installProbe, watch } from "./page/probe.js";
import { GRID, IMAGE_KIND } from "./support/numbered-images.js";
import { median, percentile, report } from "./support/report.js";
import { now, serveStack } from "./support/served-stack.js";

const RATE_HZ = 60;
const WARM_UP_MS = 2000;
/** Well past the 12 seconds of history that the page keeps. */
const SECONDS = 21;
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function observe(browser, url, seconds, prepare) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(installProbe, GRID);
  await page.goto(url);
  await prepare(page);
  await sleep(WARM_UP_MS);
  const seen = await page.evaluate(watch, seconds);
  await page.close();
  return seen;
}

// Node 20 cannot import the system tests' TypeScript by itself.
const { launchBrowser } = (await runnerImport(pathOf("../test/system/support/browser.ts"))).module;
const browser = await launchBrowser();
const stack = await serveStack({ rateHz: RATE_HZ, pageFolder: pathOf("../apps/demo/dist/page") });
console.error("page: watching an empty page, then Sattel's");
const empty = await observe(browser, "about:blank", 3, (page) => page.evaluate(idle));
const { received, frames, draws, seconds } = await observe(browser, stack.url, SECONDS, stack.start);
await browser.close();
await stack.close();
assert(draws.length > 0, "The page drew nothing");

// The browser tells only the time of day, so the packets' times are moved to that clock.
const toTimeOfDay = performance.timeOrigin + performance.now() - now();
const ages = draws.map(({ shown, at }) => at - toTimeOfDay - stack.arrivals[shown]);
const third = Math.ceil(ages.length / 3);
const [earlyAge, lateAge] = [ages.slice(0, third), ages.slice(-third)].map(median);
const stale = (moments) => moments.filter(({ shown, newest }) => shown !== newest).length;
const perSecond = (count) => (count / seconds).toFixed(1);

report({
  work: `The page in Chromium without a GPU, ${RATE_HZ} images a second (${IMAGE_KIND})`,
  baseline: `An empty page: ${(empty.frames.length / empty.seconds).toFixed(1)} frames a second`,
  measured: [
    `${perSecond(received)} images, ${perSecond(frames.length)} frames and ${perSecond(draws.length)} draws a second`,
    `${stale(frames)} of ${frames.length} frames and ${stale(draws)} of ${draws.length} draws were not of the newest image`,
    `median age ${earlyAge.toFixed(1)} ms in the first ${SECONDS / 3} s and ${lateAge.toFixed(1)} ms in the last, 99th percentile ${percentile(ages, 0.99).toFixed(1)} ms`,
  ].join("; "),
  target: "Draws each animation frame from the newest image, with no backlog",
  holds:
    stale(frames) === 0 &&
    stale(draws) === 0 &&
    received >= 0.99 * RATE_HZ * seconds &&
    lateAge - earlyAge < 1000 / RATE_HZ,
});
