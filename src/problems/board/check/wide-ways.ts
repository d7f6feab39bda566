import { boundsOf, type Line, lengthOf, outlineOf, pointAt } from '../../../core/geometry/geometry.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board, Corner, Zone } from '../model/board.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, itemOf } from '../model/features.ts';
import { coversBoard } from '../model/locks.ts';
import { grown } from '../model/raster.ts';
import {
  type Body,
  bodyOf,
  boxesMeet,
  boxOf,
  gapAt,
  gapBetween,
  lineBetween,
  linesThrough,
  zoneBody,
} from '../model/shapes.ts';
import { contactOf } from '../model/spokes.ts';
import { PourArea } from './pour-area.ts';
import { PourGraph } from './pour-graph.ts';
import type { Intruder, IsPresent } from './trial.ts';

const ROWS_PER_WIDTH = 8;
/** A pour that joins no more pads is there for their current, however much of the board it covers. */
const FEW_PADS = 4;

/** A pad, via or track through which current enters a pour. Widths stand for currents. */
export interface Terminal {
  /** What it can pass from one layer's pour to another's. */
  passes: number;
  /** What it can draw: nothing for a via that only stitches pours together. */
  draws: number;
  /** It lies in a pour that was drawn for a purpose, and not just in one that floods the board. */
  isDedicated: boolean;
  /** Where it joins each area. */
  probes: { area: number; body: Body }[];
}

/** The outline of a zone, but for the stretches where another of its net carries on. */
function borderOf({ zones }: Board, zone: Zone, step: number): Line[] {
  const others = zones
    .filter((other) => other !== zone && other.net === zone.net && other.layer === zone.layer && !other.teardrop)
    .map(({ outline: [points] }) => bodyOf({ points, radius: 1000 }));
  const edges = zone.outline.flatMap((points) => outlineOf({ points }));
  if (others.length === 0) return edges;
  const covers = [...others, zoneBody(zone)].map((body) => ({ body, box: boxOf(body) }));
  return edges.flatMap((edge) => {
    const near = covers.filter(({ body, box }) => boxesMeet(edge, box, step + body.radius));
    const count = Math.ceil(lengthOf(edge) / step);
    const points = Array.from({ length: count + 1 }, (_, i) => pointAt(edge, i / count));
    return linesThrough(points.map(({ x, y }): Corner => [x, y])).filter((stretch) => {
      const { x, y } = pointAt(stretch, 0.5);
      const outward = step / 2 / lengthOf(stretch);
      const [dx, dy] = [(stretch.y2 - stretch.y1) * outward, (stretch.x1 - stretch.x2) * outward];
      const isCovered = (at: Corner): boolean =>
        near.some(({ body, box }) => boxesMeet(lineBetween(at, at), box, body.radius) && gapAt(at, 0, body) <= 0);
      return !(isCovered([x + dx, y + dy]) && isCovered([x - dx, y - dy]));
    });
  });
}

/** The ways of one width through the pours of one net. */
export class WideWays {
  private readonly areas: PourArea[];
  /** By `itemOf`. */
  readonly terminals = new Map<number, Terminal>();
  /** The terminals that draw current, in the groups that are joined without intruders. */
  readonly groups: number[][];

  constructor(
    private readonly index: FeatureIndex,
    net: number,
    readonly width: number,
    private readonly spokes: number,
  ) {
    const { board } = index;
    const filling = { inset: width / 2, pitch: width / ROWS_PER_WIDTH, isLean: false };
    const zones = board.zones.filter((zone) => zone.net === net && !zone.teardrop);
    this.areas = zones.map((zone) => new PourArea(index, zone, filling, borderOf(board, zone, width / 2)));
    const hasManyPads = board.pads.filter((pad) => pad.net === net).length > FEW_PADS;
    this.areas.forEach((own, area) => {
      const isFlood = hasManyPads && coversBoard(board, own.zone);
      for (const feature of own.features) {
        const terminal = feature.net === net && this.terminalOf(feature, own, isFlood);
        if (!terminal) continue;
        const item = itemOf(board, feature);
        const known = this.terminals.get(item) ?? { ...terminal, probes: [] };
        const body = grown(own.cutoutOf(feature) ?? grown(feature, filling.inset), filling.pitch);
        this.terminals.set(item, {
          ...(terminal.isDedicated ? terminal : known),
          probes: [...known.probes, { area, body }],
        });
      }
    });
    const groups = new Map<number, number[]>();
    const partsOf = this.reached([])(() => false);
    for (const [item, { draws }] of this.terminals)
      for (const part of draws > 0 ? partsOf(item) : []) if (!groups.get(part)?.push(item)) groups.set(part, [item]);
    this.groups = [...groups.values()];
  }

