import type { Corner, Pad, PourContact, Shape } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { placed, placing, rounded, roundedBox } from '../sexpr/shapes.ts';
import {
  angleOf,
  type Context,
  cornerOf,
  FIRST_KICAD_7_VERSION,
  type Footprint,
  lengthAt,
  lengthOf,
  sizeOf,
} from './context.ts';
import { readDrawing, shapesOf } from './drawings.ts';
import { layerNamesOf } from './layers.ts';
import { maskSidesOf } from './mask.ts';
import { boresOf, ringsOf } from './partial-stack.ts';

const CORNERS: [name: string, x: number, y: number][] = [
  ['bottom_left', -1, -1],
  ['bottom_right', 1, -1],
  ['top_right', 1, 1],
  ['top_left', -1, 1],
];
const CONTACTS: PourContact[] = ['none', 'thermal', 'solid'];
const THERMAL_IF_DRILLED = 3;
/** Up to this version, an override of zero is none. */
const LAST_ZERO_INHERITS_VERSION = 20240201;

const oval = (width: number, height: number): Shape => roundedBox(width, height, Math.min(width, height) / 2);

/** A polygon that leaves out the rounded corners, and a disc for each of them. */
function chamfered(pad: List, width: number, height: number, radius: number): Shape[] {
  const cut = Math.min(width, height) * Math.max(0, Math.min(0.5, pad.find('chamfer_ratio')?.number() ?? 0.2));
  const discs: Shape[] = [];
  const points = CORNERS.flatMap(([name, sx, sy]) => {
    const isCut = pad.need('chamfer').words.includes(name);
    const [x, y, inset] = [(sx * width) / 2, (sy * height) / 2, isCut ? cut : radius];
    if (inset === 0) return [rounded(x, y)];
    if (!isCut) discs.push({ points: [rounded(x - sx * radius, y - sy * radius)], radius: Math.round(radius) });
    const ends = [rounded(x, y - sy * inset), rounded(x - sx * inset, y)];
    return sx === sy ? ends : ends.reverse();
  });
  return [{ points, radius: 0 }, ...discs];
}

function customShapes(pad: List, width: number, height: number, context: Context): Shape[] {
  const isRound = pad.find('options')?.find('anchor')?.words[0] !== 'rect';
  const drawn = (pad.find('primitives')?.lists ?? []).flatMap((primitive) => {
    // These two place the pad's number and its spokes, and are no copper.
    if (primitive.head === 'gr_bbox' || primitive.head === 'gr_vector') return [];
    const drawing = readDrawing(primitive);
    if (!drawing) context.skipped.unknown(primitive);
    return drawing ? shapesOf(drawing) : [];
  });
  return [isRound ? oval(width, width) : roundedBox(width, height, 0), ...drawn];
}

/** About the origin, unturned. `pad` may be one layer of a pad stack. */
function outlineOf(pad: List, kind: string, context: Context): Shape[] {
  const size = pad.need('size');
  const width = sizeOf(size, 0);
  const height = sizeOf(size, 1);
  switch (kind) {
    case 'circle':
      return [oval(width, width)];
    case 'oval':
      return [oval(width, height)];
    case 'rect':
    case 'roundrect': {
      const ratio = kind === 'rect' ? 0 : (pad.find('roundrect_rratio')?.number() ?? 0.25);
      const radius = Math.min(width, height) * Math.max(0, Math.min(0.5, ratio));
      return pad.find('chamfer')?.words.length
        ? chamfered(pad, width, height, radius)
        : [roundedBox(width, height, radius)];
    }
    case 'trapezoid': {
      const delta = pad.find('rect_delta');
      const [dx, dy] = delta ? [lengthOf(delta, 0), lengthOf(delta, 1)] : [0, 0];
      const points = CORNERS.map(([, sx, sy]) => rounded((sx * (width - sy * dy)) / 2, (sy * (height - sx * dx)) / 2));
      return [{ points, radius: 0 }];
    }
    case 'custom':
      return customShapes(pad, width, height, context);
    default:
      return pad.fail(`"${kind}" is not a pad shape.`);
  }
}

function copperOf(pad: List, kind: string, offset: List | undefined, context: Context): Shape[] {
  const shapes = outlineOf(pad, kind, context);
  return offset ? shapes.map((shape) => placed(shape, placing(cornerOf(offset), 0))) : shapes;
}

/** `(drill 0.8)` or `(drill oval 0.8 1.2)`; a surface pad may have one for the sake of its offset. */
function holeOf(drill: List | undefined): Shape | undefined {
  const first = drill?.words[0] === 'oval' ? 1 : 0;
  if (!drill || drill.words.length <= first) return undefined;
  const width = sizeOf(drill, first);
  const height = sizeOf(drill, drill.words.length - 1);
  return width > 0 ? oval(width, first ? height : Math.max(width, height)) : undefined;
}

function isDrilledAway([shape, ...others]: Shape[], hole: Shape): boolean {
  const reach = ({ points: [[x, y]], radius }: Shape, axis: number): number => Math.abs(axis ? y : x) + radius;
  const isRound = others.length === 0 && shape.points.length <= 2;
  return isRound && [0, 1].every((axis) => reach(shape, axis) <= reach(hole, axis));
}

