import type { Library } from './library.ts';

/**
 * The bottom and top of each routing layer from `first` up, in units of which a micron has `micron`. A layer is as thick as the LEF
 * says, or else twice its width. The dielectric over it is taken to be as thick as the larger of those two.
 */
export function levelsOf({ layers, stages }: Library, micron: number, first = 0): [bottom: number, top: number][] {
  let height = 3 * layers[first].width;
  return layers.slice(first).map(({ width }, layer) => {
    const bottom = height;
    const top = bottom + (stages[2 * (first + layer)].thickness || 2 * width);
    height = top + Math.max(top - bottom, 2 * width);
    return [bottom * micron, top * micron];
  });
}
