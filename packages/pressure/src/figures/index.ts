export { type Analyzer, analyze, createAnalyzer } from "./analyzer.ts";
export { compare, type ListedFigure, listFigures } from "./compare.ts";
export { imageFigures, noseRows } from "./image.ts";
export { findSitBones } from "./sit-bones.ts";
