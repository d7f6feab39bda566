import { listAt } from '../../../../../core/lists.ts';
import type { WireProblem } from '../../../model/problem.ts';
import type { PieceNetwork } from '../piece-network.ts';
import type { Axis } from '../strips.ts';

/** Those of a crossing. */
const MAX_PIECES = 4;

/** Some factors at one point, which a sweep takes up together. */
export interface Gate {
  pieces: number[];
  factors: number[];
  /** Its point: the rank of its coordinate along the sweep, and its coordinate across. */
  column: number;
  depth: number;
  /** Per piece: the gates before and after this one that have it, or -1. */
  previous: number[];
  next: number[];
}

/** All factors of some independent parts, as gates in the order of a sweep along an axis. */
export function gatesOf(problem: WireProblem, network: PieceNetwork, pieces: number[], along: Axis): Gate[] {
  const { from, to } = problem.pieces;
  const { x, y } = problem.joints;
  const [major, minor] = along === 'x' ? [x, y] : [y, x];
  const compare = (a: number, b: number): number => major[a] - major[b] || minor[a] - minor[b];
  const start = (piece: number): number => (compare(from[piece], to[piece]) < 0 ? from[piece] : to[piece]);
  /** A conflict lies where its pieces meet, or else where the later of them starts. */
  const placeOf = (factor: number): number => {
    if (network.jointOf[factor] >= 0) return network.jointOf[factor];
    const [a, b] = [network.arms.items[network.arms.first[factor]] >> 1, network.rival[factor]];
    for (const end of [from[a], to[a]]) if (compare(end, from[b]) === 0 || compare(end, to[b]) === 0) return end;
    return compare(start(a), start(b)) > 0 ? start(a) : start(b);
  };
  const { variablesOf, factorsOf } = network;
  const placed: { factor: number; place: number }[] = [];
  for (const piece of pieces) {
    for (const factor of listAt(factorsOf, piece))
      if (variablesOf.items[variablesOf.first[factor]] === piece) placed.push({ factor, place: placeOf(factor) });
  }
  placed.sort((a, b) => compare(a.place, b.place) || a.factor - b.factor);

  const gates: Gate[] = [];
  let here: Gate[] = [];
  let column = 0;
  placed.forEach(({ factor, place }, i) => {
    if (i > 0 && major[placed[i - 1].place] !== major[place]) column++;
    if (i > 0 && compare(placed[i - 1].place, place) !== 0) here = [];
    const own = Array.from(listAt(variablesOf, factor));
    const newTo = (gate: Gate): number[] => own.filter((piece) => !gate.pieces.includes(piece));
    let gate = here.find((some) => newTo(some).length <= Math.max(0, MAX_PIECES - some.pieces.length));
    if (!gate) {
      gate = { pieces: [], factors: [], column, depth: minor[place], previous: [], next: [] };
      here.push(gate);
      gates.push(gate);
    }
    gate.pieces.push(...newTo(gate));
    gate.factors.push(factor);
  });
  return linked(gates);
}

function linked(gates: Gate[]): Gate[] {
  const latest = new Map<number, number>();
  gates.forEach((gate, turn) => {
    for (const piece of gate.pieces) {
      const previous = latest.get(piece) ?? -1;
      if (previous >= 0) gates[previous].next[gates[previous].pieces.indexOf(piece)] = turn;
      gate.previous.push(previous);
      gate.next.push(-1);
      latest.set(piece, turn);
    }
  });
  return gates;
}
