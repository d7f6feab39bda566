/** The working of TILA and TILA-S, in the symbols of their paper. */

import { sumOf } from '../../../../../core/numbers.ts';
import { counted } from '../../../../../core/words.ts';
import { rowOf, short, summed } from '../../../../../core/working.ts';
import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import { tileOf, tileXY } from '../../../model/geometry.ts';
import type { Stage } from '../../working/dp-steps.ts';
import { describeTile, RANKS_SHOWN, remainder } from '../../working/words.ts';
import type { Move, Pricing } from '../flow-steps.ts';
import type { Context } from '../start.ts';
import { wireDelay } from '../steps.ts';

const ENDS: Pricing['ends'] = ['s', 't'];

/** Equation (1), with its numbers. */
function delayText(kernel: IncrementalKernel, node: number): string {
  const { microns, psPerFf, ffPerMicron, downFf, layer, moverOf } = kernel.arrays;
  const [kiloOhms, ff] = [psPerFf, ffPerMicron].map((perMicron) => short(microns[node] * perMicron[layer[node]]));
  const numbers = `${kiloOhms} kΩ · (${ff} / 2 + ${short(downFf[node])}) fF`;
  return `d_{e}(${moverOf[node] + 1}, ${layer[node] + 1}) = R_{e} · (C / 2 + C_{down}) = ${numbers} = ${short(wireDelay(kernel, node, layer[node]))}`;
}

/** On every layer, the GCells of these nodes. */
function pointsOf({ arrays, problem }: IncrementalKernel, nodes: number[]): number[] {
  const { layers } = problem.grid;
  const tiles = new Set(nodes.flatMap((node) => [arrays.tile[arrays.parent[node]], arrays.tile[node]]));
  return [...tiles].flatMap((tile) => Array.from({ length: layers }, (_, layer) => tile * layers + layer));
}

function multipliersOf(kernel: IncrementalKernel, { stretch, dueTo }: Move): [string, number] {
  return ['the multipliers of its vias, ΔΣ λ', dueTo(kernel.arrays.viaPrice, pointsOf(kernel, stretch))];
}

export function delayPricing(kernel: IncrementalKernel): Pricing {
  return {
    title: 'c(i, j), in ps',
    note: 'The cost of segment s_{i} on layer j in the linearised subproblem, LRS. C_{down} is in fF.',
    entry: (segment, layer) => `c(${segment}, ${layer})`,
    column: ['C_{down}', (node) => kernel.arrays.downFf[node]],
    present: (node) => delayText(kernel, node),
    terms(move) {
      const delayOn = (node: number, layer: number): number => wireDelay(kernel, node, layer);
      const wires = sumOf(
        move.stretch.map((node) => delayOn(node, move.to) - delayOn(node, kernel.arrays.layer[node])),
      );
      const multipliers = multipliersOf(kernel, move);
      return [
        ['wire delay, ΔΣ d_{e}', wires],
        ['via delay, ΔΣ d_{v}', remainder(move.change, wires, multipliers[1])],
        multipliers,
      ];
    },
    ends: ENDS,
  };
}

export function slewPricing(kernel: IncrementalKernel): Pricing {
  return {
    title: 'β · Slw(i, j), in ps',
    note: 'The slew that segment s_{i} and its vias add on layer j, times the largest β of the sinks beyond it.',
    entry: (segment, layer) => `β · Slw(${segment}, ${layer})`,
    column: ['β', (node) => kernel.arrays.weight[node]],
    present: (node, cost) => `On layer ${kernel.arrays.layer[node] + 1}, β · the slew that it adds = ${short(cost)}`,
    terms(move) {
      const multipliers = multipliersOf(kernel, move);
      return [['the slew of its wires and vias, Δ β · Slw', remainder(move.change, multipliers[1])], multipliers];
    },
    ends: ENDS,
  };
}

/** The downstream capacitance of each segment of a released net, from its driver on. */
export function recordLoads({ kernel, steps }: Context, stage: Stage, net: number): void {
  const { downFf, loadFf, layer, firstChild, nextSibling, pinAt, nextPin, pinFf } = kernel.arrays;
  const nodes = kernel.wiresOf([net]);
  const rows = nodes.slice(0, 2 * RANKS_SHOWN).map((node) => {
    const { text, ...about } = steps.segment(node);
    const terms: [name: string, ff: number][] = [];
    for (let child = firstChild[node]; child >= 0; child = nextSibling[child]) {
      const name = steps.segment(child).text;
      terms.push([`C(${name})`, loadFf[child] - downFf[child]], [`C_{down}(${name})`, downFf[child]]);
    }
    for (let pin = pinAt[node]; pin >= 0; pin = nextPin[pin]) terms.push(['a sink’s load', pinFf[pin]]);
    const loads = terms.map(([, ff]) => ff);
    const working = [`C_{down}(${text}) = ${terms.map(([name]) => name).join(' + ')}`, `= ${summed(loads)}`];
    const delay = { text: short(wireDelay(kernel, node, layer[node])), working: [delayText(kernel, node)] };
    return rowOf([text, layer[node] + 1, { text: short(downFf[node]), working }, delay], about);
  });
  const first = steps.segment(nodes[0]);
  steps.record(
    {
      ...stage,
      caption: `A segment is one GCell edge. C_{down} is summed from the sinks up, and frozen for a round. In net ${steps.nameOf(nodes[0])}, ${first.text} leaves the driver and has ${short(downFf[nodes[0]])} fF beyond it.`,
      defines: [first],
      highlights: [{ tone: 'focus', wires: steps.wires(nodes) }],
      table: { title: 'Downstream loads', columns: ['', 'Layer', 'C_{down} (fF)', 'd_{e} (ps)'], rows },
    },
    [],
  );
}

