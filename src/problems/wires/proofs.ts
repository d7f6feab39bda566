import { Refusal } from '../../core/proof.ts';
import type { WiresDesign } from '../design.ts';
import type { Proofs } from '../problem.ts';
import { rulesOf } from './assign.ts';
import { deriveProblem } from './model/derive.ts';
import { hasTerminals, TERMINALS_UNMODELLED } from './model/terminals.ts';
import { identity, provenOf, shownLayout } from './proof/proven.ts';

export const proofs: Proofs<WiresDesign> = {
  identity,
  verify(design, rules, evidence, wiring) {
    if (hasTerminals(design.layout)) throw new Refusal(`No bound holds for this routing. ${TERMINALS_UNMODELLED}`);
    const problem = deriveProblem(design.layout, rulesOf(rules));
    const among = `legal choice of layers for these wires${problem.layout.gridPitch ? '' : ', with vias at their via sites,'}`;
    return provenOf({ problem, among, shown: shownLayout(design, wiring) }, evidence);
  },
};
