/** Layers count from 0 in code, and from 1 in every file, message and screen. */
export const MAX_LAYERS = 16;

/** In an array of layers: not assigned. */
export const NO_LAYER = 255;

/** The bit mask that allows each of `layerCount` layers. */
export function allLayers(layerCount: number): number {
  return (1 << layerCount) - 1;
}

/** The lowest and highest layer of a bit mask; -1 if it is empty. */
export const lowestOf = (mask: number): number => 31 - Math.clz32(mask & -mask);
export const highestOf = (mask: number): number => 31 - Math.clz32(mask);

/** The layers of a bit mask, from the lowest. */
export function layersIn(mask: number): number[] {
  const layers: number[] = [];
  for (let rest = mask; rest; rest &= rest - 1) layers.push(lowestOf(rest));
  return layers;
}

/** The mask of all layers from the lowest to the highest of a mask that is not empty. */
export const spanOf = (mask: number): number => 2 ** (32 - Math.clz32(mask)) - (mask & -mask);

export const hasSeveral = (mask: number): boolean => (mask & (mask - 1)) !== 0;