  /** Per item: the connected parts of the pours that it reaches. */
  reached(intruders: Intruder[]): (isPresent: IsPresent) => (item: number) => number[] {
    const graph = new PourGraph(this.areas, intruders, () => this.width / ROWS_PER_WIDTH);
    const regionsOf = new Map<number, number[]>();
    for (const [item, { probes }] of this.terminals)
      regionsOf.set(
        item,
        probes.flatMap(({ area, body }) => graph.under(area, body)),
      );
    const bridges = [...this.terminals].filter(([item]) => (regionsOf.get(item) as number[]).length > 1);
    const count = graph.owners.length;
    return (isPresent) => {
      const isOpen = graph.owners.map((owners) => !owners.some(isPresent));
      const sets = new ParityUnionFind(count);
      for (const [a, b] of graph.links) if (isOpen[a] && isOpen[b]) sets.union(a, b);
      const partsOf = (item: number): number[] => {
        const parts: number[] = [];
        for (const region of regionsOf.get(item) as number[])
          if (isOpen[region] && !parts.includes(sets.find(region))) parts.push(sets.find(region));
        return parts;
      };
      // Parts are joined where the vias and pads between them together pass this width.
      for (let hasJoined = true; hasJoined; ) {
        const passed = new Map<number, number>();
        for (const [item, { passes }] of bridges) {
          const parts = partsOf(item);
          for (const a of parts)
            for (const b of parts) if (a < b) passed.set(a * count + b, (passed.get(a * count + b) ?? 0) + passes);
        }
        const wide = [...passed].filter(([, width]) => width >= this.width);
        for (const [pair] of wide) sets.union(Math.floor(pair / count), pair % count);
        hasJoined = wide.length > 0;
      }
      return partsOf;
    };
  }

  private terminalOf(feature: Feature, { zone, outline }: PourArea, isFlood: boolean): Omit<Terminal, 'probes'> | null {
    const { pads, tracks } = this.index.board;
    const isDedicated = !isFlood;
    if (gapBetween(feature, outline) > 0) return null;
    if (feature.kind === 'track') {
      const { start, end, width } = tracks[feature.index];
      const leaves = [start, end].some((at) => gapAt(at, 0, outline) > 0);
      return leaves ? { passes: width, draws: width, isDedicated } : null;
    }
    if (feature.kind === 'via') {
      const passes = 2 * Math.PI * (feature.drillRadius ?? 0);
      const fed = this.index.touching(feature).map(({ kind, radius }) => (kind === 'track' ? 2 * radius : passes));
      // Between a dedicated pour and another layer, even bare vias carry the load.
      return { passes, draws: isDedicated ? passes : Math.min(passes, Math.max(0, ...fed)), isDedicated };
    }
    const contact = feature.kind === 'pad' ? contactOf(zone, pads[feature.index]) : 'none';
    if (contact === 'none') return null;
    const { x1, y1, x2, y2 } = boundsOf(feature.outline);
    const perimeter = 2 * (x2 - x1 + y2 - y1 + Math.PI * feature.radius);
    const spokes = this.spokes * (pads[feature.index].spokeWidth ?? zone.spokeWidth);
    const passes = contact === 'thermal' && isFlood ? Math.min(perimeter, spokes) : perimeter;
    return { passes, draws: passes, isDedicated };
  }
}
