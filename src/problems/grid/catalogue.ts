import { type Algorithm, family } from '../../core/algorithm/algorithm.ts';
import { gridAuto } from './auto/auto.ts';
import { coala, coalaObstacle, dpViaDemand } from './papers/coala/methods.ts';
import { cola, colaGreedy } from './papers/cola/cola.ts';
import { colaR } from './papers/cola/cola-r.ts';
import { crla } from './papers/crla/crla.ts';
import { gapLa } from './papers/gap-la/gap-la.ts';
import { incrementalAlgorithms } from './papers/incremental/methods.ts';
import { aala, lava, nvm } from './papers/liu-li/methods.ts';
import { nctuGr2d } from './papers/nctu/nctu-gr.ts';
import { ndrMultistrategy, vpt } from './papers/wide/methods.ts';

/** In the order in which they are listed. */
export const gridAlgorithms: Algorithm<'grid'>[] = [
  ...family('Recommended', [gridAuto]),
  ...family('Vias, net by net', [cola, colaGreedy, colaR, crla]),
  ...family('Vias and antennas, by negotiation', [nvm, aala, lava]),
  ...family('Vias that use up capacity', [coala, coalaObstacle, dpViaDemand]),
  ...family('Timing, from scratch', [vpt, ndrMultistrategy, gapLa]),
  ...family('Timing, from the input’s layers', incrementalAlgorithms),
  ...family('Global routing', [nctuGr2d]),
];
