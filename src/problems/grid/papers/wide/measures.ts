// What the two methods read off a net's tree before they choose its layers.
import { sumOf } from '../../../../core/numbers.ts';
import type { WideKernel } from './wide-kernel.ts';

/** The share of nets that count as timing-critical. */
export const CRITICAL_SHARE = 0.05;
/** About the mean net delay of the papers' circuits, for which their weights were tuned. */
const PAPERS_MEAN_PS = 10;

/** Per node, its distance from the driver in tile edges. */
export function depthsOf({ base }: WideKernel): Int32Array {
  const { parents } = base.arena;
  const depths = new Int32Array(parents.length);
  for (let node = 0; node < parents.length; node++) if (parents[node] >= 0) depths[node] = depths[parents[node]] + 1;
  return depths;
}

/** Per net, the sum of the lengths of the paths from its driver to its sinks. */
export function pathSums(kernel: WideKernel): Float64Array {
  const { tapOf, tapNode } = kernel.base.sinks;
  const depths = depthsOf(kernel);
  const sums = new Float64Array(kernel.base.trees.nets.length);
  for (const tap of tapOf) if (tap >= 0) sums[kernel.netOf[tapNode[tap]]] += depths[tapNode[tap]];
  return sums;
}

/** Per wire: the depth of its far end, over that of the deepest sink beyond it. */
export function characteristicValues(kernel: WideKernel): Float32Array {
  const { parents } = kernel.base.arena;
  const depths = depthsOf(kernel);
  const deepest = depths.slice();
  for (let node = parents.length - 1; node > 0; node--)
    if (parents[node] >= 0) deepest[parents[node]] = Math.max(deepest[parents[node]], deepest[node]);
  return Float32Array.from(depths, (depth, node) => (depth > 0 ? depth / deepest[node] : 1));
}

/** Per net: sinks / length + 0.5 × the mean density of its edges in the plane. */
export function priorityScores({ base: { problem, arena } }: WideKernel): Float64Array {
  const { firstPin, ids } = problem.nets;
  return Float64Array.from(ids, (_, net) => {
    const [first, end] = [arena.firstNodes[net] + 1, arena.firstNodes[net + 1]];
    let density = 0;
    for (let wire = first; wire < end; wire++) density += arena.flatDensities[arena.nodeSlots[wire] >> 2];
    return (firstPin[net + 1] - firstPin[net] - 1 + 0.5 * density) / Math.max(1, end - first);
  });
}

/** What makes the mean net delay, estimated at the layers' mean RC, that of the papers. */
export function delayScale({ base, queue }: WideKernel): number {
  const totalPs = sumOf(base.sinks.delaySensitivity());
  return totalPs > 0 ? (PAPERS_MEAN_PS * queue.length) / totalPs : 1;
}
