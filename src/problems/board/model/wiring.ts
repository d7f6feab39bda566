import { distanceToPoint, type Line, lengthOf, nearestPoint, type Point } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board, Corner } from './board.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, itemCount, itemOf } from './features.ts';
import { distanceOf, gapAt, nearestCorner } from './shapes.ts';

/** A place on a strand. Stops that share a node, or whose nodes are tied, make one joint. */
export interface Stop {
  at: Corner;
  node: number;
}

/** A straight track, or a chord of an arc. */
export interface Strand {
  feature: Feature;
  line: Line;
  /** Its two ends first. */
  stops: Stop[];
}

/** An end this near a centre line, in nanometres, was drawn onto it. */
const ON_LINE = 1000;

const cornerAt = ({ x, y }: Point): Corner => [x, y];

function shareNode(a: Strand, b: Strand): boolean {
  for (let i = 0; i < a.stops.length; i++)
    for (let k = 0; k < b.stops.length; k++) if (a.stops[i].node === b.stops[k].node) return true;
  return false;
}

/**
 * How the tracks of each net hang together. On a board, copper connects wherever it overlaps: tracks end beside the
 * centre of a via, or in the flank of another track. Each such contact that matters ties two nodes. Tracks on plane
 * layers are left out.
 */
export class Wiring {
  readonly strands: Strand[];
  readonly ties: [number, number][] = [];
  /** By via that may go: a node of its joint. */
  readonly viaNodes = new Map<number, number>();
  private readonly board: Board;
  private readonly nodes: PointTable;
  private readonly strandOf = new Map<Feature, Strand>();
  private readonly uses: number[] = [];
  /** Items that the nodes and ties so far, and the fixed copper, keep connected. */
  private readonly linked: ParityUnionFind;

  constructor(
    private readonly index: FeatureIndex,
    private readonly isKept: (via: number) => boolean,
    private readonly platedHoles: boolean,
    planes: number,
    private readonly closesLoop: (a: Feature, b: Feature) => Corner | null,
  ) {
    this.board = index.board;
    this.nodes = new PointTable(4 * index.board.tracks.length);
    this.linked = new ParityUnionFind(itemCount(this.board));
    const own = index.features.filter(({ net }) => net >= 0);
    this.strands = own
      .filter(({ kind, layers }) => kind === 'track' && !(layers & planes))
      .map((feature) => this.addStrand(feature));
    this.linkSharedNodes();
    for (const via of own) if (via.kind === 'via' && !isKept(via.index)) this.attachVia(via);
    for (const strand of this.strands) this.attachFixedCopper(strand);
    const overlapping = this.strands.filter((strand) => this.overlapsStrangers(strand));
    for (const strand of overlapping) for (let end = 0; end < 2; end++) this.attachEnd(strand, strand.stops[end]);
    for (const strand of overlapping) this.attachFlanks(strand);
  }

  get nodeCount(): number {
    return this.nodes.size;
  }

  /** A stop that shares its node with no other. */
  loneStop(at: Corner): Stop {
    return { at, node: this.nodes.add(at[0], at[1], -1 - this.nodes.size) };
  }

  /** Whether tracks may reach this feature on any of its layers. */
  readonly joinsLayers = ({ kind, index }: Feature): boolean =>
    this.platedHoles && kind === 'pad' && this.board.pads[index].hole?.plated === true;

  private addStrand(feature: Feature): Strand {
    const line = feature.outline[0];
    const tag = feature.net * this.board.layerNames.length + this.board.tracks[feature.index].layer;
    const inPad = this.index.touching(feature).some(this.joinsLayers);
    const stopAt = (at: Corner): Stop =>
      inPad && this.changesLayerFreely(feature, at)
        ? this.loneStop(at)
        : { at, node: this.nodes.add(at[0], at[1], tag) };
    const end: Corner = [line.x2, line.y2];
    const stops = [stopAt([line.x1, line.y1]), lengthOf(line) === 0 ? this.loneStop(end) : stopAt(end)];
    const strand = { feature, line, stops };
    this.strandOf.set(feature, strand);
    return strand;
  }

  private touchingAt(feature: Feature, at: Corner, radius: number): Feature[] {
    return this.index.touching(feature).filter((other) => gapAt(at, radius, other) <= 0);
  }

  /** In a plated pad, tracks part ways; but a stub within the pad goes with the track that continues it. */
  private changesLayerFreely(feature: Feature, at: Corner): boolean {
    const here = this.touchingAt(feature, at, 0);
    const pad = here.find(this.joinsLayers);
    const { start, end, middle } = this.board.tracks[feature.index];
    if (!pad || (middle && distanceOf(at, start) > 0 && distanceOf(at, end) > 0)) return false;
    const centre = this.board.pads[pad.index].at;
    here.push(feature);
    return here.every(({ kind, index, radius }) => {
      if (kind !== 'track') return true;
      const track = this.board.tracks[index];
      const far = distanceOf(track.start, at) === 0 ? track.end : distanceOf(track.end, at) === 0 ? track.start : null;
      return !far || gapAt(far, radius, pad) > 0 || distanceOf(at, centre) < distanceOf(far, centre);
    });
  }

