import type { Line } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import { cutAtNodes } from './centre-lines.ts';
import type { PairLayout } from './layer-pair.ts';
import { anchorOf } from './metal.ts';

/** A part of one segment, from a joint to the next. */
export interface Strand extends Line {
  from: number;
  to: number;
  net: number;
  segment: number;
  layer: number;
}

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
  strands: Strand[];
  /** Per joint: the part of its net that centre lines join it to. */
  partOf: Int32Array;
  /** Per input via. */
  viaJoint: number[];
  /** Per fixed shape: the joint that it is centred on, or -1. */
  fixedJoint: Int32Array;
}

export function skeletonOf({ layout, pair }: PairLayout): Skeleton {
  const { segments, vias } = layout;
  // Each layer of a net has nodes of its own.
  const tagOf = (net: number, layer: number): number => 2 * net + layer;
  const nodes = new PointTable(2 * segments.net.length + 2 * vias.net.length);
  const joints: Joint[] = [];
  const jointOfNode: number[] = [];
  const addJoint = (x: number, y: number, net: number, via: number): number =>
    joints.push({ x, y, net, degree: 0, via, pins: 0, isSite: via >= 0 }) - 1;
  const viaJoint = Array.from(vias.net, (net, via) => {
    const joint = addJoint(vias.x[via], vias.y[via], net, via);
    for (let layer = 0; layer < 2; layer++) jointOfNode[nodes.add(vias.x[via], vias.y[via], tagOf(net, layer))] = joint;
    return joint;
  });
  const fixedNode = pair.fixed.map((metal) => {
    const anchor = metal.net >= 0 && anchorOf(metal);
    return anchor ? nodes.add(anchor.x, anchor.y, tagOf(metal.net, metal.layer)) : -1;
  });

  const strands: Strand[] = [];
  const jointAt = (node: number): number => {
    while (jointOfNode.length <= node) jointOfNode.push(-1);
    if (jointOfNode[node] < 0)
      jointOfNode[node] = addJoint(nodes.x.at(node), nodes.y.at(node), nodes.tag.at(node) >> 1, -1);
    joints[jointOfNode[node]].degree++;
    return jointOfNode[node];
  };
  const { x1, y1, x2, y2, net, layer } = segments;
  const lines = Array.from(net, (own, i) => ({
    x1: x1[i],
    y1: y1[i],
    x2: x2[i],
    y2: y2[i],
    tag: tagOf(own, layer[i]),
  }));
  cutAtNodes(lines, nodes, (start, end, segment) => {
    const from = jointAt(start);
    const to = jointAt(end);
    strands.push({
      x1: joints[from].x,
      y1: joints[from].y,
      x2: joints[to].x,
      y2: joints[to].y,
      from,
      to,
      net: net[segment],
      segment,
      layer: layer[segment],
    });
  });

  const parts = new ParityUnionFind(joints.length);
  for (const { from, to } of strands) parts.union(from, to);
  const fixedJoint = Int32Array.from(fixedNode, (node, id) => {
    const joint = node < 0 ? -1 : (jointOfNode[node] ?? -1);
    if (joint >= 0) joints[joint].pins |= 1 << pair.fixed[id].layer;
    return joint;
  });
  return { joints, strands, partOf: parts.label().setOf, viaJoint, fixedJoint };
}
