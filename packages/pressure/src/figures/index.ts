export { type Analyzer, type AnalyzerOptions, analyze, createAnalyzer } from "./analyzer.ts";
export { calibrate, type Zero, zeroOf } from "./calibration.ts";
export { compare, type ListedFigure, listFigures } from "./compare.ts";
export { imageFigures, noseRows } from "./image.ts";
export { thresholdOf } from "./noise-floor.ts";
export { type Orientation, type Oriented, orient } from "./orient.ts";
export { findSitBones, readSitBones, type SitBonesReading } from "./sit-bones.ts";
