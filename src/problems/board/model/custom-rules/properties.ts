/** The properties that a condition can ask of an item, as in `A.NetClass`. */
import type { Board, Via } from '../board.ts';
import { isPad, isVague, type Subject, trackOf, viaOf } from './subject.ts';
import { type Names, oneOf, UNKNOWN, type Value } from './values.ts';

export type Property = (subject: Subject, layer: number) => Value;

const DRAWN = oneOf('Graphic', 'Text', 'Text Box', 'Dimension');
const TYPES: Record<Subject['kind'], Value> = {
  track: 'Track',
  via: 'Via',
  pad: 'Pad',
  hole: 'Pad',
  zone: 'Zone',
  'keep-out': 'Zone',
  edge: 'Graphic',
  graphic: DRAWN,
  'off-copper': oneOf(DRAWN, 'Footprint'),
  'on-net': oneOf('Track', 'Via', 'Pad', 'Zone', 'Graphic'),
  anything: UNKNOWN,
};
const VIA_TYPES: Record<Via['type'], Value> = {
  through: 'Through',
  micro: 'Micro',
  blind: oneOf('Blind/buried', 'Blind', 'Buried'),
};
const SURFACE_PAD = oneOf('SMD', 'Edge connector');
const EDGE_LAYER: Names = { names: ['Edge.Cuts'], minds: 'case' };

/** The board does not record these, but no track or via has them. */
export const UNRECORDED_OF_PADS = new Set(
  'pad_number pad_shape pin_name pin_type fabrication_property size_x size_y hole_shape pad_to_die_length'.split(' '),
);

/** The names by which a rule may know a layer. */
export function layerNamesOf({ layerNames, layerLabels }: Board, layer: number): string[] {
  const depth = layerNames.length - 1 - layer;
  const standard = layer === 0 ? 'B.Cu' : depth === 0 ? 'F.Cu' : `In${depth}.Cu`;
  return [standard, layerNames[layer], layerLabels?.[layer] ?? standard];
}

export function classNamesOf({ classes, classOf, classesOf }: Board, net: number): string[] {
  const own = classesOf?.[net]?.length ? classesOf[net] : [classOf[net] ?? 0];
  return own.map((index) => classes[index].name);
}

/** Something that follows from an item's net, which is -1 for none. */
export function byNet(board: Board, read: (net: number) => Value): Property {
  const values = Array.from({ length: board.netNames.length + 1 }, (_, i) => read(i - 1));
  // Since KiCad 8 a copper shape can have a net, but a text cannot.
  const ofDrawing = oneOf(values[0], undefined);
  return ({ kind, net }) => {
    if (net >= 0) return values[net + 1];
    if (kind === 'anything') return UNKNOWN;
    return kind === 'graphic' || kind === 'edge' || kind === 'off-copper' ? ofDrawing : values[0];
  };
}

function netClassOf(board: Board, net: number): Value {
  const names = classNamesOf(board, net);
  // Before KiCad 9 only one of a net's classes counts.
  return names.length === 1 ? names[0] : oneOf({ names: [...names, names.join()], minds: 'no case' }, ...names);
}

export function layerValuesOf(board: Board): Names[] {
  return board.layerNames.map((_, layer) => ({ names: layerNamesOf(board, layer), minds: 'case' }));
}

function layerProperty(board: Board): Property {
  const values = layerValuesOf(board);
  return ({ kind }, layer) => {
    if (kind === 'edge') return EDGE_LAYER;
    // The one layer that KiCad gives a pad, via or zone need not be the one in question.
    return (kind === 'track' || kind === 'graphic') && layer >= 0 ? values[layer] : UNKNOWN;
  };
}

function viaEnd(board: Board, end: 'low' | 'high'): Property {
  const values = layerValuesOf(board);
  return ofKinds((subject) => values[viaOf(subject)?.[end] ?? -1]);
}

function ofKinds(read: (subject: Subject) => Value): Property {
  return (subject) => (isVague(subject) ? UNKNOWN : read(subject));
}

function padType({ pads }: Board, { index }: Subject): Value {
  const { hole } = pads[index];
  return hole ? (hole.plated ? 'Through-hole' : 'NPTH, mechanical') : SURFACE_PAD;
}

/** A slot's two sizes are given along its pad's axes. */
function holeSize({ pads }: Board, { index }: Subject, axis: 'x' | 'y'): Value {
  const { hole } = pads[index];
  if (!hole) return oneOf(0, undefined);
  const angle = (pads[index].angle * Math.PI) / 180;
  const [[ax, ay], [bx, by] = [ax, ay]] = hole.points;
  const length = Math.hypot(bx - ax, by - ay);
  const isAlongX = Math.abs((bx - ax) * Math.cos(angle) + (by - ay) * Math.sin(angle)) > length / 2;
  return 2 * hole.radius + (isAlongX === (axis === 'x') ? Math.round(length) : 0);
}

function widthOf(subject: Subject): Value {
  const { kind } = subject;
  if (kind === 'via') return oneOf(viaOf(subject)?.diameter, undefined);
  return kind === 'graphic' || kind === 'edge' || kind === 'off-copper' ? UNKNOWN : trackOf(subject)?.width;
}

const PROPERTIES: Record<string, (board: Board) => Property> = {
  type:
    () =>
    (subject): Value =>
      TYPES[subject.kind],
  net: (board) => byNet(board, (net) => net + 1),
  netclass: (board) => byNet(board, (net) => netClassOf(board, net)),
  netname: (board) =>
    byNet(board, (net) => {
      const name = board.netNames[net] ?? '';
      return oneOf(...new Set([name, name.replaceAll('{slash}', '/')]));
    }),
  layer: layerProperty,
  layer_top: (board) => viaEnd(board, 'high'),
  layer_bottom: (board) => viaEnd(board, 'low'),
  width: () => ofKinds(widthOf),
  diameter: () => ofKinds((subject) => viaOf(subject)?.diameter),
  hole: () => ofKinds((subject) => viaOf(subject)?.drill),
  via_type: () =>
    ofKinds((subject) => (subject.kind === 'via' ? VIA_TYPES[viaOf(subject)?.type ?? 'through'] : undefined)),
  pad_type: (board) => ofKinds((subject) => (isPad(subject) ? padType(board, subject) : undefined)),
  hole_size_x: (board) => ofKinds((subject) => (isPad(subject) ? holeSize(board, subject, 'x') : undefined)),
  hole_size_y: (board) => ofKinds((subject) => (isPad(subject) ? holeSize(board, subject, 'y') : undefined)),
};
const DEFINITIONS = new Map<string, (board: Board) => Property>([
  ...Object.entries(PROPERTIES),
  ['net_class', PROPERTIES.netclass],
  ['net_name', PROPERTIES.netname],
  ['drill', PROPERTIES.hole],
]);

export const isKnownProperty = (name: string): boolean => DEFINITIONS.has(name);

export function propertyOf(board: Board, name: string): Property {
  if (UNRECORDED_OF_PADS.has(name)) return ofKinds((subject): Value => (isPad(subject) ? UNKNOWN : undefined));
  return DEFINITIONS.get(name)?.(board) ?? (() => UNKNOWN);
}
