/** Measures energy and loss from the geometry alone. */

import Flatbush from 'flatbush';
import type { Fault } from '../../../core/faults.ts';
import type { FiguresOn } from '../../../core/figures.ts';
import { crossingOf, type Line, lengthOf, type Point } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { counted, digits } from '../../../core/words.ts';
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

/** Per node, the bits that pass its edge, and those that its detectors or modulators convert. */
function bitCounts({ nodes, bits }: SignalTree): { through: number; converted: number }[] {
  const counts = nodes.map(() => ({ through: 0, converted: 0, lastThrough: -1, lastConverted: -1 }));
  const convert = (node: number, net: number): void => {
    if (counts[node].lastConverted !== net) counts[node].converted++;
    counts[node].lastConverted = net;
  };
  for (const { net, taps } of bits) {
    for (const tap of taps) {
      if (nodes[tap].isLight) convert(tap, net);
      for (let node = tap; node > 0 && counts[node].lastThrough !== net; node = nodes[node].parent) {
        const { parent, isLight } = nodes[node];
        counts[node].lastThrough = net;
        counts[node].through++;
        if (nodes[parent].isLight !== isLight) convert(parent, net);
      }
    }
  }
  return counts;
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

/** A tree with the edge of each node. The root has one without length or bits, which keeps the numbers of the others. */
interface LaidTree {
  tree: SignalTree;
  counts: ReturnType<typeof bitCounts>;
  edges: MeasuredEdge[];
}

function laidOut(tree: SignalTree): LaidTree {
  const { nodes, bits } = tree;
  const counts = bitCounts(tree);
  const edges = nodes.map((node, i) =>
    edgeOf(i > 0 ? nodes[node.parent] : node, node, bits[0].net, counts[i].through, node.isLight),
  );
  return { tree, counts, edges };
}

/** Follows the light down a tree, and notes the losses in its edges. */
function devicesOf({ tree: { nodes, bits }, counts, edges }: LaidTree): Device[] {
  const { net } = bits[0];
  const arms = nodes.map(({ isLight }, node) => Number(isLight && counts[node].converted > 0));
  for (let node = 1; node < nodes.length; node++) if (nodes[node].isLight) arms[nodes[node].parent]++;
  const leaving = (node: number): number => edges[node].lossTo + splitLoss(arms[node]);
  const devices: Device[] = [];
  nodes.forEach(({ x, y, parent, isLight }, node) => {
    const edge = edges[node];
    if (isLight && node > 0) {
      edge.lossFrom = leaving(parent);
      edge.lossTo = edge.lossFrom + (LOSS_PER_CM * lengthOf(edge)) / CM + CROSSING_LOSS * edge.crossings;
    }
    const device = { x, y, net, bits: counts[node].converted };
    if (isLight && device.bits > 0) devices.push({ ...device, loss: leaving(node) });
    else if (!isLight && arms[node] > 0) devices.push(device);
  });
  return devices;
}

/** The energies of a hyper net. Adds its devices to `found`, and its edges that have a length. */
function measureHyperNet(
  trees: LaidTree[],
  bitOf: Map<number, Bit>,
  wireEnergy: number,
  found: Pick<OpticsCheck, 'edges' | 'devices'>,
): { optical: number; energy: number; bits: number } {
  let [optical, wireLength, bits] = [0, 0, 0];
  const addEdge = (edge: MeasuredEdge): void => {
    const length = Math.abs(edge.x2 - edge.x1) + Math.abs(edge.y2 - edge.y1);
    if (length > 0) found.edges.push(edge);
    if (!edge.isLight) wireLength += edge.bits * length;
  };
  for (const laid of trees) {
    const { tree, edges } = laid;
    for (const device of edges.some(({ isLight }) => isLight) ? devicesOf(laid) : []) {
      found.devices.push(device);
      optical += device.bits * (device.loss === undefined ? MODULATOR_PJ : DETECTOR_PJ);
    }
    edges.forEach(addEdge);
    for (const { net, taps } of tree.bits) {
      const { pins } = bitOf.get(net) as Bit;
      for (let pin = 0; pin < pins.length && pin <= taps.length; pin++)
        addEdge(edgeOf(tree.nodes[pin > 0 ? taps[pin - 1] : 0], pins[pin], net, 1));
    }
    bits += tree.bits.length;
  }
  return { optical, energy: optical + (wireEnergy * wireLength) / CM, bits };
}

function treeFaults(trees: SignalTree[], bits: Map<number, Bit>, names: string[]): Fault[] {
  const carried = new Int32Array(names.length).fill(-1);
  for (const tree of trees) for (const { net, taps } of tree.bits) carried[net] = taps.length;
  const open = [...bits.values()].filter(({ net, pins }) => carried[net] !== pins.length - 1);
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
  const bits = new Map<number, Bit>();
  for (const group of groups) for (const bit of group.bits) bits.set(bit.net, bit);
  const laid = hyperNets.map((trees) => trees.map(laidOut));
  const connections: MeasuredEdge[] = [];
  for (const trees of laid) for (const { edges } of trees) for (const edge of edges) connections.push(edge);
  const light = connections.filter(({ isLight }) => isLight);
  countCrossings(light);
  const [edges, devices]: [MeasuredEdge[], Device[]] = [[], []];
  const measured = laid.map((trees) => measureHyperNet(trees, bits, rules['wire-energy'], { edges, devices }));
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
    edges,
    devices,
  };
}
