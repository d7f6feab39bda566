import type { StepGraph, Tone } from '../../../core/steps.ts';
import type { PinProblem } from '../../wires/model/layout.ts';
import type { Trunk } from './trunks.ts';

/** The longest chains of vertical constraints that end at a trunk and start from it, in arcs. A cycle counts as one trunk. */
export interface Chains {
  above: Map<Trunk, number>;
  below: Map<Trunk, number>;
  /** In trunks. */
  longest: number;
}

/** Depth first along `below`, each trunk after all that it reaches first. */
function finishingOrder(trunks: Trunk[]): Trunk[] {
  const order: Trunk[] = [];
  const tried = new Map<Trunk, number>();
  for (const start of trunks) {
    const path = tried.has(start) ? [] : [start];
    for (let trunk = path.at(-1); trunk; trunk = path.at(-1)) {
      const index = tried.get(trunk) ?? 0;
      tried.set(trunk, index + 1);
      const next = trunk.below[index];
      if (!next) order.push(path.pop() as Trunk);
      else if (!tried.has(next)) path.push(next);
    }
  }
  return order;
}

/** Kosaraju's strong components, the upper ones first. */
function contractCycles(trunks: Trunk[]): Set<Trunk>[] {
  const placed = new Set<Trunk>();
  return finishingOrder(trunks)
    .reverse()
    .flatMap((start) => {
      if (placed.has(start)) return [];
      const component = new Set([start]);
      for (const trunk of component) {
        placed.add(trunk);
        for (const upper of trunk.above) if (!placed.has(upper)) component.add(upper);
      }
      return [component];
    });
}

/** Trunks of which each must lie above the next, and the last above the first; null if there are none. */
export function findCycle(trunks: Trunk[]): Trunk[] | null {
  const knot = contractCycles(trunks).find(({ size }) => size > 1) ?? new Set();
  const isTied = (trunk: Trunk): boolean => knot.has(trunk);
  const climbed: Trunk[] = [];
  for (let trunk = trunks.find(isTied); trunk; trunk = trunk.above.find(isTied)) {
    if (climbed.includes(trunk)) return [trunk, ...climbed.slice(climbed.indexOf(trunk) + 1).reverse()];
    climbed.push(trunk);
  }
  return null;
}

function chainLengths(components: Set<Trunk>[], towards: 'above' | 'below'): Map<Trunk, number> {
  const lengths = new Map<Trunk, number>();
  for (const component of components) {
    const neighbours = [...component].flatMap((trunk) => trunk[towards]);
    const length = neighbours.reduce((most, trunk) => Math.max(most, (lengths.get(trunk) ?? -1) + 1), 0);
    for (const trunk of component) lengths.set(trunk, length);
  }
  return lengths;
}

export function findChains(trunks: Trunk[]): Chains {
  const components = contractCycles(trunks);
  const above = chainLengths(components, 'above');
  const longest = [...above.values()].reduce((most, length) => Math.max(most, length + 1), 0);
  return { above, below: chainLengths(components.reverse(), 'below'), longest };
}

/** The vertical constraint graph, in rows from the top. */
export function drawConstraints(
  { netNames }: PinProblem,
  trunks: Trunk[],
  toneOf: (trunk: Trunk) => Tone | undefined = () => undefined,
): StepGraph {
  const { above } = findChains(trunks);
  const index = new Map(trunks.map((trunk, i) => [trunk, i]));
  const widths: number[] = [];
  const nodes = trunks.map((trunk) => {
    const y = above.get(trunk) ?? 0;
    widths[y] = (widths[y] ?? 0) + 1;
    return { x: widths[y], y, label: netNames[trunk.net], tone: toneOf(trunk), about: { nets: [trunk.net] } };
  });
  const edges = trunks.flatMap((upper, from) =>
    [...new Set(upper.below)].map((lower) => ({
      from,
      to: index.get(lower) ?? from,
      ...(above.get(upper) === above.get(lower) && { tone: 'bad' as const, label: '↻' }),
      about: { nets: [upper.net, lower.net] },
    })),
  );
  return { title: 'Vertical constraints: each trunk lies above those below it', place: 'beside', nodes, edges };
}
