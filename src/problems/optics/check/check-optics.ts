/** Measures energy and loss from the geometry alone. */

import Flatbush from 'flatbush';
import type { Fault } from '../../../core/faults.ts';
import type { FiguresOn } from '../../../core/figures.ts';
import { crossingOf, type Line, lengthOf, type Point } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { counted, digits } from '../../../core/words.ts';
import { manhattan } from '../../buses/model/steiner.ts';
import {
  type Bit,
  CHANNELS,
  CM,
  CROSSING_LOSS,
  DETECTOR_PJ,
  LOSS_PER_CM,
  MODULATOR_PJ,
  type OpticsTask,
  type SignalTree,
  type Synthesis,
  splitLoss,
  TOLERANCE,
} from '../model/optics.ts';
import { waveguideFaults } from './check-waveguides.ts';

const MAX_FAULTS = 100;

export type OpticsFigures = FiguresOn<'optics'>;

/** An edge of a tree. The losses are those of light at its start, and at its end before any split. */
export interface MeasuredEdge extends Line {
  /** The first bit of its tree. */
  net: number;
  isLight: boolean;
  bits: number;
  crossings: number;
  lossFrom: number;
  lossTo: number;
}

/** A bank of modulators or detectors, one for each of its bits. */
export interface Device extends Point {
  net: number;
  bits: number;
  /** Only of detectors. */
  loss?: number;
}

export interface OpticsCheck {
  figures: OpticsFigures;
  faults: Fault[];
  /** Also the wires between pins and hyper pins. */
  edges: MeasuredEdge[];
  devices: Device[];
}

const rounded = (value: number): number => Math.round(1000 * value) / 1000;

/** Per node, the bits that pass its edge. */
function bitsThrough({ nodes, bits }: SignalTree): Set<number>[] {
  const through = nodes.map(() => new Set<number>());
  for (const { net, taps } of bits)
    for (const tap of taps) for (let node = tap; node > 0; node = nodes[node].parent) through[node].add(net);
  return through;
}

function edgeOf(from: Point, to: Point, net: number, bits: number, isLight = false): MeasuredEdge {
  return { x1: from.x, y1: from.y, x2: to.x, y2: to.y, net, isLight, bits, crossings: 0, lossFrom: 0, lossTo: 0 };
}

function countCrossings(light: MeasuredEdge[]): void {
  if (light.length === 0) return;
  const boxOf = ({ x1, y1, x2, y2 }: Line) =>
    [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)] as const;
  const index = new Flatbush(light.length);
  for (const edge of light) index.add(...boxOf(edge));
  index.finish();
  for (const edge of light)
    edge.crossings = index.search(...boxOf(edge), (other) => crossingOf(edge, light[other]) !== null).length;
}

/** Follows the light down a tree, and notes the losses in its edges. */
function devicesOf(tree: SignalTree, edges: MeasuredEdge[], through: Set<number>[]): Device[] {
  const { nodes, bits } = tree;
  const [{ net }] = bits;
  const children = nodes.map((): number[] => []);
  for (const [node, { parent }] of nodes.entries()) children[parent]?.push(node);
  const bitsOf = (some: number[]): number[] => some.flatMap((node) => [...through[node]]);
  return nodes.flatMap(({ x, y, isLight }, node): Device[] => {
    const lit = children[node].filter((child) => nodes[child].isLight);
    const wired = bitsOf(children[node].filter((child) => !nodes[child].isLight));
    const tapped = bits.filter(({ taps }) => taps.includes(node)).map((bit) => bit.net);
    const detected = isLight ? new Set([...wired, ...tapped]).size : 0;
    const loss = (isLight ? edges[node].lossTo : 0) + splitLoss(lit.length + Math.sign(detected));
    for (const edge of lit.map((child) => edges[child])) {
      edge.lossFrom = loss;
      edge.lossTo = loss + (LOSS_PER_CM * lengthOf(edge)) / CM + CROSSING_LOSS * edge.crossings;
    }
    if (detected > 0) return [{ x, y, net, bits: detected, loss }];
    return !isLight && lit.length > 0 ? [{ x, y, net, bits: new Set(bitsOf(lit)).size }] : [];
  });
}

