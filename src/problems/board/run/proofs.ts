import type { BoardDesign } from '../../design.ts';
import type { Proofs } from '../../problem.ts';
import { identity, provenOf, shownLayout } from '../../wires/proof/proven.ts';
import { deriveBoardProblem } from '../model/problem.ts';
import { checkerFor } from './review.ts';

export const proofs: Proofs<BoardDesign> = {
  identity,
  verify(design, rules, evidence, wiring) {
    const { problem, kept } = deriveBoardProblem(checkerFor(design.boardFile.board, rules));
    const among = 'legal choice of layers for these tracks, with new vias at their via sites,';
    return provenOf(
      { problem, among, shown: shownLayout(design, wiring), keptVias: kept.filter(Boolean).length },
      evidence,
    );
  },
};
