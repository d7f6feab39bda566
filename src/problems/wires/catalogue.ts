import { type Algorithm, family } from '../../core/algorithm/algorithm.ts';
import { wiresAuto } from './auto/auto.ts';
import { ahnBacktrack, ahnBacktrackApprox } from './papers/multilayer/ahn/backtrack.ts';
import { ahnClassify } from './papers/multilayer/ahn/classify.ts';
import { ahnTrackGreedy } from './papers/multilayer/ahn/track-greedy.ts';
import { changDuLocal } from './papers/multilayer/chang/du-local.ts';
import { changGlobal } from './papers/multilayer/chang/global.ts';
import { changHybrid } from './papers/multilayer/chang/hybrid.ts';
import { cherngMdr } from './papers/multilayer/cherng/mdr.ts';
import { cherngTrackPermute } from './papers/multilayer/cherng/track-permute.ts';
import { chenMatching } from './papers/two-layer/chen-matching.ts';
import { kuoPlanarMaxCut } from './papers/two-layer/kuo-planar-maxcut.ts';
import { liersMaxCut } from './papers/two-layer/liers-maxcut.ts';
import { changDuNetSplit } from './papers/two-layer/net-split/chang-du-net-split.ts';
import { nmnOddFaces } from './papers/two-layer/odd-faces/nmn-odd-faces.ts';
import { pinterMaxCut } from './papers/two-layer/pinter-maxcut.ts';
import { tangExhaustive } from './papers/two-layer/tang/exhaustive.ts';
import { tangGenetic } from './papers/two-layer/tang/genetic.ts';
import { tangHillClimb } from './papers/two-layer/tang/hill-climb.ts';
import { xiongKuhSwap } from './papers/two-layer/xiong-kuh-swap.ts';

/** In the order in which they are listed. */
export const wiresAlgorithms: Algorithm<'wires'>[] = [
  ...family('Recommended', [wiresAuto], { id: 'any-angle' }),
  ...family('Two layers, in the plane', [chenMatching, liersMaxCut, kuoPlanarMaxCut, pinterMaxCut, nmnOddFaces], {
    id: 'any-angle',
  }),
  ...family('Two layers, by search', [changDuNetSplit, xiongKuhSwap, tangHillClimb, tangGenetic, tangExhaustive], {
    id: 'any-angle',
  }),
  ...family(
    'Three layers or more',
    [
      changGlobal,
      changHybrid,
      changDuLocal,
      ahnClassify,
      ahnTrackGreedy,
      ahnBacktrack,
      ahnBacktrackApprox,
      cherngMdr,
      cherngTrackPermute,
    ],
    { id: 'routed-channel', rules: { layers: 3 } },
  ),
];
