import { boundsOf } from '../../../core/geometry/geometry.ts';
import { layersIn } from '../../../core/layers.ts';
import type { Board, Corner, Zone } from './board.ts';
import { unknownRuleOn } from './clearance.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, isWiring } from './features.ts';
import type { BoardRules } from './rules.ts';
import { type Sensitivity, sensitiveNets } from './sensitive-nets.ts';
import { bodyOf, distanceOf, gapBetween, lineBetween, trackLength } from './shapes.ts';

export type LockReason =
  | 'no-net'
  | 'rule'
  | 'locked'
  | Sensitivity
  | 'custom-rule'
  | 'partial'
  | 'plane'
  | 'pour'
  | 'in-pad'
  | 'stacked'
  | 'parallel'
  | 'loose';

/** What stays as it is, whatever a method finds. */
export interface Locks {
  /** Bit mask of the layers that no track enters or leaves. */
  planes: number;
  /** Per net, track and via: why it stays, or null. */
  nets: (LockReason | null)[];
  tracks: (LockReason | null)[];
  vias: (LockReason | null)[];
}

/** An inner layer is a plane if pours cover this share of the board, and it holds at most this share of the tracks. */
const PLANE = { poured: 0.5, tracks: 0.1 };
/** In diameters: vias this near each other may share a current. */
const SIDE_BY_SIDE = 4;

function boxArea(points: Corner[]): number {
  const { x1, y1, x2, y2 } = boundsOf(points.map((point) => lineBetween(point, point)));
  return points.length ? (x2 - x1) * (y2 - y1) : 0;
}

/** Whether a zone floods the board, rather than being drawn for a purpose. */
export function coversBoard({ edges, pads }: Board, { outline }: Zone): boolean {
  return boxArea(outline[0]) > PLANE.poured * boxArea(edges.length > 0 ? edges.flat() : pads.map(({ at }) => at));
}

/** Few files declare their planes. */
function planesOf({ layerNames, planeLayers, tracks, zones, pads }: Board): number {
  if (layerNames.length === 2) return planeLayers;
  const lengths = layerNames.map(() => 0);
  for (const track of tracks) lengths[track.layer] += trackLength(track);
  const total = lengths.reduce((sum, length) => sum + length);
  const area = boxArea(pads.map(({ at }) => at));
  let planes = planeLayers;
  for (let layer = 1; layer + 1 < layerNames.length; layer++) {
    const poured = zones.reduce((sum, zone) => sum + (zone.layer === layer ? boxArea(zone.outline[0]) : 0), 0);
    if (poured > PLANE.poured * area && lengths[layer] <= PLANE.tracks * total) planes |= 1 << layer;
  }
  return planes;
}

function netLocks(board: Board, { lockedNets, freedNets }: BoardRules): (LockReason | null)[] {
  return sensitiveNets(board).map((reason, net) => (freedNets.has(net) ? null : lockedNets.has(net) ? 'rule' : reason));
}

/** Whether a via has another close by that tracks join to it on two layers: they double each other to carry more current. */
function isDoubled(index: FeatureIndex, own: Feature): boolean {
  const { vias } = index.board;
  const { at, diameter } = vias[own.index];
  const twins = index
    .near(own, SIDE_BY_SIDE * diameter)
    .filter((other) => other.kind === 'via' && other.net === own.net && other !== own)
    .filter((other) => distanceOf(at, vias[other.index].at) <= SIDE_BY_SIDE * diameter);
  if (twins.length === 0) return false;
  const reachedOn = (layer: number): Set<Feature> => {
    const reached = new Set([own]);
    for (const from of reached) {
      const chords = from.kind === 'track' ? index.chordsOf(from.index) : [];
      for (const next of [...index.touching(from), ...chords])
        if (next.kind === 'track' ? next.layers === 1 << layer : next.kind === 'via' && from.kind === 'track')
          reached.add(next);
    }
    return reached;
  };
  const reached = layersIn(own.layers).map(reachedOn);
  return twins.some((twin) => reached.filter((onLayer) => onLayer.has(twin)).length > 1);
}

/** `isSpare` says of a via, of a freed net and in its pour, whether the net is whole without that contact. */
export function findLocks(index: FeatureIndex, rules: BoardRules, isSpare: (via: Feature) => boolean): Locks {
  const { board } = index;
  const planes = rules.usePlanes ? 0 : planesOf(board);
  const ofNet = netLocks(board, rules);
  const pours = board.zones.map(({ net, layer, outline: [points] }) => {
    return { net, layers: 1 << layer, ...bodyOf({ points, radius: 0 }) };
  });
  const wiring = index.features.filter(isWiring);

  const isPartial = ({ kind, index }: Feature): boolean =>
    (kind === 'via' || kind === 'pad') && (kind === 'via' ? board.vias : board.pads)[index].partial === true;
  const viaLockOf = (own: Feature, others: readonly Feature[], isFreed: boolean): LockReason | null => {
    if (others.some((other) => other.kind === 'track' && other.layers & planes)) return 'plane';
    if (others.some((other) => other.kind === 'via')) return 'stacked';
    if (board.vias[own.index].free && !isFreed) return 'loose';
    if (new Set(others.map((other) => other.index)).size < 2) return 'loose';
    return !isFreed && isDoubled(index, own) ? 'parallel' : null;
  };
  const lockOf = (own: Feature): LockReason | null => {
    const { net, layers, kind } = own;
    if (net < 0) return 'no-net';
    if (ofNet[net]) return ofNet[net];
    const isFreed = rules.freedNets.has(net);
    if (!isFreed && (kind === 'via' ? board.vias : board.tracks)[own.index].locked) return 'locked';
    if (!isFreed && unknownRuleOn(board, own) !== null) return 'custom-rule';
    const others = index.touching(own);
    // On another layer a track might find no copper.
    if (isPartial(own) || others.some(isPartial)) return 'partial';
    if (kind === 'via' && others.some((other) => other.kind === 'pad' || other.kind === 'graphic')) return 'in-pad';
    // Before KiCad 8 a drawn heat spreader or antenna has no net, but joins whatever lies in it.
    const isDrawnOver = (other: Feature): boolean =>
      other.kind === 'graphic' && other.net < 0 && (other.layers & layers) !== 0 && gapBetween(own, other) <= 0;
    if (kind === 'via' && index.near(own, 0).some(isDrawnOver)) return 'in-pad';
    const isPoured = pours.some((pour) => pour.net === net && pour.layers & layers && gapBetween(own, pour) <= 0);
    if (kind === 'track') return isPoured ? 'pour' : layers & planes ? 'plane' : null;
    const reason = viaLockOf(own, others, isFreed);
    return isPoured && (reason || !isFreed || !isSpare(own)) ? 'pour' : reason;
  };
  const locks: Locks = {
    planes,
    nets: ofNet,
    tracks: board.tracks.map(() => null),
    vias: board.vias.map(() => null),
  };
  for (const feature of wiring) (feature.kind === 'via' ? locks.vias : locks.tracks)[feature.index] ??= lockOf(feature);
  return locks;
}
