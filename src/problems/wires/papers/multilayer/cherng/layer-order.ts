import { NO_LAYER } from '../../../../../core/layers.ts';
import { Colouring } from '../colouring.ts';
import type { SegmentView } from '../segments.ts';

/** Every order of up to six layers. */
const MAX_ORDERS = 720;

export interface LayerOrder {
  /** The layer of each colour. */
  order: number[];
  /** Lacks the segments that would break a rule. */
  colouring: Colouring;
  misfits: number[];
  tried: number;
}

function* permutations(items: number[]): Generator<number[]> {
  if (items.length === 0) yield [];
  for (const [i, first] of items.entries())
    for (const rest of permutations(items.toSpliced(i, 1))) yield [first, ...rest];
}

/** Stacks the colours into layers: the first order that breaks no rule, or else the one that breaks fewest. */
export function orderColours(view: SegmentView, colours: Uint8Array): LayerOrder {
  const stack = (order: number[]): Omit<LayerOrder, 'tried'> => {
    const layers = colours.map((colour) => order[colour] ?? NO_LAYER);
    const colouring = Colouring.fitting(view, layers);
    return { order, colouring, misfits: colouring.unplaced() };
  };
  const orders = permutations([...Array(view.layerCount).keys()]);
  let best = stack(orders.next().value);
  let tried = 1;
  for (const order of orders) {
    if (best.misfits.length === 0 || tried === MAX_ORDERS) break;
    tried++;
    const stacked = stack(order);
    if (stacked.misfits.length < best.misfits.length) best = stacked;
  }
  return { ...best, tried };
}
