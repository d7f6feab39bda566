import { PointTable } from '../../../core/geometry/point-table.ts';
import type { PairKernel } from '../../../engine/layer-pair/kernel.ts';
import { cutAtNodes } from './centre-lines.ts';
import type { PairLayout } from './layer-pair.ts';

/**
 * Gives the kernel the centre lines of the input, as joints and the strands between them, and the fixed metal with the
 * joints that it is centred on. Wires meet on one layer, or by a via. Returns how many there are.
 */
export function addSkeleton(
  kernel: PairKernel,
  { layout: { segments, vias }, pair: { metal, fixedCount } }: PairLayout,
  isHeld: (net: number) => boolean,
): { joints: number; strands: number } {
  const { calls } = kernel;
  // Each layer of a net has nodes of its own.
  const tagOf = (net: number, layer: number): number => 2 * net + layer;
  const mostNodes = 2 * segments.net.length + 2 * vias.net.length + fixedCount;
  const nodes = new PointTable(mostNodes - fixedCount);
  const jointOfNode = new Int32Array(mostNodes).fill(-1);
  const counts = { joints: vias.net.length, strands: 0 };
  for (let via = 0; via < vias.net.length; via++) {
    const net = vias.net[via];
    calls.addJoint(vias.x[via], vias.y[via], net, true, isHeld(net));
    for (let layer = 0; layer < 2; layer++) jointOfNode[nodes.add(vias.x[via], vias.y[via], tagOf(net, layer))] = via;
  }
  const fixedNode = new Int32Array(fixedCount);
  for (let id = 0; id < fixedCount; id++) {
    const anchor = metal.netOf(id) >= 0 && metal.anchorOf(id);
    fixedNode[id] = anchor ? nodes.add(anchor.x, anchor.y, tagOf(metal.netOf(id), metal.layerOf(id))) : -1;
  }

  const jointAt = (node: number, net: number): number => {
    if (jointOfNode[node] < 0) {
      jointOfNode[node] = calls.addJoint(nodes.x.at(node), nodes.y.at(node), net, false, isHeld(net));
      counts.joints++;
    }
    return jointOfNode[node];
  };
  const { x1, y1, x2, y2, net, layer } = segments;
  const lines = [];
  for (let i = 0; i < net.length; i++)
    lines.push({ x1: x1[i], y1: y1[i], x2: x2[i], y2: y2[i], tag: tagOf(net[i], layer[i]) });
  cutAtNodes(lines, nodes, (start, end, segment) => {
    calls.addStrand(jointAt(start, net[segment]), jointAt(end, net[segment]), segment, layer[segment]);
    counts.strands++;
  });

  calls.findParts();
  calls.setMetal(kernel.copyIn(metal.rows), metal.count, fixedCount);
  for (let id = 0; id < fixedCount; id++)
    if (fixedNode[id] >= 0 && jointOfNode[fixedNode[id]] >= 0) calls.tie(id, jointOfNode[fixedNode[id]]);
  return counts;
}
