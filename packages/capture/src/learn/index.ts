export { type ExpectedLines, parseExpectedLines } from "./expected-lines.ts";
export type { KnownLink } from "./known-link.ts";
export { type Learned, type LearnOptions, learnProfile } from "./learn.ts";
export { LearnError } from "./learn-error.ts";
export { orient, type Presses } from "./orient.ts";
