import { boundsOf } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { layersIn } from '../../../core/layers.ts';
import type { Board, Part, Shape, Zone } from './board.ts';
import { ruleBrokenBy } from './clearance.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, isCopper } from './features.ts';
import type { Locks } from './locks.ts';
import type { BoardRules } from './rules.ts';
import { type Body, bodyOf, gapBetween, zoneBody } from './shapes.ts';
import { describeNet } from './words.ts';

/** A place that no copper of some nets may move into. */
export interface ClosedArea extends Body {
  layers: number;
  /** The gap that such copper keeps to it, if its own clearance is no wider. */
  gap: number;
  concerns: (net: number) => boolean;
  /** Completes "into …". */
  name: string;
}

const MM = 1e6;
/** Holes from this diameter on take screws. */
const SCREW_HOLE = 2 * MM;
const MOUNTING = /mount|screw|standoff|spacer|\bhole/i;
/** The creepage distance of reinforced insulation at 250 V. */
const MAINS_GAP = 6 * MM;
/** The least thickness of such insulation. */
const MAINS_INSULATION = 0.4 * MM;
/** The field of a track reaches about three widths to each side. */
const FIELD = { widths: 3, least: 0.5 * MM, most: 3 * MM };
/** A track wider than the default class's was made wide, and so was any of this width. */
const WIDE = { usual: 0.25 * MM, always: 0.5 * MM };

const NO_AREAS: ClosedArea[] = [];

function outerLayers({ layerNames }: Board): number {
  return 1 | (1 << (layerNames.length - 1));
}

/** What a screw's head, nut or washer may cover; nothing for another part. */
function screwHeads({ pads }: Board, part: Part): Shape[] {
  const own = part.pads.map((pad) => pads[pad]);
  const isNamed = MOUNTING.test(`${part.footprint} ${part.value}`);
  const holes = own.flatMap(({ hole }) => (hole && 2 * hole.radius >= SCREW_HOLE ? hole : []));
  const isOneNet = new Set(own.flatMap(({ net }) => (net < 0 ? [] : net))).size <= 1;
  // Vias may ring the hole, a standoff needs none, and a small screw's is told from a pin's by having no net.
  const isOneHole = holes.length === 1 || (own.length === 1 && own[0].hole && own[0].net < 0);
  if (part.courtyard.length > 0 && isOneNet && (isOneHole || (isNamed && holes.length === 0))) return part.courtyard;
  const isJustHoles = holes.length === own.length && (holes.length === 1 || own.every(({ net }) => net < 0));
  if (!isJustHoles && !isNamed) return [];
  return holes.map(({ points, radius }) => ({ points, radius: 2 * radius }));
}

function surfaceAreas(board: Board, { allowExposed }: BoardRules): ClosedArea[] {
  const openings = board.maskOpenings.flatMap(({ layer, shapes }) =>
    shapes.map((shape) => ({ ...bodyOf(shape), layers: 1 << layer, name: 'an opening in the solder mask' })),
  );
  const heads = board.parts.flatMap((part) =>
    screwHeads(board, part).map((shape) => {
      return { ...bodyOf(shape), layers: outerLayers(board), name: `the space for the screw of ${part.reference}` };
    }),
  );
  return [...openings, ...heads].map((area) => ({ ...area, gap: 0, concerns: (net) => !allowExposed.has(net) }));
}

function pourArea(board: Board, rules: BoardRules, zone: Zone): ClosedArea[] {
  const area = { ...zoneBody(zone), layers: 1 << zone.layer };
  const own = { gap: 0, concerns: (net: number) => net === zone.net, name: 'the pour of its own net' };
  const name = `the pour of ${describeNet(board, zone.net)}, which it must avoid`;
  const foreign = { gap: zone.clearance, concerns: (net: number) => net !== zone.net, name };
  // The refill of a hatched pour is not modelled.
  return [!rules.allowContact.has(zone.net) && own, (!rules.enterPours || zone.hatched) && foreign].flatMap((rule) =>
    rule ? { ...area, ...rule } : [],
  );
}

const withNeighbours = (layers: number): number => layers | (layers << 1) | (layers >> 1);

