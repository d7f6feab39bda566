/** The working of ITLA, in the symbols of Livramento's thesis. */

import { sumOf } from '../../../../../core/numbers.ts';
import { counted } from '../../../../../core/words.ts';
import { rowOf, short, summed } from '../../../../../core/working.ts';
import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import type { Stage } from '../../working/dp-steps.ts';
import { RANKS_SHOWN, remainder } from '../../working/words.ts';
import type { Pricing } from '../flow-steps.ts';
import type { Context } from '../start.ts';
import { ps } from '../steps.ts';
import type { Candidates } from './candidates.ts';
import { LEAST_FACTOR } from './multipliers.ts';

const SINKS_SUMMED = 8;

export function itlaPricing({ arrays }: IncrementalKernel): Pricing {
  return {
    title: 'κ, the cost of a segment on a layer',
    note: 'Each term is a delay in ps, times the λ of the arcs or segments that it slows.',
    entry: (segment, layer) => `κ(s_{${segment}}, l_{${layer}})`,
    column: ['λ^{s}', (node) => arrays.weight[node]],
    present: (node, cost) => `On layer ${arrays.layer[node] + 1}, its delay, load and slew cost ${short(cost)}`,
    terms({ node, to, stretch, change, dueTo }) {
      const { microns, ffPerMicron, layer, driverPrice, netOf, loadPrice, slewWeight } = arrays;
      const addedFf = sumOf(stretch.map((own) => microns[own] * (ffPerMicron[to] - ffPerMicron[layer[own]])));
      const [load, slew] = [dueTo(loadPrice, stretch), dueTo(slewWeight, stretch)];
      const driver = driverPrice[netOf[node]] * addedFf;
      return [
        ['(4.25) its own delay and its vias’, λ^{s} · Δ(δ^{s} + Σ δ^{v})', remainder(change, load, slew)],
        ['(4.26) at the driver, Σ λ^{c} · ΔC · ∂δ^{c} / ∂C', driver],
        ['(4.27) in the segments upstream, Σ λ^{s} · R · ΔC', remainder(load, driver)],
        ['(4.28) in the cells beyond, Σ λ^{c} · Δσ · ∂δ^{c} / ∂σ', slew],
      ];
    },
    ends: ['v_{src}', 'v_{ter}'],
  };
}

export interface EndpointUpdate {
  net: number;
  slackPs: number;
  before: number;
  after: number;
}

export function recordUpdate(
  { kernel, steps }: Context,
  stage: Stage,
  endpoints: EndpointUpdate[],
  wnsPs: number,
): void {
  const { names } = kernel.problem.nets;
  const shown = endpoints
    .filter(({ net, slackPs }) => net >= 0 && slackPs < Infinity)
    .sort((a, b) => a.slackPs - b.slackPs);
  const rows = shown.slice(0, RANKS_SHOWN).map(({ net, slackPs, before, after }) => {
    const working = [
      `λ_{j} ← λ_{j} · max(${LEAST_FACTOR}, 1 + slk_{j} / WNS)`,
      `= ${short(before)} · max(${LEAST_FACTOR}, 1 + (${short(slackPs)}) / (${short(wnsPs)})) = ${short(after)}`,
    ];
    return rowOf([names[net], short(slackPs), { text: short(after), working }], { nets: [net] });
  });
  const worst = shown.length > 0 ? ` The latest lies on net ${names[shown[0].net]}.` : '';
  const caption = `UPDATE_LMs scales the multiplier λ of each endpoint and cell arc by its slack, and doubles it at WNS = ${ps(wnsPs)}.${worst}`;
  const table = { title: 'The latest endpoints', columns: ['On net', 'slk_{j} (ps)', 'λ_{j}'], rows };
  steps.record({ ...stage, caption, table }, []);
}

export function recordDistribution(
  { kernel, steps }: Context,
  stage: Stage,
  nets: Set<number>,
  pinSlacks: Float64Array,
): void {
  const { weight, firstNode, firstPin, driver, pinWeight, parent, tile } = kernel.arrays;
  const {
    grid,
    nets: { names },
  } = kernel.problem;
  const sinksOf = (net: number): number[] =>
    [...pinWeight.subarray(firstPin[net], firstPin[net + 1])]
      .filter((_, i) => firstPin[net] + i !== driver[net])
      .sort((a, b) => b - a);
  const rows = [...nets]
    .filter((net) => firstNode[net + 1] - firstNode[net] > 1 && driver[net] >= 0)
    .map((net) => ({ net, sinks: sinksOf(net) }))
    .sort((a, b) => sumOf(b.sinks) - sumOf(a.sinks))
    .slice(0, RANKS_SHOWN)
    .map(({ net, sinks }) => {
      const terms =
        sinks.length > SINKS_SUMMED
          ? [...sinks.slice(0, SINKS_SUMMED - 1), sumOf(sinks.slice(SINKS_SUMMED - 1))]
          : sinks;
      const text = short(sumOf(sinks));
      const working = [
        `λ^{s} at the driver sums the λ of the net’s ${counted(sinks.length, 'sink')}`,
        `= ${summed(terms)}`,
      ];
      return rowOf([names[net], short(pinSlacks[driver[net]]), { text, working }], { nets: [net] });
    });
  const values = new Float32Array(grid.cols * grid.rows);
  for (let node = 0; node < parent.length; node++) if (parent[node] >= 0) values[tile[node]] += weight[node];
  steps.record(
    {
      ...stage,
      caption:
        'DISTRIBUTE_LMs lets λ flow back from the endpoints. A cell shares its outflow among its inputs, and a segment carries the λ of all sinks beyond it.',
      table: { title: 'The nets that carry most λ', columns: ['Net', 'Slack (ps)', 'λ^{s}'], rows },
      map: { title: 'λ of the segments', unit: '', values },
    },
    [],
  );
}

export function recordSelection(
  { steps }: Context,
  stage: Stage,
  nets: number,
  { critical, yielding }: Candidates,
  threshold: number,
): void {
  steps.record(
    {
      ...stage,
      caption: `The worst paths run over ${counted(nets, 'net')}. At α = ${threshold}, Γ_{c} has ${counted(critical.length, 'segment')} that may rise, and Γ_{nc} has ${counted(yielding.length, 'segment')} that may drop.`,
      highlights: [
        { tone: 'bad', label: 'May rise', wires: steps.wires(critical) },
        { tone: 'good', label: 'May drop', wires: steps.wires(yielding) },
      ],
    },
    [],
  );
}
