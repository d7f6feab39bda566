import { lengthOf, pointAt, stretchNear } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import type { ClosedArea } from './barriers.ts';
import type { Board, Corner, Via } from './board.ts';
import { widestGap } from './clearance.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, viaFeature } from './features.ts';
import type { RuledBoard } from './ruled-board.ts';
import { removeStretch } from './scan.ts';
import { type Body, distanceOf, gapBetween } from './shapes.ts';
import { distanceAlong, featuresBetween, type Neighbours, neighboursOf, ROUNDING } from './surroundings.ts';
import type { Strand } from './wiring.ts';

export interface Surroundings {
  neighbours: Neighbours;
  areas: ClosedArea[];
}

type Size = Pick<Via, 'diameter' | 'drill'>;

function commonestSize(vias: Via[]): Size | undefined {
  const counts = new Map<string, number>();
  let [best, most]: [Via | undefined, number] = [undefined, 0];
  for (const via of vias) {
    const key = `${via.diameter} ${via.drill}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count > most) [best, most] = [via, count];
  }
  return best && { diameter: best.diameter, drill: best.drill };
}

/** Per net: the size that its vias have, or else those of its class. */
function viaSizes({ vias, classes, classOf, netNames }: Board): Size[] {
  const through = vias.filter(({ type, net }) => type === 'through' && net >= 0);
  const ofClass = classes.map(({ viaDiameter: diameter, viaDrill: drill }, id) => {
    return commonestSize(through.filter(({ net }) => classOf[net] === id)) ?? { diameter, drill };
  });
  const ofNet = groupBy(through, ({ net }) => net);
  return netNames.map((_, net) => commonestSize(ofNet.get(net) ?? []) ?? ofClass[classOf[net]]);
}

/** The gap that a new via keeps: also to its own pads, where it would draw solder, and to every hole and edge. */
export function gapForNewVia(board: Board, via: Feature, other: Feature): number | null {
  if (other.kind === 'track' && other.net === via.net && !board.customRules) return null;
  const gap = widestGap(board, via, other, other.layers);
  const isShunned = other.kind === 'pad' || other.kind === 'hole' || other.kind === 'edge';
  if (gap === null && !isShunned && other.kind !== 'via') return null;
  // The written file may round the via's place.
  return Math.max(gap ?? 0, isShunned ? via.clearance : 0) + (board.resolution ?? 0);
}

/**
 * Where a new via may stand. It goes through the board, so it must be clear on every layer, wherever tracks lie.
 * Vias that may go, and other sites, are no obstacle here: whether two vias crowd shows only in a result.
 */
export class ViaSites {
  private readonly index: FeatureIndex;
  private readonly sizes: Size[];
  private readonly surroundings = new Map<Strand, Surroundings>();
  private readonly verdicts = new Map<Corner, boolean>();

  constructor(
    private readonly ruled: RuledBoard,
    private readonly isKept: (via: number) => boolean,
  ) {
    this.index = ruled.index;
    this.sizes = viaSizes(this.index.board);
  }

  viaAt(at: Corner, net: number): Via {
    const { diameter, drill } = this.sizes[net];
    const high = this.index.board.layerNames.length - 1;
    return { net, at, diameter, drill, low: 0, high, type: 'through', locked: false };
  }

  /** What may concern a strand, or a new via on it. */
  surroundingsOf(strand: Strand): Surroundings {
    const known = this.surroundings.get(strand);
    if (known) return known;
    const { feature } = strand;
    const radius = Math.max(this.sizes[feature.net].diameter / 2, feature.radius);
    const own = {
      neighbours: neighboursOf(this.index, strand, radius),
      areas: this.ruled.barriers.areasNear(feature, radius),
    };
    this.surroundings.set(strand, own);
    return own;
  }

  /** `at` is a place on the strand. */
  isClear(strand: Strand, at: Corner): boolean {
    const verdict = this.verdicts.get(at) ?? this.bearsVia(strand, at, false);
    this.verdicts.set(at, verdict);
    return verdict;
  }

  /** On a clear stretch no line is in its way, unless custom rules make the gap depend on the place. */
  private bearsVia(strand: Strand, at: Corner, isOnClearStretch: boolean): boolean {
    const { board } = this.index;
    const { barriers, paths, rules } = this.ruled;
    const { neighbours, areas } = this.surroundingsOf(strand);
    const via = viaFeature(board, this.viaAt(at, strand.feature.net), -1);
    const place = distanceAlong(strand.line, at);
    const near = featuresBetween(neighbours, place, place);
    for (let i = 0; i < near.length; i++) {
      const other = near[i];
      if (this.mayGo(other) || (isOnClearStretch && other.outline.length === 1 && !board.customRules)) continue;
      const gap = gapForNewVia(board, via, other);
      if (gap !== null && gapBetween(via, other) < gap) return false;
    }
    if (barriers.against(via, undefined, areas)) return false;
    return rules.allowContact.has(via.net) || !paths.isShortcutVia(via, near);
  }

  /** A via slides freely along a clear stretch, so its middle stands for it; the ends let it dodge vias and pours. */
  along(strand: Strand): Corner[] {
    const { board } = this.index;
    const { feature, line, stops } = strand;
    const length = lengthOf(line);
    if (length === 0) return [];
    const via = viaFeature(board, this.viaAt(stops[0].at, feature.net), -1);
    const radius = Math.max(via.radius, feature.radius);
    const clear = [0, length];
    /** Says whether the whole strand is blocked by now. */
    const block = ({ outline, radius: own }: Body, gap: number): boolean => {
      for (let edge = 0; edge < outline.length; edge++) {
        const { enter, leave } = stretchNear(line, outline[edge], radius + own + gap + ROUNDING);
        if (enter < length && leave > 0) removeStretch(clear, enter, leave);
      }
      return clear.length === 0;
    };
    const { neighbours, areas } = this.surroundingsOf(strand);
    for (const other of neighbours.features) {
      const gap = this.mayGo(other) ? null : gapForNewVia(board, via, other);
      if (gap !== null && block(other, gap)) return [];
    }
    if (areas.some((area) => block(area, Math.max(area.gap, via.clearance)))) return [];

    const sites: Corner[] = [];
    for (let i = 0; i < clear.length; i += 2) {
      const enter = clear[i];
      const leave = clear[i + 1];
      const places = leave - enter > 4 * radius ? [(enter + leave) / 2, enter, leave] : [(enter + leave) / 2];
      for (const place of places) {
        const { x, y } = pointAt(line, place / length);
        const at: Corner = [Math.round(x), Math.round(y)];
        const isServed = stops.some((stop) => distanceOf(stop.at, at) < radius && this.isClear(strand, stop.at));
        if (isServed || !this.bearsVia(strand, at, true)) continue;
        this.verdicts.set(at, true);
        sites.push(at);
      }
    }
    return sites;
  }

  private mayGo({ kind, index }: Feature): boolean {
    return kind === 'via' && !this.isKept(index);
  }
}
