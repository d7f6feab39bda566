/** OPERON's WDM assignment: optical connections share waveguides, the horizontal and the vertical apart. */

import type { Run } from '../../../core/algorithm/run.ts';
import type { Line } from '../../../core/geometry/geometry.ts';
import { countBelow, countUpTo, sumOf } from '../../../core/numbers.ts';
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
      left -= taken;
      room = left > 0 ? CHANNELS : room - taken;
      if (left > 0) next++;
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

/**
 * The min-cost flow from bits to channels, as the channel of each bit. `bits` and `places` are sorted places on a line,
 * and place p has the channels from p · CHANNELS on. Two bits never gain by crossing, so a DP over the channels that each can
 * take finds the flow; those are few once no waveguide can be closed.
 */
export function cheapestChannels(bits: number[], places: number[], reach: number): number[] {
  const firsts = bits.map((at) => CHANNELS * countBelow(places, at - reach));
  const lasts = bits.map((at) => CHANNELS * countUpTo(places, at + reach) - 1);
  for (let bit = 1; bit < bits.length; bit++) firsts[bit] = Math.max(firsts[bit], firsts[bit - 1] + 1);
  for (let bit = bits.length - 2; bit >= 0; bit--) lasts[bit] = Math.min(lasts[bit], lasts[bit + 1] - 1);
  /** Per bit and channel from its first: the least cost of the bits up to it, if none lies beyond that channel. */
  const least: number[][] = [];
  for (const [bit, at] of bits.entries()) {
    const row: number[] = [];
    for (let channel = firsts[bit], best = Infinity; channel <= lasts[bit]; channel++) {
      const before = bit > 0 ? least[bit - 1][Math.min(channel - 1, lasts[bit - 1]) - firsts[bit - 1]] : 0;
      best = Math.min(best, before + Math.abs(at - places[Math.floor(channel / CHANNELS)]));
      row.push(best);
    }
    least.push(row);
  }
  const channels = [...lasts];
  for (let bit = bits.length - 1; bit >= 0; bit--) {
    const last = Math.min(lasts[bit], (channels[bit + 1] ?? Infinity) - 1);
    channels[bit] = firsts[bit] + least[bit].indexOf(least[bit][last - firsts[bit]]);
  }
  return channels;
}

/** Closes what waveguides it can, the emptiest first, and sends the bits to the others by min-cost flow. */
export function reassigned(connections: Connection[], placed: Waveguide[], reach: number, run: Run): Waveguide[] {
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
  const owners = connections.flatMap((own) => new Array<Connection>(own.bits).fill(own));
  const [bits, places] = [owners, open].map((all) => all.map(({ at }) => at));
  const waveguides = open.map((own): Waveguide => ({ ...own, carries: [] }));
  for (const [bit, channel] of cheapestChannels(bits, places, reach).entries()) {
    const { carries } = waveguides[Math.floor(channel / CHANNELS)];
    const { connection } = owners[bit];
    if (carries.at(-1)?.connection === connection) carries[carries.length - 1].bits++;
    else carries.push({ connection, bits: 1 });
  }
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
    waveguides.push(...(closes && !(await run.shouldStop()) ? reassigned(connections, placed, reach, run) : placed));
  }
  return waveguides;
}