function treeFaults(trees: SignalTree[], bits: Map<number, Bit>, names: string[]): Fault[] {
  const carried = new Map(trees.flatMap((tree) => tree.bits.map(({ net, taps }) => [net, taps.length])));
  const open = [...bits.values()].filter(({ net, pins }) => carried.get(net) !== pins.length - 1);
  const wide = trees.filter((tree) => tree.bits.length > CHANNELS);
  return [
    ...open.map(
      ({ net, pins: [{ x, y }] }): Fault => ({
        kind: 'open',
        message: `Net ${names[net]} is open: no tree joins all its pins.`,
        nets: [net],
        x,
        y,
      }),
    ),
    ...wide.map(({ nodes: [{ x, y }], bits: own }): Fault => {
      const message = `The tree of net ${names[own[0].net]} has ${counted(own.length, 'bit')}, and a waveguide carries ${CHANNELS}.`;
      return { kind: 'layer', message, nets: [own[0].net], x, y };
    }),
  ];
}

/** Every tree must have bits of the design, and taps among its nodes. */
export function checkOptics(
  { groups, rules }: OpticsTask,
  { hyperNets, waveguides }: Synthesis,
  names: string[],
): OpticsCheck {
  const bits = new Map(groups.flatMap((group) => group.bits.map((bit) => [bit.net, bit])));
  const laid = hyperNets.map((trees) =>
    trees.map((tree) => {
      const { nodes } = tree;
      const [{ net: first }] = tree.bits;
      const through = bitsThrough(tree);
      // The root has an edge without length or bits, which keeps the numbers of the others.
      const edges = nodes.map((node, i) =>
        edgeOf(nodes[node.parent] ?? node, node, first, through[i].size, node.isLight),
      );
      const stubs = tree.bits.flatMap(({ net, taps }) =>
        (bits.get(net) as Bit).pins
          .slice(0, taps.length + 1)
          .map((pin, i) => edgeOf(nodes[taps[i - 1] ?? 0], pin, net, 1)),
      );
      return { tree, through, edges, stubs };
    }),
  );
  const connections = laid.flat().flatMap(({ edges }) => edges);
  const light = connections.filter(({ isLight }) => isLight);
  countCrossings(light);
  const measured = laid.map((own) => {
    const devices = own.flatMap(({ tree, edges, through }) => devicesOf(tree, edges, through));
    const edges = own.flatMap((tree) => [...tree.edges, ...tree.stubs]).filter((edge) => lengthOf(edge) > 0);
    const lengths = edges.map(({ x1, y1, x2, y2, bits, isLight }) =>
      isLight ? 0 : bits * manhattan({ x: x1, y: y1 }, { x: x2, y: y2 }),
    );
    const optical = sumOf(devices.map(({ bits, loss }) => bits * (loss === undefined ? MODULATOR_PJ : DETECTOR_PJ)));
    const energy = optical + (rules['wire-energy'] * sumOf(lengths)) / CM;
    return { devices, edges, optical, energy, bits: sumOf(own.map(({ tree }) => tree.bits.length)) };
  });
  const devices = measured.flatMap((own) => own.devices);
  const dark = devices.filter(({ loss = 0 }) => loss > rules['loss-limit'] + TOLERANCE);
  const faults = [
    ...treeFaults(hyperNets.flat(), bits, names),
    ...dark.map(({ net, x, y, loss = 0 }): Fault => {
      const message = `The light of net ${names[net]} loses ${digits(loss)} dB on its way to (${digits(x / CM)}, ${digits(y / CM)}) cm, and the limit is ${digits(rules['loss-limit'])}.`;
      return { kind: 'layer', message, nets: [net], x, y };
    }),
    ...(waveguides ? waveguideFaults(connections, waveguides, rules, names) : []),
  ];
  const total = (partOf: (own: (typeof measured)[number]) => number): number => rounded(sumOf(measured.map(partOf)));
  return {
    figures: {
      energyPj: total(({ energy }) => energy),
      opticalEnergyPj: total(({ optical }) => optical),
      unweightedEnergyPj: total(({ energy, bits }) => energy / bits),
      bits: bits.size,
      opticalBits: total(({ optical, bits }) => (optical > 0 ? bits : 0)),
      hyperNets: hyperNets.length,
      worstLossDb: rounded(devices.reduce((most, { loss = 0 }) => Math.max(most, loss), 0)),
      lossViolations: dark.length,
      crossings: sumOf(light.map(({ crossings }) => crossings)) / 2,
      waveguides: (waveguides ?? light).length,
    },
    faults: faults.slice(0, MAX_FAULTS),
    edges: measured.flatMap(({ edges }) => edges),
    devices,
  };
}
