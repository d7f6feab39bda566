import { distanceToPoint } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { groupBy } from '../../../core/groups.ts';
import { allLayers, lowestOf } from '../../../core/layers.ts';
import type { Board, Corner, Track, Via } from './board.ts';
import { clearanceOf, FORGIVEN, isAlikeOnAllLayers, reachOf, requiredGap } from './clearance.ts';
import type { Feature } from './feature.ts';
import {
  ARC_ERROR,
  type Body,
  bodyOf,
  boxOf,
  discAt,
  gapBetween,
  lineBetween,
  linesThrough,
  pathOf,
  zoneBody,
} from './shapes.ts';

type Rules = Pick<Feature, 'clearance' | 'overrides' | 'item' | 'drillRadius'>;

const FEW_FOUND = 64;
const NO_RULES: Rules = { clearance: 0 };

export function spanOf({ low, high }: Pick<Via, 'low' | 'high'>): number {
  return (2 << high) - (1 << low);
}

/** All features have the same fields in the same order, which keeps the code that measures them fast. */
function featureOf(
  kind: Feature['kind'],
  index: number,
  net: number,
  layers: number,
  body: Body,
  rules: Rules,
): Feature {
  const { outline, radius } = body;
  const { clearance, overrides, item, drillRadius } = rules;
  return { kind, index, net, layers, outline, radius, clearance, overrides, item, drillRadius, bare: undefined };
}

/** A track or via as it would be on other layers, or with another centre line. */
export function variantOf(own: Feature, layers: number, outline = own.outline): Feature {
  const { kind, index, net, radius, clearance, overrides, item, drillRadius } = own;
  return { kind, index, net, layers, outline, radius, clearance, overrides, item, drillRadius, bare: undefined };
}

export function trackFeatures(board: Board, track: Track, index: number): Feature[] {
  const { net, layer, width, middle } = track;
  const radius = width / 2 + (middle ? ARC_ERROR : 0);
  const rules = { clearance: clearanceOf(board, net), item: track };
  const lines = middle ? linesThrough(pathOf(track)) : [lineBetween(track.start, track.end)];
  return lines.map((line) => featureOf('track', index, net, 1 << layer, { outline: [line], radius }, rules));
}

export function viaFeature(board: Board, via: Via, index: number): Feature {
  const { net, at, diameter, drill } = via;
  const rules = { clearance: clearanceOf(board, net), drillRadius: drill / 2, item: via };
  return featureOf('via', index, net, spanOf(via), discAt(at, diameter / 2), rules);
}

function fixedFeatures(board: Board): Feature[] {
  const everywhere = allLayers(board.layerNames.length);
  const features: Feature[] = [];
  board.pads.forEach(({ net, layers, shapes, hole, clearance: own }, index) => {
    const clearance = own ? Math.max(own, board.limits.clearance) : clearanceOf(board, net);
    const rules = { clearance, overrides: Boolean(own) };
    if (layers) for (const shape of shapes) features.push(featureOf('pad', index, net, layers, bodyOf(shape), rules));
    if (hole) features.push(featureOf('hole', index, net, everywhere, bodyOf(hole), rules));
  });
  board.graphics.forEach(({ net, layers, shapes }, index) => {
    const clearance = net < 0 ? 0 : clearanceOf(board, net);
    for (const shape of shapes) features.push(featureOf('graphic', index, net, layers, bodyOf(shape), { clearance }));
  });
  board.edges.forEach((points, index) => {
    for (const line of linesThrough(points))
      features.push(featureOf('edge', index, -1, everywhere, { outline: [line], radius: 0 }, NO_RULES));
  });
  board.keepOuts.forEach(({ layers, shape }, index) => {
    features.push(featureOf('keep-out', index, -1, layers, bodyOf(shape), NO_RULES));
  });
  return features;
}

/** In place. Most searches find a handful, for which insertion is the quickest. */
function sortedNumbers(numbers: number[]): number[] {
  if (numbers.length > FEW_FOUND) return Array.from(new Int32Array(numbers).sort());
  for (let i = 1; i < numbers.length; i++) {
    const own = numbers[i];
    let to = i;
    for (; to > 0 && numbers[to - 1] > own; to--) numbers[to] = numbers[to - 1];
    numbers[to] = own;
  }
  return numbers;
}