  private linkSharedNodes(): void {
    const trackAt = new Int32Array(this.nodeCount);
    for (let node = 0; node < this.nodeCount; node++) this.uses.push(0);
    for (const { feature, stops } of this.strands) {
      for (let end = 0; end < 2; end++) {
        const { node } = stops[end];
        if (this.uses[node]++ === 0) trackAt[node] = feature.index;
        else this.linked.union(feature.index, trackAt[node]);
      }
    }
  }

  private strandsAmong(features: readonly Feature[], from: Corner): Strand[] {
    const distance = ({ line }: Strand): number => distanceToPoint(line, from[0], from[1]);
    return features.flatMap((feature) => this.strandOf.get(feature) ?? []).sort((a, b) => distance(a) - distance(b));
  }

  /** The stop of a strand nearest to a point; one within the track's own width serves, to leave no slivers. */
  private stopNear(strand: Strand, point: Corner): Stop {
    const at = nearestCorner(strand.line, point);
    const nearest = strand.stops.reduce((a, b) => (distanceOf(b.at, at) < distanceOf(a.at, at) ? b : a));
    if (distanceOf(nearest.at, at) <= strand.feature.radius) return nearest;
    const stop = this.loneStop(at);
    strand.stops.push(stop);
    return stop;
  }

  private tie(a: number, b: number): void {
    this.ties.push([a, b]);
    for (const node of [a, b]) this.uses[node] = (this.uses[node] ?? 0) + 1;
  }

  private link(a: Feature, b: Feature): void {
    this.linked.union(itemOf(this.board, a), itemOf(this.board, b));
  }

  private attachVia(via: Feature): void {
    const { at } = this.board.vias[via.index];
    const { node } = this.loneStop(at);
    this.viaNodes.set(via.index, node);
    const reached = new Set<number>();
    for (const strand of this.strandsAmong(this.index.touching(via), at)) {
      const ends = strand.stops.slice(0, 2);
      if (!ends.some((end) => reached.has(end.node))) this.tie(node, this.stopNear(strand, at).node);
      for (const end of ends) if (distanceOf(end.at, at) <= via.radius + strand.feature.radius) reached.add(end.node);
      this.link(via, strand.feature);
    }
  }

  private isFixedCopper({ kind, index }: Feature): boolean {
    return kind === 'via' ? this.isKept(index) : kind !== 'track';
  }

  private attachFixedCopper(strand: Strand): void {
    const { feature, line, stops } = strand;
    for (const other of this.index.touching(feature)) {
      if (!this.isFixedCopper(other)) continue;
      this.link(feature, other);
      if (!this.joinsLayers(other) || this.board.tracks[feature.index].middle) continue;
      // A track that runs through a plated pad may change its layer there.
      const at = nearestCorner(line, this.board.pads[other.index].at);
      const isWithin = (point: Corner, radius: number): boolean => gapAt(point, radius, other) <= 0;
      if (isWithin(at, 0) && !stops.some((stop) => isWithin(stop.at, feature.radius)))
        stops.push(this.loneStop(at), this.loneStop(at));
    }
  }

  /** Whether it touches a track that it shares no node with. */
  private overlapsStrangers(strand: Strand): boolean {
    return this.index.touching(strand.feature).some((other) => {
      const rival = this.strandOf.get(other);
      return other.kind === 'track' && !(rival && shareNode(strand, rival));
    });
  }

  private attachEnd(strand: Strand, end: Stop): void {
    const { feature } = strand;
    const here = this.touchingAt(feature, end.at, feature.radius);
    if (here.some((other) => this.isFixedCopper(other))) return;
    for (const other of this.strandsAmong(here, end.at)) {
      const matters = this.uses[end.node] === 1 || distanceToPoint(other.line, ...end.at) <= ON_LINE;
      if (shareNode(strand, other) || !matters) continue;
      this.tie(end.node, this.stopNear(other, end.at).node);
      this.link(feature, other.feature);
    }
  }

  /** Any other overlap matters only where nothing else connects the two tracks, or nothing else close by. */
  private attachFlanks(strand: Strand): void {
    const { feature, line } = strand;
    for (const other of this.index.touching(feature)) {
      const rival = this.strandOf.get(other);
      if (!rival || other.index < feature.index) continue;
      if (shareNode(strand, rival)) continue;
      const isLinked = this.linked.find(feature.index) === this.linked.find(other.index);
      const at = isLinked ? this.closesLoop(feature, other) : cornerAt(nearestPoint(line, rival.line));
      if (!at) continue;
      this.tie(this.stopNear(strand, at).node, this.stopNear(rival, at).node);
      this.link(feature, other);
    }
  }
}
