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

/** The layer of this name, in any case, or of this number from 1; else -1. */
export function layerNamed(text: string, names: readonly string[]): number {
  const exact = names.indexOf(text);
  const index = exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === text.toLowerCase());
  return index < 0 && /^\d+$/.test(text) && Number(text) <= names.length ? Number(text) - 1 : index;
}

/** The lowest and highest of one layer, or of two with a hyphen between, each as `layerNamed` takes it. */
export function layerRangeNamed(text: string, names: readonly string[]): [low: number, high: number] | undefined {
  const splits = Array.from(text.matchAll(/-/g), ({ index }) => [text.slice(0, index), text.slice(index + 1)]);
  const ends = [[text, text], ...splits]
    .map((both) => both.map((end) => layerNamed(end, names)))
    .find((both) => !both.includes(-1));
  return ends && [Math.min(...ends), Math.max(...ends)];
}

/** "1 to 6", with the names if they are more than the numbers. */
export function layersText(names: readonly string[]): string {
  return `1 to ${names.length}${names[0] === '1' ? '' : `, or ${names.join(', ')}`}`;
}