export function isWiring({ kind }: Feature): boolean {
  return kind === 'track' || kind === 'via';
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
  private readonly copperByNet: Map<number, Feature[]>;
  /** The contacts of a net are found all at once, when the first is asked for. */
  private readonly contacts = new Map<Feature, Feature[]>();
  private readonly tracedNets = new Set<number>();

  /** `fixed` are the features of all but tracks and vias, if they are known. */
  constructor(
    readonly board: Board,
    private readonly fixed = fixedFeatures(board),
  ) {
    this.chords = board.tracks.map((track, i) => trackFeatures(board, track, i));
    const vias = board.vias.map((via, i) => viaFeature(board, via, i));
    const chords: Feature[] = [];
    for (const own of this.chords) for (let i = 0; i < own.length; i++) chords.push(own[i]);
    // Which rings a pad has depends on the tracks.
    const mayVary = ({ kind, index }: Feature): unknown => kind === 'pad' && board.pads[index].optionalRings;
    this.features = chords.concat(
      vias,
      fixed.map((own) => (mayVary(own) ? variantOf(own, own.layers) : own)),
    );
    this.copperByNet = groupBy(this.features.filter(isCopper), ({ net }) => net);
    this.reach = reachOf(board);
    const margin = ({ radius, overrides, clearance }: Feature): number => radius + (overrides ? clearance : 0);
    const boxes = this.features.map(boxOf);
    this.index = new LineIndex(boxes, (i) => margin(this.features[i]));
    for (const feature of this.features) this.leaveOutUnusedRings(feature);
  }

  /** That of this board with other tracks and vias. */
  rewired(edited: Board): FeatureIndex {
    return new FeatureIndex(edited, this.fixed);
  }

  /** The tracks, vias, pads and graphics of a net. */
  copperOf(net: number): readonly Feature[] {
    return this.copperByNet.get(net) ?? [];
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
  near(body: Body, reach = this.reach): Feature[] {
    const found = this.index.near(boxOf(body), body.radius + reach);
    return sortedNumbers(found).map((i) => this.features[i]);
  }

  /** The copper of its net that a feature overlaps, apart from its own other shapes. */
  touching(own: Feature): readonly Feature[] {
    const known = this.contacts.get(own);
    if (known) return known;
    if (!this.tracedNets.has(own.net)) this.trace(own.net);
    return (
      this.contacts.get(own) ??
      this.near(own, 0).filter((other) => other.net === own.net && isCopper(other) && touch(own, other))
    );
  }

  /** Those to which a track or via is too near. */
  offendedBy(own: Feature): Feature[] {
    return this.near(own).filter((other) => isTooNear(this.board, own, other));
  }

  private trace(net: number): void {
    const copper = this.copperOf(net);
    const touched = copper.map((): number[] => []);
    const boxes = copper.map(boxOf);
    new LineIndex(boxes, (i) => copper[i].radius).forEachPair((a, b) => {
      if (!touch(copper[a], copper[b])) return;
      touched[a].push(b);
      touched[b].push(a);
    });
    copper.forEach((own, i) => {
      this.contacts.set(
        own,
        sortedNumbers(touched[i]).map((other) => copper[other]),
      );
    });
    this.tracedNets.add(net);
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

function touch(a: Feature, b: Feature): boolean {
  const isOneItem = a.kind === b.kind && a.index === b.index;
  return (ringedLayers(a) & ringedLayers(b)) !== 0 && !isOneItem && gapBetween(a, b) <= 0;
}

/** The layers on which a track or via is too near another feature. */
export function layersTooNear(board: Board, own: Feature, other: Feature): number {
  if (own.kind === other.kind && own.index === other.index) return 0;
  const shared = own.layers & other.layers;
  if (shared && !own.bare && !other.bare && isAlikeOnAllLayers(board, other)) {
    const required = requiredGap(board, own, other, 0);
    return required !== null && gapBetween(own, other) < required - FORGIVEN ? shared : 0;
  }
  let found = 0;
  let gap = Number.NaN;
  for (let rest = shared; rest; rest &= rest - 1) {
    const layer = lowestOf(rest);
    const a = onLayer(own, layer);
    const b = onLayer(other, layer);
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

export function cornerOf({ outline }: Body): Corner {
  return [outline[0].x1, outline[0].y1];
}
