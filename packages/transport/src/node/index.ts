export { type ExamineOptions, examineRadio } from "./examine.ts";
export type { Finding } from "./finding.ts";
export { examinePorts } from "./port-checks.ts";
export type { Probes } from "./radio-checks.ts";