/** The multipliers where the released nets run, after they were set to `first` or moved from `before`. */
export function recordMultipliers(
  { kernel, steps }: Context,
  stage: Stage,
  first: number,
  updates: number,
  before: Float32Array,
): void {
  const { viaPrice, passing, movers } = kernel.arrays;
  const { grid } = kernel.problem;
  const priced = pointsOf(kernel, [...movers.subarray(0, kernel.moverCount)])
    .filter((point) => viaPrice[point] > 0 || (updates > 0 && before[point] > 0))
    .sort((a, b) => viaPrice[b] - viaPrice[a] || passing[b] - passing[a]);
  if (priced.length === 0) {
    steps.record(
      {
        ...stage,
        caption: 'Wherever the released nets run there is room for another via, so every multiplier λ is 0.',
      },
      [],
    );
    return;
  }
  const values = new Float32Array(grid.cols * grid.rows);
  for (const point of priced) values[tileOf(grid, point)] += viaPrice[point];
  const rows = priced.slice(0, RANKS_SHOWN).map((point) => {
    const [tile, layer] = [tileOf(grid, point), point % grid.layers];
    const [vias, room] = [passing[point], kernel.exports.viaRoom(tile, layer)];
    const step = first / updates / Math.max(1, room);
    const working =
      updates === 0
        ? [`Vias ≥ c_{g}, for ${vias} ≥ ${room}, so λ starts at 0.3 of the mean net delay`, `λ = ${short(first)}`]
        : [
            `θ = first λ / (updates · max(1, c_{g})) = ${short(first)} / (${updates} · ${Math.max(1, room)}) = ${short(step)}`,
            `λ = max(0, λ′ + θ · (vias − c_{g})) = max(0, ${short(before[point])} + ${short(step)} · (${vias} − ${room})) = ${short(Math.max(0, before[point] + step * (vias - room)))}`,
          ];
    const cells = [describeTile(grid, tile), layer + 1, vias, room, { text: short(viaPrice[point]), working }];
    return rowOf(cells, { points: [tileXY(grid, tile)] });
  });
  const lead =
    updates === 0
      ? `On the released nets, the via capacity c_{g} is used up in ${counted(priced.length, 'place')}`
      : 'The multipliers follow the subgradient';
  steps.record(
    {
      ...stage,
      caption: `${lead}. A via that passes layer ${rows[0].cells[1]} at ${rows[0].cells[0]} pays λ = ${short(viaPrice[priced[0]])} ps.`,
      map: { title: 'λ, summed over layers', unit: 'ps', values },
      table: {
        title: 'The Lagrange multipliers λ',
        note: 'c_{g} is the room for vias that the free tracks of a GCell leave on a layer.',
        columns: ['GCell', 'Layer', 'Vias', 'c_{g}', 'λ'],
        rows,
      },
    },
    [],
  );
}

/** Equation (16), for the sinks of these nets. `before` has their last β. */
export function recordBetas(
  { kernel, steps }: Context,
  stage: Stage,
  nets: number[],
  targetPs: number,
  before: Float64Array,
): void {
  const { firstPin, sinkSlewPs, pinWeight, pinNode, tile } = kernel.arrays;
  const { grid } = kernel.problem;
  const pins = nets
    .flatMap((net) => Array.from({ length: firstPin[net + 1] - firstPin[net] }, (_, i) => firstPin[net] + i))
    .sort((a, b) => pinWeight[b] - pinWeight[a])
    .slice(0, RANKS_SHOWN);
  const rows = pins.map((pin) => {
    const [text, at] = [short(pinWeight[pin]), tile[pinNode[pin]]];
    const working = [
      'β = max(1, β′ · √(Slw_{sink} / (0.95 · Slw_{c})))',
      `= max(1, ${short(before[pin])} · √(${short(sinkSlewPs[pin])} / ${short(targetPs)})) = ${text}`,
    ];
    return rowOf([describeTile(grid, at), short(sinkSlewPs[pin]), { text, working }], { points: [tileXY(grid, at)] });
  });
  const caption = `Each sink’s multiplier β follows its slew. That of net ${steps.nameOf(pinNode[pins[0]])} at ${rows[0].cells[0]} is now the largest, ${short(pinWeight[pins[0]])}.`;
  steps.record(
    { ...stage, caption, table: { title: 'The multipliers β', columns: ['Sink', 'Slw_{sink} (ps)', 'β'], rows } },
    [],
  );
}
