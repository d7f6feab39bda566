import { highestOf, lowestOf } from '../../core/layers.ts';
import type { Via } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { type Context, lengthAt } from './context.ts';

const BORES = ['backdrill', 'tertiary_drill', 'front_post_machining', 'back_post_machining'];

/** The diameters to which a hole is bored out after plating. */
export function boresOf(item: List): number[] {
  const sizes: number[] = [];
  for (const head of BORES) for (const bore of item.all(head)) sizes.push(lengthAt(bore, 'size') ?? 0);
  return sizes;
}

/** Where a via or plated pad may lack copper on its `layers`. */
export function ringsOf(item: List, layers: number, context: Context): Pick<Via, 'partial' | 'optionalRings'> {
  const inner = layers & ~((1 << lowestOf(layers)) | (1 << highestOf(layers)));
  if (boresOf(item).length > 0 || (inner && item.flag('start_end_only'))) return { partial: true };
  if (!item.flag('remove_unused_layers') || item.find('property')?.flag('pad_prop_heatsink')) return {};
  const forced = context.layers.named(item.find('zone_layer_connections')?.words ?? []);
  const optionalRings = (item.flag('keep_end_layers') ? inner : layers) & ~forced;
  return optionalRings ? { optionalRings } : {};
}
