/** OPERON's WDM assignment: optical connections share waveguides, the horizontal and the vertical apart. */

import type { Run } from '../../../core/algorithm/run.ts';
import type { Line } from '../../../core/geometry/geometry.ts';
import { countBelow, countUpTo, sumOf } from '../../../core/numbers.ts';
import { minCostFlow } from '../../../engine/flow.ts';
import { lineBetween } from '../../buses/model/shape.ts';
import { CHANNELS, CM, laneOf, type OpticsRules, type SignalTree, type Waveguide } from '../model/optics.ts';
import { bitCount, flowsOf } from './co-design.ts';
import { closingStep, flowStep, sweepStep } from './wdm-steps.ts';

export interface Connection extends Pick<Waveguide, 'isVertical' | 'at'> {
  connection: number;
  bits: number;
  line: Line;
}

function connectionsOf(trees: SignalTree[]): Connection[] {
  const edges = trees.flatMap((tree) => {
    const flows = flowsOf(tree);
    return tree.nodes.map(
      (node, i) =>
        node.isLight && { bits: bitCount(flows[i].through), line: lineBetween(tree.nodes[node.parent], node) },
    );
  });
  return edges.flatMap((edge, connection) => (edge ? { ...edge, ...laneOf(edge.line), connection } : []));
}

const loadOf = ({ carries }: Waveguide): number => sumOf(carries.map(({ bits }) => bits));

/** The connections are sorted. Null if the spacing pushes a waveguide out of its connection's reach. */
export function swept(connections: Connection[], reach: number, spacing: number): Waveguide[] | null {
  const waveguides: Waveguide[] = [];
  for (const { connection, bits, at, isVertical } of connections) {
    const last = waveguides.at(-1);
    if (last && loadOf(last) + bits <= CHANNELS && Math.abs(at - last.at) <= reach)
      last.carries.push({ connection, bits });
    else if (last && last.at + spacing - at > reach) return null;
    else
      waveguides.push({
        isVertical,
        at: Math.max(at, (last?.at ?? -Infinity) + spacing),
        carries: [{ connection, bits }],
      });
  }
  return waveguides;
}

/** Whether a flow of all bits exists. All reaches are equal, so it does if filling from one side works. */
function holdsAll(connections: Connection[], waveguides: Waveguide[], reach: number): boolean {
  let [next, room] = [0, CHANNELS];
  for (const { at, bits } of connections) {
    for (let left = bits; left > 0; ) {
      if (next === waveguides.length || waveguides[next].at > at + reach) return false;
      const taken = waveguides[next].at < at - reach ? 0 : Math.min(left, room);
      [left, room] = [left - taken, room - taken];
      if (left > 0) [next, room] = [next + 1, CHANNELS];
    }
  }
  return true;
}

/** What it costs to move a waveguide's bits to the nearest free channels. */
function movingCost(own: Waveguide, all: Waveguide[], reach: number): number {
  const gap = ({ at }: Waveguide): number => Math.abs(at - own.at);
  let [cost, left] = [0, loadOf(own)];
  for (const other of all.filter((near) => near !== own && gap(near) <= reach).sort((a, b) => gap(a) - gap(b))) {
    const moved = Math.min(left, CHANNELS - loadOf(other));
    [cost, left] = [cost + moved * gap(other), left - moved];
  }
  return cost + left * reach;
}

/** Closes what waveguides it can, the emptiest first, and sends the bits to the others by min-cost flow. */
export async function reassigned(
  connections: Connection[],
  placed: Waveguide[],
  reach: number,
  run: Run,
): Promise<Waveguide[]> {
  const order = placed
    .map((own) => ({ own, load: loadOf(own), cost: movingCost(own, placed, reach) }))
    .sort((a, b) => a.load - b.load || a.cost - b.cost);
  let open = placed;
  for (const { own, load } of order) {
    const others = open.filter((other) => other !== own);
    if (!holdsAll(connections, others, reach)) continue;
    open = others;
    run.steps?.add(closingStep(own, load, open, connections));
  }
  const places = open.map(({ at }) => at);
  const arcs = connections.flatMap(({ at }, from) => {
    const first = countBelow(places, at - reach);
    return Array.from({ length: countUpTo(places, at + reach) - first }, (_, i) => ({ from, to: first + i }));
  });
  const [source, sink] = [connections.length + open.length, connections.length + open.length + 1];
  const network = [
    ...arcs.map(({ from, to }) => [
      from,
      connections.length + to,
      connections[from].bits,
      Math.abs(connections[from].at - places[to]),
    ]),
    ...connections.map(({ bits }, i) => [source, i, bits, 0]),
    ...open.map((_, i) => [connections.length + i, sink, CHANNELS, 0]),
  ];
  const { flows } = await minCostFlow({
    nodeCount: sink + 1,
    ends: network.flatMap((arc) => arc.slice(0, 2)),
    capacities: network.map((arc) => arc[2]),
    costs: network.map((arc) => arc[3]),
    source,
    sink,
    amount: sumOf(connections.map(({ bits }) => bits)),
  });
  const waveguides = open.map((own): Waveguide => ({ ...own, carries: [] }));
  for (const [arc, { from, to }] of arcs.entries())
    if (flows[arc] > 0) waveguides[to].carries.push({ connection: connections[from].connection, bits: flows[arc] });
  run.steps?.add(flowStep(connections, waveguides));
  return waveguides;
}

/** Null if the waveguides cannot keep their spacing. Without `closes`, they are those of the sweep. */
export async function sharedWaveguides(
  trees: SignalTree[],
  rules: OpticsRules,
  closes: boolean,
  run: Run,
): Promise<Waveguide[] | null> {
  const [reach, spacing] = [rules['wdm-reach'], rules['wdm-spacing']].map((cm) => Math.round(cm * CM));
  const all = connectionsOf(trees).sort((a, b) => a.at - b.at);
  const waveguides: Waveguide[] = [];
  for (const isVertical of [false, true]) {
    const connections = all.filter((own) => own.isVertical === isVertical);
    if (connections.length === 0) continue;
    const placed = swept(connections, reach, spacing);
    if (!placed) return null;
    run.steps?.add(sweepStep(connections, placed));
    waveguides.push(
      ...(closes && !(await run.shouldStop()) ? await reassigned(connections, placed, reach, run) : placed),
    );
  }
  return waveguides;
}
