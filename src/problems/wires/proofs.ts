import type { WiresDesign } from '../design.ts';
import type { Proofs } from '../problem.ts';
import { rulesOf } from './assign.ts';
import { deriveProblem } from './model/derive.ts';
import { identity, provenOf, shownLayout } from './proof/proven.ts';

export const proofs: Proofs<WiresDesign> = {
  identity,
  verify(design, rules, evidence, wiring) {
    const problem = deriveProblem(design.layout, rulesOf(rules));
    const among = `legal choice of layers for these wires${problem.layout.gridPitch ? '' : ', with vias at their via sites,'}`;
    return provenOf({ problem, among, shown: shownLayout(design, wiring) }, evidence);
  },
};
