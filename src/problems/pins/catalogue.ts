import { type Algorithm, family } from '../../core/algorithm/algorithm.ts';
import { pinsAuto } from './auto/auto.ts';
import { greedyChannel } from './papers/greedy/greedy-channel.ts';
import { leftEdge } from './papers/left-edge/left-edge.ts';
import { otcCtm } from './papers/over-the-cell/ctm.ts';
import { otcHolmes3 } from './papers/over-the-cell/holmes.ts';
import { hvhFold } from './papers/over-the-cell/hvh-fold.ts';
import { otcLin } from './papers/over-the-cell/lin.ts';
import { otcCongLiu, otcOneRow } from './papers/over-the-cell/row-by-row.ts';
import { otcAtm } from './papers/over-the-cell/stack/atm.ts';
import { otcMtm } from './papers/over-the-cell/stack/mtm.ts';
import { otcTbc } from './papers/over-the-cell/stack/tbc.ts';
import { otcTerai } from './papers/over-the-cell/terai.ts';
import { otcTrmps } from './papers/over-the-cell/trmps.ts';
import { otcWilma3 } from './papers/over-the-cell/wilma.ts';
import { otcWiser } from './papers/over-the-cell/wiser.ts';
import { tangAStar3d } from './papers/tang/astar-3d.ts';
import { tangSwitchbox } from './papers/tang/switchbox.ts';
import { tvmCircleGreedy } from './papers/topological/circle-greedy.ts';
import { tvmCrossingChannel } from './papers/topological/crossing-channel.ts';
import { tvmExact } from './papers/topological/exact.ts';
import { tvmRoutable } from './papers/topological/routable.ts';

/** In the order in which they are listed. */
export const pinsAlgorithms: Algorithm<'pins'>[] = [
  ...family('Recommended', [pinsAuto], { id: 'cyclic-channel' }),
  ...family('Channel routers', [leftEdge, greedyChannel], { id: 'cyclic-channel' }),
  ...family('Maze routers', [tangSwitchbox, tangAStar3d], { id: 'switchbox', rules: { layers: 3 } }),
  ...family('Topological via minimization', [tvmCrossingChannel, tvmCircleGreedy, tvmExact], {
    id: 'crossing-channel',
  }),
  ...family('Over the cells', [otcCongLiu, otcOneRow, otcTrmps, otcWiser], { id: 'over-the-cells' }),
  ...family(
    'Over the cells on more layers, and routable topologies',
    [hvhFold, otcHolmes3, otcWilma3, otcTerai, otcLin, otcCtm, otcMtm, otcTbc, otcAtm, tvmRoutable],
    { id: 'vacant-terminals' },
  ),
];