/** The ground beside and under a transmission line, antenna or coil is part of it. */
function fieldAreas({ board, features }: FeatureIndex, locks: Locks): ClosedArea[] {
  const hasField = ({ net }: Feature): boolean =>
    net >= 0 && (locks.nets[net] === 'impedance' || locks.nets[net] === 'coil');
  return features
    .filter((own) => hasField(own) && isCopper(own))
    .map(({ outline, radius, layers, net, kind }): ClosedArea => {
      const gap = Math.min(FIELD.most, Math.max(FIELD.least, kind === 'track' ? 2 * radius * FIELD.widths : 0));
      const name = `the field of ${describeNet(board, net)}`;
      return { outline, radius, layers: withNeighbours(layers), gap, name, concerns: (other) => other !== net };
    });
}

function mainsAreas({ board, features }: FeatureIndex, locks: Locks): ClosedArea[] {
  const isLive = ({ net }: { net: number }): boolean => locks.nets[net] === 'mains';
  const pours = board.zones
    .filter(isLive)
    .map((zone) => ({ net: zone.net, layers: 1 << zone.layer, ...zoneBody(zone) }));
  return [...features.filter(isLive).filter(isCopper), ...pours].flatMap(({ outline, radius, layers, net }) => {
    const area = { outline, radius, concerns: (other: number) => other !== net };
    const creepage = { ...area, layers, gap: MAINS_GAP, name: `the creepage distance of ${describeNet(board, net)}` };
    const name = `the insulation of ${describeNet(board, net)}`;
    // The core of a two-layer board is thick enough, but a sheet of prepreg is not.
    if (board.layerNames.length === 2) return creepage;
    return [creepage, { ...area, layers: withNeighbours(layers), gap: MAINS_INSULATION, name }];
  });
}

/** Where a net has a wide track, its narrow ones may carry the same current. */
function wideNets({ tracks, classes }: Board, { allowThinner }: BoardRules): Set<number> {
  const usual = classes[0].trackWidth ?? WIDE.usual;
  const wide = tracks.filter(({ width, net }) => (width > usual || width >= WIDE.always) && !allowThinner.has(net));
  return new Set(wide.map(({ net }) => net));
}

/** What bars a single track or new via from a layer, whatever else moves. */
export class Barriers {
  private readonly board: Board;
  private readonly areas: ClosedArea[];
  private readonly index: LineIndex;
  private readonly wide: Set<number>;
  /** Without a stack-up, inner copper is taken to be the thinner. */
  private readonly thickness: number[];

  constructor(
    features: FeatureIndex,
    rules: BoardRules,
    private readonly locks: Locks,
  ) {
    const { board } = features;
    this.board = board;
    this.areas = [
      ...board.zones.flatMap((zone) => pourArea(board, rules, zone)),
      ...surfaceAreas(board, rules),
      ...fieldAreas(features, locks),
      ...mainsAreas(features, locks),
    ];
    const boxes = this.areas.map(({ outline }) => boundsOf(outline));
    this.index = new LineIndex(boxes, (i) => this.areas[i].radius + this.areas[i].gap);
    this.wide = wideNets(board, rules);
    this.thickness = board.copperThickness ?? board.layerNames.map((_, layer) => (outerLayers(board) >> layer) & 1);
  }

  /** Those that concern a track or via, and may reach it or its centre line grown by `radius`, on any layer. */
  areasNear(own: Feature, radius = own.radius): ClosedArea[] {
    const near = this.index.near(own.outline[0], radius + own.clearance);
    if (near.length === 0) return NO_AREAS;
    near.sort((a, b) => a - b);
    return near.map((i) => this.areas[i]).filter(({ concerns }) => concerns(own.net));
  }

  /** Why a track from the layer `from`, or a new via, may not come to lie on its `layers`; it completes "move …". */
  against(own: Feature, from?: number, areas = this.areasNear(own)): string | null {
    if (from !== undefined) {
      if (own.layers & this.locks.planes) return 'into a plane layer';
      if (this.wide.has(own.net) && layersIn(own.layers).some((layer) => this.thickness[layer] < this.thickness[from]))
        return 'onto thinner copper';
    }
    for (let i = 0; i < areas.length; i++) {
      const area = areas[i];
      if (area.layers & own.layers && gapBetween(own, area) < Math.max(area.gap, own.clearance))
        return `into ${area.name}`;
    }
    if (!this.board.customRules) return null;
    const rule = layersIn(own.layers)
      .map((layer) => ruleBrokenBy(this.board, own, layer))
      .find((name) => name !== null);
    return rule === undefined ? null : `against the rule "${rule}"`;
  }
}
