#!/usr/bin/env node
// conformance.js noble|bluez [PATTERN]: runs the conformance cases whose names match, under test-device.py with
// three controllers. Prints a line of JSON for each: a failure comes with the end of the transport's trace.
// Exits with 2 if a case has failed, which tells that from a crash.
import { conformanceCases } from "@sattel/transport/conformance";
import { labSetUp } from "./stage.js";

const TRACE_LINES = 40;
const [transportName, pattern = ""] = process.argv.slice(2);
let lines, start;
const elapsedMs = () => Math.round(performance.now() - start);

function trace({ event, detail = "" }) {
  if (lines.push(`${elapsedMs()} ms ${event} ${detail}`.slice(0, 160)) > TRACE_LINES) lines.shift();
}

for (const { name, cannotStage, run } of conformanceCases(labSetUp(transportName, { trace }))) {
  if (cannotStage !== undefined || !new RegExp(pattern).test(name)) continue;
  lines = [];
  start = performance.now();
  const failure = await run().then(
    () => undefined,
    (error) => [`${error}`, ...lines].join("\n"),
  );
  console.log(JSON.stringify({ name, passed: failure === undefined, ms: elapsedMs(), failure }));
  if (failure !== undefined) process.exitCode = 2;
}
