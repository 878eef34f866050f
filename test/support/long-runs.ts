// A file named `*.long.test.ts` runs twice: as a quick sample in `npm test`, and at full size in the project `long`,
// which is part of `npm run test:system`.
const isLongRun = process.env.SATTEL_LONG_RUN === "1";

/** The size of a run: `quick` in `npm test`, and `full` in the long run. */
export function sized({ quick, full }) {
  return isLongRun ? full : quick;
}

/** All cases in the long run. In `npm test`, only the named ones; a case is a name, or a row that starts with one. */
export function sampled(names, cases) {
  const nameOf = (one) => (Array.isArray(one) ? one[0] : one);
  const unknown = names.find((name) => !cases.some((one) => nameOf(one) === name));
  if (unknown !== undefined) throw new Error(`No case is named ${unknown}`);
  return isLongRun ? cases : cases.filter((one) => names.includes(nameOf(one)));
}
