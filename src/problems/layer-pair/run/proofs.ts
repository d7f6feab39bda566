import type { LayerPairDesign } from '../../design.ts';
import type { Proofs } from '../../problem.ts';
import { identity, provenOf, shownLayout } from '../../wires/proof/proven.ts';
import { problemOf } from './handler.ts';

export const proofs: Proofs<LayerPairDesign> = {
  identity,
  verify(design, rules, evidence, wiring) {
    const among = 'legal choice between the two layers for these wires, with new vias at their via sites,';
    return provenOf({ problem: problemOf(design, rules), among, shown: shownLayout(design, wiring) }, evidence);
  },
};
