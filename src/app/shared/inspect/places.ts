import type { Drawing } from '../../../problems/drawing.ts';
import type { Box } from '../../../render/types.ts';
import { factsOf } from './picture-facts.ts';

/** How much of its surroundings a flight to a place shows, to each side, in tiles or wire pitches. */
const SURROUNDINGS = 1.5;

export function spanText(drawing: Drawing, low: number, high: number): string {
  const names = factsOf(drawing).layerNames;
  if (names) return low === high ? names[low] : `${names[low]}–${names[high]}`;
  return low === high ? `layer ${low + 1}` : `layers ${low + 1}–${high + 1}`;
}

export function boxAround(drawing: Drawing, x: number, y: number): Box {
  const reach = SURROUNDINGS * factsOf(drawing).pitch;
  return { minX: x - reach, minY: y - reach, maxX: x + reach, maxY: y + reach };
}
