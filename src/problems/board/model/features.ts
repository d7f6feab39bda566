import { boundsOf, distanceToPoint } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { allLayers, lowestOf } from '../../../core/layers.ts';
import type { Board, Corner, Track, Via } from './board.ts';
import { clearanceOf, FORGIVEN, reachOf, requiredGap } from './clearance.ts';
import type { Feature } from './feature.ts';
import { ARC_ERROR, type Body, bodyOf, discAt, gapBetween, linesThrough, pathOf, zoneBody } from './shapes.ts';

export function spanOf({ low, high }: Pick<Via, 'low' | 'high'>): number {
  return (2 << high) - (1 << low);
}

export function trackFeatures(board: Board, track: Track, index: number): Feature[] {
  const { net, layer, width, middle } = track;
  const radius = width / 2 + (middle ? ARC_ERROR : 0);
  const clearance = clearanceOf(board, net);
  return linesThrough(pathOf(track)).map((line) => {
    return { kind: 'track', index, net, layers: 1 << layer, outline: [line], radius, clearance, item: track };
  });
}

export function viaFeature(board: Board, via: Via, index: number): Feature {
  const { net, at, diameter, drill } = via;
  const rules = { clearance: clearanceOf(board, net), drillRadius: drill / 2, item: via };
  return { kind: 'via', index, net, layers: spanOf(via), ...discAt(at, diameter / 2), ...rules };
}

function fixedFeatures(board: Board): Feature[] {
  const everywhere = allLayers(board.layerNames.length);
  const features: Feature[] = [];
  board.pads.forEach(({ net, layers, shapes, hole, clearance: own }, index) => {
    const clearance = own ? Math.max(own, board.limits.clearance) : clearanceOf(board, net);
    const pad = { index, net, clearance, overrides: Boolean(own) };
    if (layers) for (const shape of shapes) features.push({ kind: 'pad', ...pad, layers, ...bodyOf(shape) });
    if (hole) features.push({ kind: 'hole', ...pad, layers: everywhere, ...bodyOf(hole) });
  });
  board.graphics.forEach(({ net, layers, shapes }, index) => {
    const clearance = net < 0 ? 0 : clearanceOf(board, net);
    for (const shape of shapes) features.push({ kind: 'graphic', index, net, layers, clearance, ...bodyOf(shape) });
  });
  board.edges.forEach((points, index) => {
    for (const line of linesThrough(points))
      features.push({ kind: 'edge', index, net: -1, layers: everywhere, clearance: 0, outline: [line], radius: 0 });
  });
  board.keepOuts.forEach(({ layers, shape }, index) => {
    features.push({ kind: 'keep-out', index, net: -1, layers, clearance: 0, ...bodyOf(shape) });
  });
  return features;
}

export function isCopper({ kind }: Feature): boolean {
  return kind === 'track' || kind === 'via' || kind === 'pad' || kind === 'graphic';
}

/** Everything on a board but its pours, found by place. */
export class FeatureIndex {
  readonly features: Feature[];
  /** No rule reaches farther. */
  readonly reach: number;
  private readonly index: LineIndex;
  private readonly chords: Feature[][];

  constructor(readonly board: Board) {
    this.chords = board.tracks.map((track, i) => trackFeatures(board, track, i));
    this.features = [
      ...this.chords.flat(),
      ...board.vias.map((via, i) => viaFeature(board, via, i)),
      ...fixedFeatures(board),
    ];
    this.reach = reachOf(board);
    const margin = ({ radius, overrides, clearance }: Feature): number => radius + (overrides ? clearance : 0);
    const boxes = this.features.map(({ outline }) => boundsOf(outline));
    this.index = new LineIndex(boxes, (i) => margin(this.features[i]));
    for (const feature of this.features) this.leaveOutUnusedRings(feature);
  }

  /** The features of a track: one, unless it is an arc. */
  chordsOf(track: number): Feature[] {
    return this.chords[track];
  }

