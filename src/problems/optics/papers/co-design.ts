/** OPERON's co-design: the ways to make each edge of a tree light or wire that are worth keeping. */

import type { Point } from '../../../core/geometry/geometry.ts';
import { type Metric, manhattan, steinerTrees } from '../../buses/model/steiner.ts';
import {
  CM,
  DETECTOR_PJ,
  inTreeOrder,
  LOSS_PER_CM,
  MODULATOR_PJ,
  type OpticsRules,
  type SignalTree,
  splitLoss,
  TOLERANCE,
} from '../model/optics.ts';
import { euclidean, type HyperNet } from './hyper-nets.ts';

const STEINER_TREES = 3;
/** A longer front is thinned evenly, which only trees of dozens of edges need. */
const MOST_LABELS = 64;
const NONE = -Infinity;

/** Where the sides meet at 120°, or the corner of 120° or more. */
function fermatPoint(...corners: Point[]): Point {
  const weights = corners.map((own, i) => {
    const [b, c] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
    const [ux, uy, vx, vy] = [b.x - own.x, b.y - own.y, c.x - own.x, c.y - own.y];
    return Math.abs(ux * vy - uy * vx) + Math.sqrt(3) * (ux * vx + uy * vy);
  });
  const wide = weights.findIndex((weight) => weight <= 0);
  if (wide >= 0) return corners[wide];
  const mean = (read: (corner: Point) => number): number =>
    corners.reduce((sum, own, i) => sum + read(own) / weights[i], 0);
  return { x: Math.round(mean(({ x }) => x) / mean(() => 1)), y: Math.round(mean(({ y }) => y) / mean(() => 1)) };
}

const EUCLIDEAN: Metric = { distance: euclidean, junction: fermatPoint };

/** The trees of a hyper net, all in wire. The shortest is first. */
export function baselinesOf({ bits, pins, taps }: HyperNet): SignalTree[] {
  return steinerTrees(pins, EUCLIDEAN, STEINER_TREES).map((tree) => {
    const { nodes, place } = inTreeOrder(tree);
    return { nodes, bits: bits.map(({ net }, bit) => ({ net, taps: taps[bit].map((pin) => place[pin]) })) };
  });
}

/** A labelling of a subtree. */
export interface Label {
  energy: number;
  /** The worst loss from its top to a detector, of light that comes from above. */
  open: number;
  /** The worst loss of a path that lies wholly within it. */
  done: number;
  /** The nodes whose edges are light. */
  lit: number[];
}

function undominated(labels: Label[]): Label[] {
  const front: Label[] = [];
  for (const label of labels.sort((a, b) => a.energy - b.energy || a.done - b.done || a.open - b.open))
    if (!front.some(({ open, done }) => open <= label.open && done <= label.done)) front.push(label);
  if (front.length <= MOST_LABELS) return front;
  return Array.from({ length: MOST_LABELS }, (_, i) => front[Math.round((i * (front.length - 1)) / (MOST_LABELS - 1))]);
}

function joined(first: Label[], second: Label[]): Label[] {
  return undominated(
    first.flatMap((a) =>
      second.map((b) => ({
        energy: a.energy + b.energy,
        open: Math.max(a.open, b.open),
        done: Math.max(a.done, b.done),
        lit: [...a.lit, ...b.lit],
      })),
    ),
  );
}

export function bitCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest; rest &= rest - 1) count++;
  return count;
}

/** Per node: a mask of the bits that have a sink there, another of those that pass its edge, and its children. */
export function flowsOf({ nodes, bits }: SignalTree): { tapped: number; through: number; children: number[] }[] {
  const flows = nodes.map(() => ({ tapped: 0, through: 0, children: [] as number[] }));
  for (const [bit, { taps }] of bits.entries()) for (const tap of taps) flows[tap].tapped |= 1 << bit;
  for (let node = nodes.length - 1; node > 0; node--) {
    flows[node].through |= flows[node].tapped;
    flows[nodes[node].parent].through |= flows[node].through;
    flows[nodes[node].parent].children.push(node);
  }
  return flows;
}

/**
 * Per node, the fronts of its subtree with its own edge as wire and as light; the root's is the first. An edge and a
 * device are charged for the bits that use them. With `isAllLight`, no edge may be wire.
 */
export function frontsOf(tree: SignalTree, rules: OpticsRules, isAllLight = false): Label[][][] {
  const { nodes } = tree;
  const flows = flowsOf(tree);
  const isWithin = ({ open, done }: Label): boolean => Math.max(open, done) <= rules['loss-limit'] + TOLERANCE;
  const fronts: Label[][][] = [];
  for (let node = nodes.length - 1; node >= 0; node--) {
    const { children, tapped, through } = flows[node];
    const above = nodes[nodes[node].parent] ?? nodes[node];
    const wireEnergy = (rules['wire-energy'] * bitCount(through) * manhattan(above, nodes[node])) / CM;
    const travel = (LOSS_PER_CM * euclidean(above, nodes[node])) / CM;
    const [asWire, asLight]: Label[][] = [[], []];
    /** Each child in turn is wire or light. `masks` has the bits of those of each sort. */
    const branch = (child: number, labels: Label[], masks: number[], arms: number): void => {
      if (child < children.length) {
        for (const sort of isAllLight ? [1] : [0, 1]) {
          const own = masks.with(sort, masks[sort] | flows[children[child]].through);
          branch(child + 1, joined(labels, fronts[children[child]][sort]), own, arms + sort);
        }
        return;
      }
      const [modulated, detected] = [bitCount(masks[1]), bitCount(masks[0] | tapped)];
      for (const { energy, open, done, lit } of labels) {
        const completed = arms > 0 ? open + splitLoss(arms) : 0;
        asWire.push({
          energy: energy + wireEnergy + MODULATOR_PJ * modulated,
          open: NONE,
          done: Math.max(done, completed),
          lit,
        });
        const worst = Math.max(open, 0) + splitLoss(arms + Math.sign(detected));
        asLight.push({ energy: energy + DETECTOR_PJ * detected, open: worst + travel, done, lit: [...lit, node] });
      }
    };
    branch(0, [{ energy: 0, open: NONE, done: 0, lit: [] }], [0, 0], 0);
    fronts[node] = [asWire, asLight].map((labels) => undominated(labels.filter(isWithin)));
  }
  return fronts;
}
