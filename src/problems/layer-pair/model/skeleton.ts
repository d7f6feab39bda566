import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { buildNetwork, type Strand } from '../../wires/model/network.ts';
import { packVias } from '../../wires/model/records.ts';
import type { PairLayout } from './layer-pair.ts';

export interface Joint {
  x: number;
  y: number;
  net: number;
  /** How many strands end here. */
  degree: number;
  /** Index of the input's via, or -1. */
  via: number;
  /** Bit mask of the layers on which something fixed is joined here. */
  pins: number;
  isSite: boolean;
}

/** The centre lines of the input. Wires meet on one layer, or by a via. */
export interface Skeleton {
  joints: Joint[];
  /** Their ends are joints. */
  strands: (Strand & { layer: number })[];
  /** Per joint: the part of its net that centre lines join it to. */
  partOf: Int32Array;
  /** Per input via. */
  viaJoint: number[];
  /** Per fixed shape: the joint that it is centred on, or -1. */
  fixedJoint: Int32Array;
}

export function skeletonOf({ layout, pair }: PairLayout): Skeleton {
  const { segments, vias } = layout;
  // To the network, each layer of a net is a net of its own.
  const tagOf = (net: number, layer: number): number => 2 * net + layer;
  const mark = (x: number, y: number, net: number, layer: number): WireLayout['pins'][number] => ({
    x,
    y,
    net: tagOf(net, layer),
    layers: 0,
  });
  const { nodes, strands } = buildNetwork({
    ...layout,
    netNames: layout.netNames.flatMap((name) => [name, name]),
    segments: { ...segments, net: segments.net.map((net, i) => tagOf(net, segments.layer[i])) },
    vias: packVias([]),
    pins: [
      ...Array.from(vias.net).flatMap((net, i) => [0, 1].map((layer) => mark(vias.x[i], vias.y[i], net, layer))),
      ...pair.fixed.flatMap(({ anchor, net, layer }) => (anchor && net >= 0 ? [mark(...anchor, net, layer)] : [])),
    ],
  });

  const joints: Joint[] = [];
  const jointOfNode: number[] = new Array(nodes.size + 2 * vias.net.length).fill(-1);
  const addJoint = (x: number, y: number, net: number, via: number): number =>
    joints.push({ x, y, net, degree: 0, via, pins: 0, isSite: via >= 0 }) - 1;
  const viaJoint = Array.from(vias.net, (net, via) => {
    const joint = addJoint(vias.x[via], vias.y[via], net, via);
    for (const layer of [0, 1]) jointOfNode[nodes.add(vias.x[via], vias.y[via], tagOf(net, layer))] = joint;
    return joint;
  });
  for (let node = 0; node < nodes.size; node++) {
    if (jointOfNode[node] < 0)
      jointOfNode[node] = addJoint(nodes.x.at(node), nodes.y.at(node), nodes.tag.at(node) >> 1, -1);
  }

  const parts = new ParityUnionFind(joints.length);
  const joined = strands.map((strand) => {
    const [from, to] = [jointOfNode[strand.from], jointOfNode[strand.to]];
    joints[from].degree++;
    joints[to].degree++;
    parts.union(from, to);
    return { ...strand, from, to, net: strand.net >> 1, layer: strand.net & 1 };
  });
  const fixedJoint = Int32Array.from(pair.fixed, ({ anchor, net, layer }) => {
    const joint = anchor && net >= 0 ? (jointOfNode[nodes.find(...anchor, tagOf(net, layer))] ?? -1) : -1;
    if (joint >= 0) joints[joint].pins |= 1 << layer;
    return joint;
  });
  return { joints, strands: joined, partOf: parts.label().setOf, viaJoint, fixedJoint };
}