  /** The feature of a track that is nearest to a point. */
  trackNear(track: number, [x, y]: Corner): Feature {
    const distance = ({ outline }: Feature): number => distanceToPoint(outline[0], x, y);
    return this.chords[track].reduce((a, b) => (distance(b) < distance(a) ? b : a));
  }

  /** Those that may lie within `reach` of a body, in the order of `features`. */
  near({ outline, radius }: Body, reach = this.reach): Feature[] {
    const found = this.index.near(boundsOf(outline), radius + reach).sort((a, b) => a - b);
    return found.map((i) => this.features[i]);
  }

  /** The copper of its net that a feature overlaps, apart from its own other shapes. */
  touching(own: Feature): Feature[] {
    return this.near(own, 0).filter(
      (other) =>
        other.net === own.net &&
        ringedLayers(other) & ringedLayers(own) &&
        isCopper(other) &&
        !(other.kind === own.kind && other.index === own.index) &&
        gapBetween(own, other) <= 0,
    );
  }

  /** Those to which a track or via is too near. */
  offendedBy(own: Feature): Feature[] {
    return this.near(own).filter((other) => isTooNear(this.board, own, other));
  }

  /** KiCad keeps an optional ring where a track reaches the hole, or a pour of the net lies round it. */
  private leaveOutUnusedRings(own: Feature): void {
    if (own.kind !== 'via' && own.kind !== 'pad') return;
    const { vias, pads, zones } = this.board;
    let layers = (own.kind === 'via' ? vias : pads)[own.index].optionalRings ?? 0;
    const hole =
      own.kind === 'via' ? { points: [vias[own.index].at], radius: own.drillRadius ?? 0 } : pads[own.index].hole;
    if (!layers || !hole) return;
    const wall = bodyOf(hole);
    for (const other of this.near(wall, 0))
      if (other.kind === 'track' && other.net === own.net && gapBetween(other, wall) <= 0) layers &= ~other.layers;
    for (const { net, layer, outline } of zones) {
      const mayJoin = net === own.net && layers & (1 << layer);
      if (mayJoin && gapBetween(own, zoneBody({ outline })) <= 0) layers &= ~(1 << layer);
    }
    if (layers) own.bare = { layers, wall };
  }
}

function ringedLayers({ layers, bare }: Feature): number {
  return bare ? layers & ~bare.layers : layers;
}

/** The layers on which a track or via is too near another feature. */
export function layersTooNear(board: Board, own: Feature, other: Feature): number {
  if (own.kind === other.kind && own.index === other.index) return 0;
  let [found, gap] = [0, Number.NaN];
  for (let rest = own.layers & other.layers; rest; rest &= rest - 1) {
    const layer = lowestOf(rest);
    const [a, b] = [onLayer(own, layer), onLayer(other, layer)];
    const required = requiredGap(board, a, b, layer);
    if (required === null) continue;
    const isWhole = a === own && b === other;
    if (isWhole && Number.isNaN(gap)) gap = gapBetween(own, other);
    if ((isWhole ? gap : gapBetween(a, b)) < required - FORGIVEN) found |= 1 << layer;
  }
  return found;
}

export function isTooNear(board: Board, own: Feature, other: Feature): boolean {
  return layersTooNear(board, own, other) !== 0;
}

/** Where its ring is left out, the copper of a via or pad is the wall of its hole. */
export function onLayer(feature: Feature, layer: number): Feature {
  const { bare } = feature;
  return bare && bare.layers & (1 << layer) ? { ...feature, ...bare.wall, bare: undefined } : feature;
}

/** Numbers the tracks, vias, pads and graphics of a board in one row. */
export function itemOf({ tracks, vias, pads }: Board, { kind, index }: Pick<Feature, 'kind' | 'index'>): number {
  if (kind === 'track') return index;
  return index + tracks.length + (kind === 'via' ? 0 : vias.length + (kind === 'pad' ? 0 : pads.length));
}

export function itemCount({ tracks, vias, pads, graphics }: Board): number {
  return tracks.length + vias.length + pads.length + graphics.length;
}

export function cornerOf({ outline: [{ x1, y1 }] }: Body): Corner {
  return [x1, y1];
}
