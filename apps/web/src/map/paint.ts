import type { MatGeometry, Values } from "@sattel/pressure";
import { renderDifference, renderHeatMap } from "@sattel/pressure/picture";

/** The longer side of a picture, in pixels. The browser scales it up smoothly from there. */
const PICTURE_SIZE = 336;

export interface Scale {
  /** In the unit of the values that are drawn. */
  readonly max: number;
  readonly contrast?: number;
  readonly diverging?: boolean;
}

export function paint(
  canvas: HTMLCanvasElement | null,
  values: Values | undefined,
  mat: MatGeometry,
  scale: Scale,
): void {
  const context = canvas?.getContext("2d");
  if (!canvas || !context) return;
  const perCell = PICTURE_SIZE / Math.max(mat.cols, mat.rows);
  const size = { width: Math.ceil(mat.cols * perCell), height: Math.ceil(mat.rows * perCell) };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  if (values?.length !== mat.cols * mat.rows) {
    context.clearRect(0, 0, size.width, size.height);
    return;
  }
  const picture = context.createImageData(size.width, size.height);
  const { max, contrast = 0 } = scale;
  if (scale.diverging) picture.data.set(renderDifference(values, mat, { ...size, max }));
  else renderHeatMap(values, mat, { ...size, max, contrast, into: picture.data });
  context.putImageData(picture, 0, 0);
}
