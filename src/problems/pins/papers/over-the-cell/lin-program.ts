/** The integer program of `otc-lin`: which pieces go over the cells, and which gap of its net each lets the channel drop. */

import { entryOf, groupBy } from '../../../../core/groups.ts';
import { loadHighs } from '../../../../engine/linear-program.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { pinColumns } from '../channel.ts';
import { interleave } from '../interval-dp.ts';
import { type CellWire, SIDES, wiresAlong } from './cell-wires.ts';
import { type Choice, type Connection, columnOf, terminalAt } from './connections.ts';

export const MOST_BRANCHES = 200;

/** Restarts, sub-programs and strong branching take three times as long here, and find nothing better. */
const SEARCH = {
  mip_max_nodes: MOST_BRANCHES,
  mip_pscost_minreliable: 0,
  mip_allow_restart: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

export interface Selection {
  over: CellWire[];
  choice: Choice;
  isOptimal: boolean;
}

export function piecesAlong(channel: PinProblem): CellWire[] {
  return SIDES.flatMap((side) => wiresAlong(channel, side));
}

export function interleavingPairs(pieces: CellWire[]): [number, number][] {
  return pieces.flatMap((a, i) =>
    pieces.slice(0, i).flatMap((b, j): [number, number][] => (a.side === b.side && interleave(a, b) ? [[i, j]] : [])),
  );
}

/** Each net as a chain: a gap between each two successive columns with its pins, and a link between two pins in one column. */
function chainsOf(channel: PinProblem): { gaps: Connection[]; links: Connection[] } {
  const [gaps, links]: Connection[][] = [[], []];
  for (const [net, columns] of pinColumns(channel).entries()) {
    const pins = columns.map((x) =>
      SIDES.filter((side) => channel[side][x] === net).map((side) => terminalAt(x, side)),
    );
    for (const [i, [from, to]] of pins.entries()) {
      if (to !== undefined) links.push({ net, from, to });
      if (i > 0) gaps.push({ net, from: pins[i - 1][0], to: from });
    }
  }
  return { gaps, links };
}

/**
 * x is 1 for a piece over the cells, and z for the one gap under it that it replaces; y says that a gap is replaced. A piece
 * of each row overlap in one gap at most, so every such choice keeps the net connected.
 */
function programOf(pieces: CellWire[], gaps: Connection[], columns: number, tracks: number): string {
  const rows = new Set(interleavingPairs(pieces).map(([i, j]) => `x${i} + x${j} <= 1`));
  const binaries = pieces.map((_, i) => `x${i}`);
  const replacing = gaps.map((): string[] => []);
  const gapsOf = groupBy(gaps.keys(), (g) => gaps[g].net);
  for (const [i, { net, side, left, right }] of pieces.entries()) {
    const under = (gapsOf.get(net) ?? []).filter(
      (g) => left <= columnOf(gaps[g].from) && columnOf(gaps[g].to) <= right,
    );
    for (const g of under) replacing[g].push(`z${i}_${g}`);
    rows.add(`${under.map((g) => `z${i}_${g}`).join(' + ')} - x${i} = 0`);
    const nested = [...pieces.keys()].filter(
      (j) => pieces[j].side === side && pieces[j].left <= left && left < pieces[j].right,
    );
    rows.add(`${nested.map((j) => `x${j}`).join(' + ')} - H <= 0`);
  }
  for (const [g, own] of replacing.entries()) rows.add(`${[`y${g}`, ...own].join(' - ')} = 0`);
  // Per column and net, the variable that says that the net is gone from it. At a pin, that takes both its gaps.
  const gone = Array.from({ length: columns }, () => new Map<number, string>());
  for (const [g, { net, from, to }] of gaps.entries()) {
    for (let x = columnOf(from); x <= columnOf(to); x++) {
      const earlier = entryOf(gone[x], net, () => `y${g}`);
      if (earlier === `y${g}`) continue;
      gone[x].set(net, `b${g}`);
      rows.add(`b${g} - ${earlier} <= 0`).add(`b${g} - y${g} <= 0`);
    }
  }
  for (const nets of gone) rows.add(`${['D', ...nets.values()].join(' + ')} >= ${nets.size}`);
  binaries.push(...replacing.flat(), ...gaps.map((_, g) => `y${g}`));
  return [
    'Minimize',
    `${tracks + 1} D + H`,
    'Subject To',
    ...rows,
    `H <= ${tracks}`,
    'General',
    'D H',
    'Binary',
    ...binaries,
    'End',
  ].join('\n');
}

/** For the least density D, and then the fewest tracks H over the cells. */
export async function selectPieces(channel: PinProblem, tracks: number): Promise<Selection> {
  const pieces = piecesAlong(channel);
  const { gaps, links } = chainsOf(channel);
  const program = programOf(pieces, gaps, channel.top.length, tracks);
  const { Status, Columns } = (await loadHighs()).solve(program, SEARCH);
  const isSet = (name: string): boolean => 'Primal' in Columns[name] && Columns[name].Primal > 0.5;
  return {
    over: pieces.filter((_, i) => isSet(`x${i}`)),
    choice: {
      kept: [...links, ...gaps.filter((_, g) => !isSet(`y${g}`))],
      dropped: gaps.filter((_, g) => isSet(`y${g}`)),
    },
    isOptimal: Status === 'Optimal',
  };
}
