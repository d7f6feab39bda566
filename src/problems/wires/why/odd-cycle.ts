/**
 * Why a via stands on two layers. Pieces are tied where they meet without a via, and where they conflict. If the ties
 * lead from one side of the via to the other, they form an odd cycle with it; if they lead from each side to a piece
 * that cannot move, those two force it. Otherwise all that one side is tied to can swap layers.
 */

import { listAt } from '../../../core/lists.ts';
import { type Assignment, type Change, joinedTo } from './assignment.ts';

export type TwoLayerReason =
  /** In order, from one arm of the via to another. */
  | { kind: 'odd-cycle'; chain: number[] }
  /** From a fixed piece, through the via, to another. */
  | { kind: 'fixed-ends'; chain: number[] }
  /** The smallest first. Each removes the via and adds none. */
  | { kind: 'removable'; changes: Change[] };

/** Each piece that the ties reach, nearest first, with the one before it; -1 for a start. */
function search(now: Assignment, starts: number[]): Map<number, number> {
  const { problem, layers } = now;
  const cameFrom = new Map(starts.map((piece) => [piece, -1]));
  for (const piece of cameFrom.keys()) {
    const rivals = listAt(problem.pieces.conflicts, piece).filter((other) => layers[other] !== layers[piece]);
    for (const other of [...joinedTo(now, piece), ...rivals]) if (!cameFrom.has(other)) cameFrom.set(other, piece);
  }
  return cameFrom;
}

/** From the nearest piece that is wanted back to a start. */
function chainFrom(cameFrom: Map<number, number>, isWanted: (piece: number) => boolean): number[] | null {
  const chain: number[] = [];
  for (let piece = [...cameFrom.keys()].find(isWanted) ?? -1; piece >= 0; piece = cameFrom.get(piece) ?? -1)
    chain.push(piece);
  return chain.length > 0 ? chain : null;
}

export function twoLayerReason(now: Assignment, joint: number): TwoLayerReason {
  const { problem, layers } = now;
  const arms = [0, 1].map((layer) => [...listAt(problem.joints.arms, joint)].filter((arm) => layers[arm] === layer));
  const sides = arms.map((own) => search(now, own));
  const cycle = chainFrom(sides[0], (piece) => arms[1].includes(piece));
  const isFixed = (piece: number): boolean => !(problem.pieces.allowed[piece] & (2 >> layers[piece]));
  const [lower, upper] = sides.map((side) => chainFrom(side, isFixed));
  if (lower && upper && lower.length + upper.length < (cycle?.length ?? Infinity))
    return { kind: 'fixed-ends', chain: [...lower, ...upper.reverse()] };
  if (cycle) return { kind: 'odd-cycle', chain: cycle };
  const free = sides.filter((_, side) => ![lower, upper][side]).sort((a, b) => a.size - b.size);
  const swapped = (side: Map<number, number>): Change =>
    new Map(Array.from(side.keys(), (piece) => [piece, 1 - layers[piece]]));
  return { kind: 'removable', changes: free.map(swapped) };
}
