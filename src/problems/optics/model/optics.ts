/** Signals on a plane, each of which may travel as light or in a wire. Lengths are whole micrometres. */

import type { Line, Point } from '../../../core/geometry/geometry.ts';
import { entryOf } from '../../../core/groups.ts';
import type { SettingSpecs, ValuesOf } from '../../../core/settings.ts';
import { findGroups, type Group } from '../../buses/model/groups.ts';
import { rectilinearTree } from '../../buses/model/steiner.ts';
import type { GridDesign } from '../../design.ts';
import { tileOf, tileXY } from '../../grid/model/geometry.ts';

export const CM = 10_000;
/** Every design is scaled so that its longer side has this length. */
export const DIE = 2 * CM;
export const [WIRE, LIGHT] = [0, 1];

/** The devices of the thesis: energies in pJ per bit, and losses in dB. */
export const MODULATOR_PJ = 0.511;
export const DETECTOR_PJ = 0.374;
export const LOSS_PER_CM = 1.5;
export const CROSSING_LOSS = 0.52;
/** The bits that a waveguide carries. */
export const CHANNELS = 32;
/** In dB: absorbs floating-point error at the limit. */
export const TOLERANCE = 1e-9;

export const splitLoss = (arms: number): number => 10 * Math.log10(arms);

export const OPTICS_RULES = {
  'loss-limit': {
    type: 'number',
    min: 0,
    max: 100,
    default: 10,
    label: 'Loss limit (dB)',
    help: 'The most light that may be lost between a modulator and a detector.',
  },
  'wire-energy': {
    type: 'number',
    min: 0.001,
    max: 1000,
    default: 1,
    label: 'Wire energy (pJ per cm)',
    help: 'What one bit takes on a centimetre of wire.',
  },
  'merge-distance': {
    type: 'number',
    min: 0,
    max: 2,
    default: 0.1,
    advanced: true,
    label: 'Merging distance (cm)',
    help: 'Pins of a group that lie this close become one hyper pin.',
  },
  'wdm-reach': {
    type: 'number',
    min: 0,
    max: 2,
    default: 0.05,
    advanced: true,
    label: 'Waveguide reach (cm)',
    help: 'How far a connection may move to share a waveguide.',
  },
  'wdm-spacing': {
    type: 'number',
    min: 0,
    max: 2,
    default: 0.001,
    advanced: true,
    label: 'Waveguide spacing (cm)',
    help: 'The least distance between shared waveguides.',
  },
} as const satisfies SettingSpecs;

export type OpticsRules = ValuesOf<typeof OPTICS_RULES>;

export interface Bit {
  net: number;
  /** The driver first. */
  pins: Point[];
}

export interface OpticsTask {
  groups: Group<Bit>[];
  rules: OpticsRules;
}

/** The edge to its parent is a straight waveguide or a rectilinear wire. */
export interface TreeNode extends Point {
  parent: number;
  isLight: boolean;
}

/** Bits that travel together. Each is wired from its driver to the root, and to each sink from a node. */
export interface SignalTree {
  /** The root first, and parents before their children. */
  nodes: TreeNode[];
  /** `taps` has the node of each sink. */
  bits: { net: number; taps: number[] }[];
}

/** An optical connection is the edge of a node, counted through all trees in order. */
export interface Waveguide {
  isVertical: boolean;
  /** Its x if it is vertical, and else its y. */
  at: number;
  carries: { connection: number; bits: number }[];
}

/** A slanted connection goes by its longer extent, and lies at its middle. */
export function laneOf({ x1, y1, x2, y2 }: Line): Pick<Waveguide, 'isVertical' | 'at'> {
  const isVertical = Math.abs(y2 - y1) > Math.abs(x2 - x1);
  return { isVertical, at: Math.round((isVertical ? x1 + x2 : y1 + y2) / 2) };
}

export interface Synthesis {
  /** Per hyper net: one tree with light, or a tree of wire for each bit. */
  hyperNets: SignalTree[][];
  /** Without them, every optical connection has a waveguide of its own. */
  waveguides?: Waveguide[];
}

export interface OpticsAnswer extends Synthesis {
  /** On `energyPj`, among the method's candidates. */
  lowerBound?: number;
  notes?: string[];
}

export interface Die {
  groups: Group<Bit>[];
  width: number;
  height: number;
}

/** A chip has its pins' true places, and any other grid the middles of their GCells. Throws a UsageError without groups. */
export function dieOf(design: GridDesign): Die & { scale: number; warnings: string[] } {
  const { grid, nets, chip } = design;
  const [left, bottom] = chip ? [chip.columnBorders[0], chip.rowBorders[0]] : [0, 0];
  const width = chip ? chip.columnBorders[grid.cols] - left : grid.cols * grid.tileWidth;
  const height = chip ? chip.rowBorders[grid.rows] - bottom : grid.rows * grid.tileHeight;
  const scale = DIE / Math.max(width, height);
  const placeOf = (pin: number): Point => {
    const [col, row] = tileXY(grid, tileOf(grid, nets.pinPoint[pin]));
    const [x, y] = chip
      ? [chip.pinX[pin], chip.pinY[pin]]
      : [(col + 0.5) * grid.tileWidth, (row + 0.5) * grid.tileHeight];
    return { x: Math.round(scale * (x - left)), y: Math.round(scale * (y - bottom)) };
  };
  const found = findGroups(design, ({ net, pins }) => ({ net, pins: pins.map(placeOf) }));
  return { ...found, width: Math.round(scale * width), height: Math.round(scale * height), scale };
}

/** A Steiner tree's points with parents before children, and per point its place among them. */
export function inTreeOrder({ points, parent }: { points: Point[]; parent: number[] }): {
  nodes: TreeNode[];
  place: number[];
} {
  const order = [0];
  for (const above of order)
    for (let point = 1; point < parent.length; point++) if (parent[point] === above) order.push(point);
  const place = points.map((_, point) => order.indexOf(point));
  const nodes = order.map((point) => ({
    x: points[point].x,
    y: points[point].y,
    parent: point > 0 ? place[parent[point]] : -1,
    isLight: false,
  }));
  return { nodes, place };
}

/** The input and every method's fallback have these trees, which nobody changes. */
const wiredTrees = new WeakMap<Bit, SignalTree>();

/** A bit by itself, on its rectilinear Steiner tree. */
export function wiredTree(bit: Bit): SignalTree {
  return entryOf(wiredTrees, bit, () => {
    const { nodes, place } = inTreeOrder(rectilinearTree(bit.pins));
    return { nodes, bits: [{ net: bit.net, taps: place.slice(1, bit.pins.length) }] };
  });
}
