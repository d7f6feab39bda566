/** The problem as the verifier sees it: variables that give pieces their layers, and the rules among those. */

import { refuseUnless } from '../../../core/proof.ts';
import type { Lists, WireProblem } from '../model/problem.ts';

export function items({ first, items }: Lists, index: number): Int32Array {
  return items.subarray(first[index], first[index + 1]);
}

/**
 * On three or more layers each piece is a variable. On two, pieces that must differ or agree share one, which is
 * named by the first of them. A piece lies on its variable's layer, or on the other one if it is flipped.
 */
export class Variables {
  readonly variableOf: Int32Array;
  /** Per variable: the layers that it may take, rising. */
  readonly options: number[][] = [];
  /** Per variable: its layer, or -1 while it has none. One with a single option always has that. */
  readonly layers: Int8Array;
  private readonly isFlipped: Uint8Array;
  /** Per piece: the joints that it ends at or passes. */
  private readonly jointsNear: number[][];

  constructor(readonly problem: WireProblem) {
    const { pieces, joints, rules } = problem;
    const count = pieces.net.length;
    this.variableOf = new Int32Array(count).fill(-1);
    this.isFlipped = new Uint8Array(count);
    this.layers = new Int8Array(count).fill(-1);
    for (let first = 0; first < count; first++) {
      this.options.push([]);
      if (this.variableOf[first] >= 0) continue;
      const members = this.gather(first);
      for (let layer = 0; layer < rules.layerCount; layer++) {
        if (members.every((piece) => (pieces.allowed[piece] >> (layer ^ this.isFlipped[piece])) & 1))
          this.options[first].push(layer);
      }
      refuseUnless(this.options[first].length > 0, 'the problem has no legal assignment.');
      if (this.options[first].length === 1) this.layers[first] = this.options[first][0];
    }
    this.jointsNear = Array.from(pieces.from, (from, piece) => [from, pieces.to[piece]]);
    for (const joint of joints.x.keys())
      for (const piece of items(joints.passing, joint)) this.jointsNear[piece].push(joint);
  }

  /** The variables of some pieces that have a choice, each once. */
  freeAmong(pieces: Iterable<number>): number[] {
    const all = new Set(Array.from(pieces, (piece) => this.variableOf[piece]));
    return [...all].filter((variable) => this.options[variable].length > 1);
  }

  /** With its variable on `layer`, by default the one that it has. -1 if it has none. */
  layerOf(piece: number, layer = this.layers[this.variableOf[piece]]): number {
    return layer < 0 ? -1 : layer ^ this.isFlipped[piece];
  }

  /** The mask of the layers that a via spans at the joint, going by the arms that have layers; 0 for no via. */
  span(joint: number): number {
    const { first, items } = this.problem.joints.arms;
    let low = 99;
    let high = -1;
    for (let i = first[joint]; i < first[joint + 1]; i++) {
      const layer = this.layerOf(items[i]);
      if (layer >= 0) low = Math.min(low, layer);
      high = Math.max(high, layer);
    }
    return low < high ? (2 << high) - (1 << low) : 0;
  }

  /** The pieces of each rule that a variable takes part in. On two layers the variables leave no rule to break. */
  rulesAt(piece: number): number[][] {
    const { pieces, joints, rules } = this.problem;
    if (rules.layerCount === 2) return [];
    const atJoints = this.jointsNear[piece].flatMap((joint) => {
      const arms = [...items(joints.arms, joint)];
      const passing =
        arms.length > 1 && joints.isSite[joint] && joints.viaLayers[joint] ? [...items(joints.passing, joint)] : [];
      return [arms, ...passing.map((rival) => [...arms, rival])];
    });
    const conflicts = Array.from(items(pieces.conflicts, piece), (rival) => [piece, rival]);
    return [...conflicts, ...atJoints].filter((rule) => rule.includes(piece));
  }

  /** Whether a variable breaks no rule together with the others that have layers. More layers cannot mend a breach. */
  fits(piece: number): boolean {
    const { pieces, joints, rules } = this.problem;
    if (rules.layerCount === 2) return true;
    if (this.isAnyOn(pieces.conflicts, piece, 1 << this.layers[piece])) return false;
    return this.jointsNear[piece].every((joint) => {
      const span = this.span(joint);
      if (span === 0) return true;
      if (!joints.isSite[joint] || span & ~joints.viaLayers[joint]) return false;
      return !(rules.adjacentViasOnly && span & (span >> 2)) && !this.isAnyOn(joints.passing, joint, span);
    });
  }

  private isAnyOn({ first, items }: Lists, index: number, mask: number): boolean {
    for (let i = first[index]; i < first[index + 1]; i++)
      if (this.layers[items[i]] >= 0 && (mask >> this.layers[items[i]]) & 1) return true;
    return false;
  }

  /** On two layers: the pieces that conflict with this one, and those that meet it where no via can stand. */
  tiedTo(piece: number): { other: number; differs: number }[] {
    const { pieces, joints, rules } = this.problem;
    if (rules.layerCount > 2) return [];
    const tied = Array.from(items(pieces.conflicts, piece), (other) => ({ other, differs: 1 }));
    for (const joint of [pieces.from[piece], pieces.to[piece]]) {
      if (joints.isSite[joint] && (joints.viaLayers[joint] & 3) === 3 && items(joints.passing, joint).length === 0)
        continue;
      for (const other of items(joints.arms, joint)) tied.push({ other, differs: 0 });
    }
    return tied;
  }

  private gather(first: number): number[] {
    const members = [first];
    this.variableOf[first] = first;
    for (const piece of members) {
      for (const { other, differs } of this.tiedTo(piece)) {
        if (this.variableOf[other] >= 0) continue;
        this.variableOf[other] = first;
        this.isFlipped[other] = this.isFlipped[piece] ^ differs;
        members.push(other);
      }
    }
    return members;
  }
}
