import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { findSensor } from "../src/commands/sensors/find.ts";

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, "error").mockImplementation(() => {});
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** Device N has the id `N`, and is heard after N + 1 half seconds. Gives the id found, or the error's message. */
async function find(name, devices, options = {}) {
  const scan = ({ signal, durationMs, onAdvertisement }) =>
    new Promise((resolve, reject) => {
      for (const [id, [name, rssi]] of devices.entries())
        setTimeout(() => onAdvertisement({ id: `${id}`, name, rssi }), 500 * (id + 1));
      setTimeout(resolve, durationMs);
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  const found = findSensor({ scan }, name, { signal: new AbortController().signal, ...options });
  const outcome = found.then(
    ({ id }) => id,
    ({ message }) => message,
  );
  await vi.runAllTimersAsync();
  return outcome;
}

describe("finding a sensor", () => {
  it("takes a part of a name only if one device has it", async () => {
    expect(await find("heartrate", [["Power"], ["HeartRate-SIM"]])).toBe("1");
    expect(await find("Heart", [["Heart A"], ["Power"], ["Heart B"]])).toMatch(
      /several devices: Heart A.*Heart B/,
    );
    expect(await find(" ", [["Power"]])).toMatch(/No device/);
  });

  it("prefers a whole name to a longer one that is heard first", async () => {
    expect(await find("Rover1", [["Rover10"], ["Rover1"]])).toBe("1");
    expect(await find("Rover1", [["Rover10"], ["Rover1"]], { toChange: true })).toBe("1");
  });

  it("changes no device that may be the wrong one", async () => {
    const toChange = true;
    expect(await find("Rover1", [["Rover10"]], { toChange })).toMatch(/only a part of Rover10/);
    expect(await find("Lamp", [["Lamp"], ["Lamp"]], { toChange })).toMatch(
      /several devices.*Give an address/,
    );
    expect(await find("1", [["Lamp"], ["Lamp"]], { toChange })).toBe("1");
  });

  it("passes over a weak or unknown signal", async () => {
    const minRssi = -70;
    expect(await find("Heart", [["Heart A", -85], ["Heart B", -70], ["Heart C"]], { minRssi })).toBe("1");
    expect(await find("Heart", [["Heart", -85]], { minRssi })).toMatch(/-85 dBm\) does not meet --min-rssi/);
  });
});
