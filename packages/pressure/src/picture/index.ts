export { differenceColor, heatColor } from "./palette.ts";
export { type HeatMapOptions, type PictureOptions, renderDifference, renderHeatMap } from "./render.ts";
