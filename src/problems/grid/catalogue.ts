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
  ...family('Recommended', [gridAuto], { id: 'dozen-nets' }),
  ...family('Vias, net by net', [cola, colaGreedy, colaR, crla], { id: 'small-block' }),
  ...family('Vias and antennas, by negotiation', [nvm, aala, lava], {
    id: 'small-block',
    rules: { 'antenna-limit': 2 },
  }),
  ...family('Vias that use up capacity', [coala, coalaObstacle, dpViaDemand], {
    id: 'dozen-nets',
    options: { 'wires-on-layer-1': true },
  }),
  ...family('Timing, from scratch', [vpt, ndrMultistrategy, gapLa], {
    id: 'crowded-block',
    rules: { 'wide-wires': true },
  }),
  ...family('Timing, from the input’s layers', incrementalAlgorithms, {
    id: 'crowded-block',
    options: { 'critical-percent': 5 },
  }),
  ...family('Global routing', [nctuGr2d], { id: 'small-block' }),
];
