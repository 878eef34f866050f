import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let collectGarbage;

/** The bytes of live objects. Machine code is left out, since how much is compiled by when depends on the load. */
export function liveBytes() {
  setFlagsFromString("--expose-gc");
  collectGarbage ??= runInNewContext("gc");
  // What a weak callback frees goes only in the next collection.
  collectGarbage();
  collectGarbage();
  const spaces = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith("code"));
  return spaces.reduce((sum, { space_used_size }) => sum + space_used_size, 0);
}
