import type { Tone } from '../../../../core/steps.ts';
import { type Cell, short } from '../../../../core/working.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { densityProfile, NO_NET } from '../channel.ts';
import { findChains } from '../constraint-chains.ts';
import { interleave } from '../interval-dp.ts';
import { buildConstraintGraph, type Trunk } from '../trunks.ts';
import { type CellWire, otherSide, SIDES, type Side } from './cell-wires.ts';

/** The part of a net between two successive columns with its pins. */
export interface Piece {
  trunk: Trunk;
  /** I lies over its own row, II over either, and III over both; null stays in the channel. */
  type: 'I' | 'II' | 'III' | null;
  weight: number;
  /** What its weight was made of. */
  factors: Parameters<typeof pieceWeight>;
  /** The rows of its left and right pin. */
  ends: [Side, Side];
}

export type PieceWire = CellWire & { piece: Piece };

export interface Emphasis {
  density: number;
  chain: number;
}

/** Vacant on both sides, so that a wire can cross the channel there. */
function abutmentsWithin({ top, bottom }: PinProblem, { left, right }: Trunk): number[] {
  const inner = Array.from({ length: right - left - 1 }, (_, i) => left + 1 + i);
  return inner.filter((column) => top[column] === NO_NET && bottom[column] === NO_NET);
}

function classify(channel: PinProblem, trunk: Trunk): Pick<Piece, 'type' | 'ends'> {
  const { net, left, right } = trunk;
  const sidesAt = (column: number): Side[] => SIDES.filter((side) => channel[side][column] === net);
  const common = sidesAt(left).find((side) => sidesAt(right).includes(side));
  const ends: Piece['ends'] = [common ?? sidesAt(left)[0], common ?? sidesAt(right)[0]];
  const vacant = [left, right].filter((column, end) => channel[otherSide(ends[end])][column] === NO_NET).length;
  if (vacant === 2) return { type: 'II', ends };
  if (common) return { type: 'I', ends };
  return { type: vacant === 0 && abutmentsWithin(channel, trunk).length > 0 ? 'III' : null, ends };
}

/** Favours a crowded span, and the middle of a long chain of vertical constraints. */
export function pieceWeight(
  piece: { crowding: number; above: number; below: number },
  channel: { density: number; longestChain: number },
  emphasis: Emphasis,
): number {
  const middle = 2 * Math.min(piece.above, piece.below);
  return (emphasis.density * piece.crowding) / channel.longestChain + (emphasis.chain * middle) / channel.density;
}

/** A piece's weight as a table shows it, in the book's symbols. */
export function weightCell(
  { weight, factors: [{ crowding, above, below }, { density, longestChain }, k] }: Piece,
  tone: Tone | null,
): Cell {
  const working = [
    `r_{d} = l_{d} / h_{max} = ${Math.round(crowding * density)} / ${density} = ${short(crowding)}`,
    `The chains above and below it: a = ${above}, d = ${below}.`,
    'F_{w} = k_{1} · r_{d} / v_{max} + k_{2} · (a + d − |a − d|) / h_{max}',
    `  = ${k.density} · ${short(crowding)} / ${longestChain} + ${k.chain} · (${above} + ${below} − ${Math.abs(above - below)}) / ${density} = ${weight.toFixed(2)}`,
  ];
  return { text: weight.toFixed(2), working, tone };
}

export function piecesOf(channel: PinProblem, emphasis: Emphasis): Piece[] {
  const { trunks } = buildConstraintGraph(channel, true);
  const chains = findChains(trunks);
  const profile = densityProfile(channel);
  const density = Math.max(...profile);
  return trunks.map((trunk) => {
    const crowding = Math.max(...profile.slice(trunk.left, trunk.right + 1)) / density;
    const place = { crowding, above: chains.above.get(trunk) ?? 0, below: chains.below.get(trunk) ?? 0 };
    const factors: Piece['factors'] = [place, { density, longestChain: chains.longest }, emphasis];
    return { trunk, weight: pieceWeight(...factors), factors, ...classify(channel, trunk) };
  });
}

/** The wires that pieces of types I and II could have. */
export function wholeWires(pieces: Piece[]): PieceWire[] {
  return pieces.flatMap((piece) => {
    const { trunk, type, weight, ends } = piece;
    const sides = type === 'II' ? SIDES : type === 'I' ? [ends[0]] : [];
    return sides.map((side) => ({ net: trunk.net, left: trunk.left, right: trunk.right, side, weight, piece }));
  });
}

/** Gives each piece of type III, the heaviest first, the first free abutment at which its halves cross no others. */
export function halfWires(channel: PinProblem, pieces: Piece[]): PieceWire[] {
  const halves: PieceWire[] = [];
  const taken = new Set<number>();
  for (const piece of pieces.filter(({ type }) => type === 'III').sort((a, b) => b.weight - a.weight)) {
    const { trunk, ends } = piece;
    const common = { net: trunk.net, weight: piece.weight / 2, piece };
    const halvesAt = (column: number): PieceWire[] => [
      { ...common, side: ends[0], left: trunk.left, right: column },
      { ...common, side: ends[1], left: column, right: trunk.right },
    ];
    const isClear = (half: PieceWire): boolean =>
      !halves.some((other) => other.side === half.side && interleave(half, other));
    const column = abutmentsWithin(channel, trunk).find((each) => !taken.has(each) && halvesAt(each).every(isClear));
    if (column === undefined) continue;
    taken.add(column);
    halves.push(...halvesAt(column));
  }
  return halves;
}
