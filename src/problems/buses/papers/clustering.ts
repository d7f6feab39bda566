/** Streak's Algorithm 7: the bits of unrouted objects are routed singly, in clusters of one style. */

import type { Run } from '../../../core/algorithm/run.ts';
import { sumOf } from '../../../core/numbers.ts';
import { trackPitch } from '../../grid/model/grid.ts';
import { type Bit, hananLines } from '../model/buses.ts';
import { pairCost } from '../model/regularity.ts';
import { type Layers, lengthOf, lineBetween, linesOf, type Shape } from '../model/shape.ts';
import { shifted, shiftedEnds } from './backbones.ts';
import { clusterStep, leftOverStep, predictionStep } from './post-steps.ts';
import type { BusObject, Selection } from './selection.ts';
import type { Ribbon, Tracks } from './tracks.ts';

/** In GCells: how far a U may leave the box of the pins. */
const MOST_OUTSIDE = 3;

/** Eq. 4.7, per edge: the share of each bit's shapes that cross it, summed over the bits. */
export function expectedUse(objects: Pick<BusObject, 'plans'>[]): Map<number, number> {
  const use = new Map<number, number>();
  for (const { plans } of objects)
    for (const { edges, counts } of plans)
      for (const [i, edge] of edges.entries()) use.set(edge, (use.get(edge) ?? 0) + counts[i] / plans.length);
  return use;
}

/** Eq. 4.8, per direction and layer: the expected use beyond the free tracks. */
export function conflictsOf(use: Map<number, number>, { grid, free }: Tracks): number[][] {
  const conflicts = [0, 1].map(() => new Array<number>(grid.layers).fill(0));
  for (const [edge, bits] of use) {
    for (let layer = 0; layer < grid.layers; layer++) {
      const tracks = Math.floor(free[edge * grid.layers + layer] / trackPitch(grid, layer));
      conflicts[edge & 1][layer] += Math.max(0, bits - tracks);
    }
  }
  return conflicts;
}

/** The shape if it fits, or else with its blocked connections moved onto free tracks, one by one. Null if that fails. */
function cleared(bit: Bit, shape: Shape, layers: Layers, tracks: Tracks): Shape | null {
  const blockedIn = (own: Shape): number[] => linesOf(own).map((line) => tracks.blockedEdges(bit, line, layers));
  const blocked = blockedIn(shape);
  if (!blocked.some(Boolean)) return shape;
  const node = 1 + blocked.findIndex(Boolean);
  const axis = shape[node].y === shape[shape[node].parent].y ? 'y' : 'x';
  const lines = hananLines(bit.pins, axis);
  const [least, most] = [lines[0] - MOST_OUTSIDE, lines[lines.length - 1] + MOST_OUTSIDE].map(
    (at) => at - shape[node][axis],
  );
  let best = { shape, blocked: sumOf(blocked), length: 0 };
  // The nearest shift that clears all that this connection can is good enough.
  for (let far = 1; far <= Math.max(-least, most) && best.blocked > sumOf(blocked) - blocked[node - 1]; far++) {
    for (const by of [far, -far]) {
      const trunk = lineBetween(...shiftedEnds(shape, node, by));
      if (by < least || by > most || !tracks.holds(trunk) || tracks.blockedEdges(bit, trunk, layers) > 0) continue;
      const moved = shifted(bit, shape, { [node]: by });
      const own = { shape: moved, blocked: sumOf(blockedIn(moved)), length: lengthOf(moved) };
      if ((own.blocked - best.blocked || own.length - best.length) < 0) best = own;
    }
  }
  return best.shape === shape ? null : cleared(bit, best.shape, layers, tracks);
}

/**
 * Lays as many of the bits as fit on these pairs of layers. A laid cluster costs nothing more, so the cheapest pair is
 * that of the bit and route with the least own cost plus pair cost to any cluster.
 */
function layBits(
  waiting: Map<Bit, Shape[]>,
  pairs: Layers[],
  clusters: Ribbon[],
  tracks: Tracks,
  onLaid: (ribbon: Ribbon, isNew: boolean) => void,
): void {
  const routesOf = (bit: Bit): Ribbon[] =>
    (waiting.get(bit) ?? []).flatMap((backbone) =>
      pairs.flatMap((layers) => {
        const shape = cleared(bit, backbone, layers, tracks);
        return shape ? tracks.ribbonsOf(tracks.planOf([bit], [shape]), [layers]) : [];
      }),
    );
  const costTo = (ribbon: Ribbon, others: Ribbon[]): number =>
    Math.min(...others.map((other) => pairCost(ribbon, other)));
  const offersOf = (bit: Bit) => routesOf(bit).map((ribbon) => ({ bit, ribbon, pair: costTo(ribbon, clusters) }));
  let offers = [...waiting.keys()].flatMap(offersOf);
  while (offers.length > 0) {
    const priceOf = ({ ribbon, pair }: (typeof offers)[number]): number =>
      ribbon.cost + (clusters.length > 0 ? pair : 0);
    const { bit, ribbon, pair } = offers.reduce((best, offer) => (priceOf(offer) < priceOf(best) ? offer : best));
    offers = offers.filter((offer) => offer.bit !== bit);
    if (!tracks.fits(ribbon)) {
      offers.push(...offersOf(bit));
      continue;
    }
    tracks.lay(ribbon);
    waiting.delete(bit);
    if (pair > 0) {
      clusters.push(ribbon);
      for (const offer of offers) offer.pair = Math.min(offer.pair, pairCost(offer.ribbon, ribbon));
    }
    onLaid(ribbon, pair > 0);
  }
}

/**
 * Returns the bits that it has laid. With `predicts`, the pairs of layers are tried one at a time, by their conflicts.
 * Without, all adjacent pairs compete first.
 */
export async function clusterBits({ groups, tracks }: Selection, predicts: boolean, run: Run): Promise<Ribbon[]> {
  const laid: Ribbon[] = [];
  for (const [done, objects] of groups.entries()) {
    const unrouted = objects.filter(({ chosen }) => !chosen);
    if (unrouted.length === 0) continue;
    run.progress({ phase: 'Clustering', fraction: done / groups.length });
    const waiting = new Map(
      unrouted.flatMap(({ bits, plans }) => bits.map((bit, i) => [bit, plans.map(({ shapes }) => shapes[i])] as const)),
    );
    const clusters = objects.flatMap(({ chosen }) => chosen ?? []);
    const use = expectedUse(unrouted);
    const conflicts = conflictsOf(use, tracks);
    const conflictOf = ([h, v]: Layers): number => conflicts[0][h] + conflicts[1][v];
    const ranked = tracks.allPairs.toSorted((a, b) => conflictOf(a) - conflictOf(b) || Math.max(...a) - Math.max(...b));
    if (predicts && ranked[0]) run.steps?.add(predictionStep(unrouted, use, conflicts, ranked[0], tracks));
    const turns = [...(predicts ? [] : [tracks.adjacentPairs]), ...ranked.map((pair) => [pair])];
    for (const pairs of turns) {
      if (await run.shouldStop()) return laid;
      layBits(waiting, pairs, clusters, tracks, (ribbon, isNew) => {
        laid.push(ribbon);
        run.steps?.add(clusterStep(ribbon, isNew, tracks));
      });
    }
    if (waiting.size > 0) run.steps?.add(leftOverStep(objects[0].bus, [...waiting.keys()]));
  }
  return laid;
}
