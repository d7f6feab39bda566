import type { Random } from '../../../../core/random.ts';
import type { WireProblem } from '../../model/problem.ts';
import type { SolverContext } from '../eliminate.ts';
import type { Incumbent } from './incumbent.ts';
import type { PieceNetwork } from './piece-network.ts';
import type { PieceTracer } from './piece-tracer.ts';
import type { StripCutter } from './strips.ts';

/** What the stages of a run on three or more layers share. The network is loaded in the kernel. */
export interface Search extends SolverContext {
  problem: WireProblem;
  network: PieceNetwork;
  cutter: StripCutter;
  random: Random;
  best: Incumbent;
  tracer: PieceTracer;
}