/** The pad's own length, or else its footprint's. */
function overrideOf(head: string, pad: List, footprint: List | undefined, context: Context): number | undefined {
  const length = lengthAt(pad, head);
  if (length || (length === 0 && context.version > LAST_ZERO_INHERITS_VERSION)) return length;
  return footprint && overrideOf(head, footprint, undefined, context);
}

function addOverrides(own: Pad, pad: List, footprint: List, drilled: boolean, context: Context): void {
  const length = (head: string): number => Math.max(0, overrideOf(head, pad, footprint, context) ?? 0);
  const codeOf = (owner: List): number => owner.find('zone_connect')?.number() ?? -1;
  const clearance = length('clearance');
  const thermalGap = length('thermal_gap');
  const spokeWidth = length('thermal_bridge_width') || length('thermal_width');
  const code = codeOf(pad) >= 0 ? codeOf(pad) : codeOf(footprint);
  const contact = code === THERMAL_IF_DRILLED ? CONTACTS[drilled ? 1 : 2] : code >= 0 && CONTACTS[code];
  if (clearance > 0) own.clearance = clearance;
  if (thermalGap > 0) own.thermalGap = thermalGap;
  if (spokeWidth > 0) own.spokeWidth = spokeWidth;
  if (contact) own.contact = contact;
}

/** Up to KiCad 6, the spokes of a round pad are diagonal however it is turned. */
function spokeAngleOf(pad: List, angle: number, { version }: Context): number {
  const isCircle = pad.word(2) === 'circle';
  if (version < FIRST_KICAD_7_VERSION) return isCircle ? 45 - angle : 0;
  const hasRoundAnchor = pad.word(2) === 'custom' && pad.find('options')?.find('anchor')?.words[0] !== 'rect';
  return pad.find('thermal_bridge_angle')?.number() ?? (isCircle || hasRoundAnchor ? 45 : 0);
}

function layerClearancesOf(stack: List[], { layers }: Context): Pad['layerClearances'] {
  const entryOf = (layer: number): List | undefined => stack.find((entry) => layers.inStack(entry) & (1 << layer));
  return layers.names.map((_, layer) => lengthAt(entryOf(layer), 'clearance'));
}

/** A pad's place is relative to its footprint, but its angle is not. A flipped footprint is stored mirrored. */
export function readPad(
  pad: List,
  { list: footprint, reference, place: inFootprint }: Footprint,
  context: Context,
): void {
  const type = pad.word(1);
  const drill = pad.find('drill');
  const hole = type === 'thru_hole' || type === 'np_thru_hole' ? holeOf(drill) : undefined;
  const plated = type === 'thru_hole';
  const entries = pad.find('padstack')?.all('layer') ?? [];
  const stack = [copperOf(pad, pad.word(2), drill?.find('offset'), context)];
  for (const entry of entries) stack.push(copperOf(entry, entry.need('shape').word(), entry.find('offset'), context));
  const differs = stack.length > 1 && new Set(stack.map((shapes) => JSON.stringify(shapes))).size > 1;
  const copper = differs ? stack.flat() : stack[0];
  const isBareHole = hole && !plated && isDrilledAway(copper, hole);
  const names = layerNamesOf(pad);
  const layers = isBareHole ? 0 : context.layers.named(names);
  const at: Corner = inFootprint(cornerOf(pad.need('at')));
  const angle = angleOf(pad.need('at'));
  const place = placing(at, angle);
  const net = context.nets.of(pad);
  const shapes = copper.map((shape) => placed(shape, place));

  const isAperture = context.layers.named(names) === 0;
  const margin =
    overrideOf('solder_mask_margin', pad, isAperture ? undefined : footprint, context) ??
    (isAperture ? 0 : context.maskMargin);
  for (const layer of maskSidesOf(names, context)) {
    const isFilled = isBareHole || layers & (1 << layer);
    context.padOpenings.push({ layer, shapes, net, margin, pad: isFilled ? context.board.pads.length : undefined });
  }
  if (!layers && !hole) return;
  const own: Pad = {
    name: `${reference}.${pad.word()}`,
    net,
    at,
    angle,
    layers,
    shapes: layers ? shapes : [],
    spokeAngle: spokeAngleOf(pad, angle, context),
  };
  if (hole) {
    const radius = boresOf(pad).reduce((widest, size) => Math.max(widest, Math.ceil(size / 2)), hole.radius);
    own.hole = { points: hole.points.map(place), radius, plated };
    if (!plated && hole.points.length > 1 && context.version >= FIRST_KICAD_7_VERSION) context.margins.push([own.hole]);
  }
  if (plated) Object.assign(own, ringsOf(pad, layers, context));
  // The shapes of all layers stand for each, so a track that moved might miss the copper.
  if (differs) own.partial = true;
  addOverrides(own, pad, footprint, plated, context);
  if (entries.some((entry) => entry.find('clearance'))) own.layerClearances = layerClearancesOf(entries, context);
  context.board.pads.push(own);
}
