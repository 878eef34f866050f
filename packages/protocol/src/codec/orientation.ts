import type { ImageValues } from "../messages.ts";
import type { MatProfile } from "../profile/profile.ts";

/** For each sample as sent, its place in the image. Undefined if the mat sends them in order. */
export function sensorPlaces({ grid, orientation }: MatProfile): Uint32Array | undefined {
  const { transpose, flipCols, flipRows, serpentine } = orientation;
  if (!(transpose || flipCols || flipRows || serpentine)) return undefined;
  const lineLength = transpose ? grid.rows : grid.cols;
  return Uint32Array.from({ length: grid.cols * grid.rows }, (_, i) => {
    const line = Math.floor(i / lineLength);
    const along = mirror(i % lineLength, lineLength, serpentine && line % 2 === 1);
    const col = mirror(transpose ? line : along, grid.cols, flipCols);
    const row = mirror(transpose ? along : line, grid.rows, flipRows);
    return row * grid.cols + col;
  });
}

export function toImageOrder(samples: ImageValues, places: Uint32Array): ImageValues {
  const image = samples.slice();
  for (let i = 0; i < places.length; i++) image[places[i] as number] = samples[i] as number;
  return image;
}

export function toWireOrder(image: ImageValues, places: Uint32Array): ImageValues {
  const samples = image.slice();
  for (let i = 0; i < places.length; i++) samples[i] = image[places[i] as number] as number;
  return samples;
}

function mirror(index: number, length: number, mirrored: boolean): number {
  return mirrored ? length - 1 - index : index;
}
