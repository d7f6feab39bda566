import { allLayers, hasSeveral, MAX_LAYERS, spanOf } from '../../../core/layers.ts';
import { listSize } from '../../../core/lists.ts';
import type { Joints, WireProblem } from './problem.ts';

/** Whether some assignment could put a via at this joint. */
export function canHoldVia({ joints, rules }: WireProblem, joint: number): boolean {
  const free = joints.viaLayers[joint];
  if (!joints.isSite[joint] || listSize(joints.arms, joint) < 2 || (free & (free >> 1)) === 0) return false;
  return rules.layerCount > 2 || listSize(joints.passing, joint) === 0;
}

/** Bit mask of the layers that the via at a joint spans; 0 if its arms agree. */
export function viaSpan({ arms }: Joints, layers: Uint8Array, joint: number): number {
  let used = 0;
  for (let i = arms.first[joint]; i < arms.first[joint + 1]; i++) used |= 1 << layers[arms.items[i]];
  // An arm on NO_LAYER sets a bit above the real layers.
  used &= allLayers(MAX_LAYERS);
  return hasSeveral(used) ? spanOf(used) : 0;
}

export function countVias({ joints }: WireProblem, layers: Uint8Array): number {
  let vias = 0;
  for (let joint = 0; joint < joints.x.length; joint++) if (viaSpan(joints, layers, joint) !== 0) vias++;
  return vias;
}

/** Whether the joint needs no via, or may hold the one that it needs. */
export function isJointLegal({ joints, rules }: WireProblem, layers: Uint8Array, joint: number): boolean {
  const span = viaSpan(joints, layers, joint);
  if (span === 0) return true;
  if (!joints.isSite[joint] || span & ~joints.viaLayers[joint]) return false;
  if (rules.adjacentViasOnly && span !== 3 * (span & -span)) return false;
  const { first, items } = joints.passing;
  for (let i = first[joint]; i < first[joint + 1]; i++) if (span & (1 << layers[items[i]])) return false;
  return true;
}

/** Whether the piece lies on a layer that it is allowed, and that no rival shares. */
export function isPieceLegal({ pieces, rules }: WireProblem, layers: Uint8Array, piece: number): boolean {
  const layer = layers[piece];
  if (layer >= rules.layerCount || !(pieces.allowed[piece] & (1 << layer))) return false;
  const { first, items } = pieces.conflicts;
  for (let i = first[piece]; i < first[piece + 1]; i++) if (layers[items[i]] === layer) return false;
  return true;
}

export function isLegal(problem: WireProblem, layers: Uint8Array): boolean {
  return (
    problem.pieces.net.every((_, piece) => isPieceLegal(problem, layers, piece)) &&
    problem.joints.x.every((_, joint) => isJointLegal(problem, layers, joint))
  );
}
