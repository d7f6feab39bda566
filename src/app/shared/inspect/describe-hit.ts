import { digits } from '../../../core/words.ts';
import type { Drawing } from '../../../problems/drawing.ts';
import type { HeatLegend, Hit } from '../../../render/types.ts';
import { factsOf } from './picture-facts.ts';
import { spanText } from './places.ts';

const KIND_NAMES: Partial<Record<Hit['kind'], string>> = { wire: 'Wire', via: 'Via', pin: 'Pin', tile: 'GCell' };

/** "Via, layers 1–3, at (4, 7)"; null for what is not part of the layout. */
export function describeHit({ kind, variant, layer, topLayer, x, y }: Hit, drawing: Drawing): string | null {
  const name = variant ?? KIND_NAMES[kind];
  const hasLayers = factsOf(drawing).layerCount > 0;
  if (!name || (kind === 'tile' && !hasLayers)) return null;
  const layers = layer === undefined || !hasLayers ? '' : ` on ${spanText(drawing, layer, topLayer ?? layer)}`;
  const place = factsOf(drawing).placeText(x, y);
  return `${name}${layers}${kind === 'wire' ? '' : ` at ${place}`}`;
}

export function describeHeat({ heat }: Hit, legend: HeatLegend | null): string | null {
  if (heat === undefined || !legend || Number.isNaN(heat)) return null;
  return `${digits(Number(heat.toPrecision(3)))} ${legend.unit}`;
}
