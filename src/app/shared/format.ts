export { duration, figureText, NO_VALUE, percent } from '../../core/words.ts';

/** `names` are a chip's own. */
export function layerName(layer: number, names?: readonly string[]): string {
  return names?.[layer] ?? `Layer ${layer + 1}`;
}
