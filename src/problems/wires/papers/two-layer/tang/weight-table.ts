import type { StepTable, Working } from '../../../../../core/steps.ts';
import { rowOf, short } from '../../../../../core/working.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';
import { aboutClusters, briefSum, candidateName, clusterName, MAX_LISTED } from '../shared/pictures.ts';
import { freeClusters, holdsVia } from '../shared/switching.ts';
import { Switches } from './switches.ts';

function weightWorking({ problem, bits, candidatesOf }: Switches, cluster: number): Working {
  const switched = bits.with(cluster, bits[cluster] ^ 1);
  const name = clusterName(cluster);
  const terms = candidatesOf[cluster].map((candidate) => {
    const [now, then] = [bits, switched].map((state) => Number(holdsVia(problem.candidates[candidate], state)));
    const effect = [
      ['stays free', 'gains a via'],
      ['loses its via', 'keeps its via'],
    ][now][then];
    return {
      weight: now - then,
      line: `  w(${name}, ${candidateName(candidate)}) = ${short(now - then)}, as it ${effect}`,
    };
  });
  return [
    `W(${name}) = Σ w(${name}, v_{j})`,
    ...terms.slice(0, MAX_LISTED).map(({ line }) => line),
    `W(${name}) = ${briefSum(terms.map(({ weight }) => weight))}`,
  ];
}

/** The clusters of highest W in the state `bits`. The one that is chosen comes first. */
export function weightTable(model: ClusterModel, bits: Uint8Array, chosen?: number): StepTable {
  const state = new Switches(model, bits);
  const { gain, candidatesOf } = state;
  const ranked = freeClusters(model)
    .filter((cluster) => candidatesOf[cluster].length > 0)
    .sort((a, b) => Number(b === chosen) - Number(a === chosen) || gain[b] - gain[a]);
  return {
    title: chosen === undefined ? 'Weights' : 'Weights before the switch',
    note: 'w(c_{i}, v_{j}): the vias that switching the cluster saves at one via candidate.',
    columns: ['c_{i}', 'W(c_{i})'],
    rows: ranked
      .slice(0, MAX_LISTED)
      .map((cluster, rank) =>
        rowOf(
          [
            clusterName(cluster),
            { text: short(gain[cluster]), tone: rank ? null : 'focus', working: weightWorking(state, cluster) },
          ],
          aboutClusters(model, [cluster]),
        ),
      ),
  };
}
