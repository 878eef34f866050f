// picture.test.ts compiles this file. It is never run.
import { renderDifference, renderHeatMap } from "@sattel/pressure/picture";

const grid = { cols: 1, rows: 1 };
const options = { width: 1, height: 1, max: 1 };

const image = new ImageData(renderHeatMap([1], grid, options), 1);
new ImageData(renderDifference([1], grid, { ...options, into: image.data }), 1);
renderHeatMap([1], grid, { ...options, into: new Uint8ClampedArray(new SharedArrayBuffer(4)) });
