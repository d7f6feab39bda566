import { ListsBuilder, listAt } from '../../../core/lists.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import { findClique } from './clique.ts';
import { canHoldVia, isLegal } from './legality.ts';
import { describeNetsOf, describePlace } from './places.ts';
import type { Obstruction, WireProblem } from './problem.ts';

/** Ties together the arms of each joint that cannot hold a via. */
export function tieJoints(problem: WireProblem): ParityUnionFind {
  const { first, items } = problem.joints.arms;
  const ties = new ParityUnionFind(problem.pieces.net.length);
  for (let joint = 0; joint < problem.joints.x.length; joint++) {
    if (canHoldVia(problem, joint)) continue;
    for (let i = first[joint] + 1; i < first[joint + 1]; i++) ties.union(items[i - 1], items[i]);
  }
  return ties;
}

/** The shortest chain of ties from one piece to another with an even or odd number of conflicts, or with none. */
function shortestChain(
  problem: WireProblem,
  start: number,
  goal: number,
  conflicts: 'even' | 'odd' | 'none',
): number[] {
  const { pieces, joints } = problem;
  // A state is 2 * piece + the parity of the conflicts so far.
  const cameFrom = new Map([[2 * start, -1]]);
  const target = 2 * goal + (conflicts === 'odd' ? 1 : 0);
  for (const state of cameFrom.keys()) {
    if (state === target) break;
    const piece = state >> 1;
    const reach = (others: Int32Array, parity: number): void => {
      for (const other of others) if (!cameFrom.has(2 * other + parity)) cameFrom.set(2 * other + parity, state);
    };
    for (const joint of [pieces.from[piece], pieces.to[piece]]) {
      if (!canHoldVia(problem, joint)) reach(listAt(joints.arms, joint), state & 1);
    }
    if (conflicts !== 'none') reach(listAt(pieces.conflicts, piece), 1 - (state & 1));
  }
  const chain: number[] = [];
  for (let state = target; state >= 0; state = cameFrom.get(state) ?? -1) chain.push(state >> 1);
  return chain.reverse();
}

function placeOf({ layout, pieces, joints }: WireProblem, piece: number): string {
  return describePlace(layout, joints.x[pieces.from[piece]], joints.y[pieces.from[piece]]);
}

/** A short odd cycle in the cluster of `piece`, which must hold one. */
export function oddCycleThrough(problem: WireProblem, piece: number): Obstruction {
  // The walk may lead out to a cycle and back; the first piece that it meets twice closes the cycle.
  const walk = shortestChain(problem, piece, piece, 'odd');
  const seen = new Set<number>();
  const end = walk.findIndex((step) => seen.size === seen.add(step).size);
  const pieces = walk.slice(walk.indexOf(walk[end]), end);
  const message =
    `Near ${placeOf(problem, pieces[0])}, ${describeNetsOf(problem, pieces)} form an odd cycle of conflicts ` +
    'with no via site to break it, so two layers are not enough.';
  return { kind: 'odd-cycle', pieces, message };
}

/** Two tied pieces whose allowed layers cannot both hold; or one piece that is allowed none. */
export function clashOfFixedLayers(problem: WireProblem, a: number, b: number): Obstruction {
  const { allowed } = problem.pieces;
  const wrongParity = allowed[a] === allowed[b] ? 'odd' : 'even';
  const pieces = a === b ? [a] : shortestChain(problem, a, b, problem.rules.layerCount > 2 ? 'none' : wrongParity);
  const message =
    a === b
      ? `Fixed pins and obstacles leave ${describeNetsOf(problem, pieces)} no layer near ${placeOf(problem, a)}.`
      : `The layers that pins and obstacles fix near ${placeOf(problem, a)} and ${placeOf(problem, b)} ` +
        `contradict each other: no via site lies between them along ${describeNetsOf(problem, pieces)}.`;
  return { kind: 'fixed-layers', pieces, message };
}

/** Looks for the two simple reasons why three or more layers may not do. Finding none proves nothing. */
export function findMultilayerObstruction(problem: WireProblem): Obstruction | null {
  if (isLegal(problem, problem.pieces.inputLayer)) return null;
  const { count, setOf } = tieJoints(problem).label();
  return findWireWithoutLayer(problem, count, setOf) ?? findOversizedClique(problem, count, setOf);
}

function findWireWithoutLayer(problem: WireProblem, wireCount: number, wireOf: Int32Array): Obstruction | null {
  const { allowed } = problem.pieces;
  const left = new Int32Array(wireCount).fill(-1);
  for (let piece = 0; piece < allowed.length; piece++) {
    const wire = wireOf[piece];
    left[wire] &= allowed[piece];
    if (left[wire] !== 0) continue;
    const other = allowed.findIndex((mask, i) => wireOf[i] === wire && (mask & allowed[piece]) !== allowed[piece]);
    return clashOfFixedLayers(problem, other < 0 ? piece : other, piece);
  }
  return null;
}

function findOversizedClique(problem: WireProblem, wireCount: number, wireOf: Int32Array): Obstruction | null {
  const { conflicts } = problem.pieces;
  const { layerCount } = problem.rules;
  const rivals = new ListsBuilder();
  wireOf.forEach((wire, piece) => {
    for (const other of listAt(conflicts, piece)) if (wire < wireOf[other]) rivals.add(wire, wireOf[other]);
  });
  const clique = findClique(rivals.build(wireCount), layerCount + 1);
  if (!clique) return null;
  const pieces = Array.from(wireOf.keys()).filter((piece) => clique.includes(wireOf[piece]));
  const message =
    `Near ${placeOf(problem, pieces[0])}, ${clique.length} wires of ${describeNetsOf(problem, pieces)} all conflict with ` +
    `each other, so ${layerCount} layers are not enough.`;
  return { kind: 'clique', pieces, message };
}
