import { expect, it, onTestFinished, vi } from "vitest";
import { oneOfEach } from "../src/commands/sensors/quota.ts";

it("--once settles for a reading without a rate when none comes in 5 s", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const printed = [];
  const done = vi.fn();
  const quota = oneOfEach(1)((_, { values }) => printed.push(values), done);
  quota.offer({}, { values: { power: 200, cadence_rpm: null } });
  vi.advanceTimersByTime(4999);
  expect(done).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(done).toHaveBeenCalledOnce();
  quota.close();
  expect(printed).toEqual([{ power: 200, cadence_rpm: null }]);
});
