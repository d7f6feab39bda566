import { addTo } from '../../../../../core/groups.ts';
import { coverCounts } from '../../../../../core/numbers.ts';

/** A 0-1 matrix of rows against cliques: each column lists the rows that have a one in it. */
export type Columns = number[][];

/** Per row, the rows that it conflicts with, each once. They are so few that a list beats a Set. */
export type RowGraph = number[][];

/** Loose merging stops here: it adds conflicts, and column moves cope with a matrix this small. */
const FEW_ROWS = 6;

export interface ColumnMove {
  columns: Columns;
  /** Where the column was, and where it is now. */
  from: number;
  to: number;
}

/** Per row that has ones: their columns, rising. */
export function onesByRow(columns: Columns): Map<number, number[]> {
  const ones = new Map<number, number[]>();
  columns.forEach((rows, column) => {
    for (const row of rows) addTo(ones, row, column);
  });
  return ones;
}

/** The ones per column, once each row is filled in between its outermost ones. */
export function heightsOf(columns: Columns): number[] {
  return coverCounts(onesByRow(columns).values(), columns.length);
}

/** The layers that the filled matrix needs. */
export function tallest(columns: Columns): number {
  return heightsOf(columns).reduce((most, height) => Math.max(most, height), 0);
}

/** The distinct sets of rows that fill the columns of at least this height, from left to right. */
export function tallestCliques(columns: Columns, height = tallest(columns)): number[][] {
  const ones = onesByRow(columns);
  const cliques: number[][] = [];
  let filled: number[] = [];
  columns.forEach((rows, column) => {
    const staying = filled.filter((row) => (ones.get(row)?.at(-1) as number) >= column);
    const entering = rows.filter((row) => ones.get(row)?.[0] === column);
    if (staying.length === filled.length && entering.length === 0) return;
    filled = [...staying, ...entering];
    if (filled.length >= height) cliques.push(filled);
  });
  return cliques;
}

/**
 * Moves a row's outermost one across the tallest columns, if that lowers them. Only a move to just past the first or
 * the last of them can, so no other is tried.
 */
export function lowerByMove(columns: Columns): ColumnMove | null {
  const spans = [...onesByRow(columns).values()];
  const heights = coverCounts(spans, columns.length);
  const top = heights.reduce((most, height) => Math.max(most, height), 0);
  const [first, last] = [heights.indexOf(top), heights.lastIndexOf(top)];
  const rows = spans.filter((ones) => ones.length > 1);
  const moves = [
    ...rows.filter((ones) => ones[0] < first && ones[1] > last).map((ones) => [ones[0], last]),
    ...rows
      .map((ones) => ones.slice(-2))
      .filter(([inner, outer]) => inner < first && outer > last)
      .map(([, outer]) => [outer, first]),
  ];
  for (const [from, to] of moves) {
    const moved = columns.toSpliced(from, 1).toSpliced(to, 0, columns[from]);
    if (tallest(moved) < top) return { columns: moved, from, to };
  }
  return null;
}

export function addOnce(rows: number[], row: number): void {
  if (!rows.includes(row)) rows.push(row);
}

function takeOut(rows: number[], row: number): void {
  const place = rows.indexOf(row);
  if (place < 0) return;
  for (let at = place + 1; at < rows.length; at++) rows[at - 1] = rows[at];
  rows.pop();
}

export function holdsAll(held: number[], rows: number[]): boolean {
  if (held.length < rows.length) return false;
  for (let i = 0; i < rows.length; i++) if (!held.includes(rows[i])) return false;
  return true;
}

/** Rows that wait for their turn, each once. */
class Pending {
  private head = 0;
  private readonly isWaiting: Uint8Array;

  constructor(
    private readonly rows: number[],
    rowCount: number,
  ) {
    this.isWaiting = new Uint8Array(rowCount);
    for (const row of rows) this.isWaiting[row] = 1;
  }

  add(row: number): void {
    if (!this.isWaiting[row]) this.rows.push(row);
    this.isWaiting[row] = 1;
  }

  /** -1 if none is left. */
  next(): number {
    if (this.head === this.rows.length) return -1;
    this.isWaiting[this.rows[this.head]] = 0;
    return this.rows[this.head++];
  }
}

function canFold(graph: RowGraph, row: number): boolean {
  const conflicts = graph[row];
  let hosts: number[] | undefined;
  for (const conflict of conflicts) if (!hosts || graph[conflict].length < hosts.length) hosts = graph[conflict];
  if (!hosts) return true;
  for (const host of hosts) if (host !== row && holdsAll(graph[host], conflicts)) return true;
  return false;
}

/**
 * Vertex merging: takes out of the graph each row whose conflicts another row has too, as it can always share that
 * row's layer. Returns them in the order in which they went.
 */
export function foldRows(graph: RowGraph): number[] {
  const folded: number[] = [];
  const pending = new Pending(
    graph.map((_, row) => row),
    graph.length,
  );
  for (let row = pending.next(); row >= 0; row = pending.next()) {
    if (!canFold(graph, row)) continue;
    folded.push(row);
    const conflicts = graph[row];
    graph[row] = [];
    for (const conflict of conflicts) {
      takeOut(graph[conflict], row);
      if (conflict !== row) pending.add(conflict);
    }
  }
  return folded;
}

/** Of equals, the first. `common` holds a zero per row, before and after. */
function likestRow(graph: RowGraph, row: number, share: number, common: Int32Array): number | undefined {
  const near: number[] = [];
  for (const conflict of graph[row]) for (const other of graph[conflict]) if (common[other]++ === 0) near.push(other);
  let host: number | undefined;
  let most = Math.max(1, Math.ceil(share * graph[row].length));
  for (const other of near) {
    const count = common[other];
    common[other] = 0;
    if (count < most || (count === most && other > (host ?? other))) continue;
    if (other === row || graph[row].includes(other)) continue;
    host = other;
    most = count;
  }
  return host;
}

/**
 * Looser vertex merging: a row joins the row that has most of its conflicts, if that is at least `share` of them, and
 * brings the rest along. Returns the row that each ends up in.
 */
export function mergeRows(graph: RowGraph, share: number): number[] {
  const hostOf = graph.map((_, row) => row);
  const rows = hostOf.filter((row) => graph[row].length > 0).sort((a, b) => graph[a].length - graph[b].length);
  const common = new Int32Array(graph.length);
  let rowsLeft = rows.length;
  const pending = new Pending(rows, graph.length);
  for (let row = pending.next(); row >= 0 && rowsLeft > FEW_ROWS; row = pending.next()) {
    const host = likestRow(graph, row, share, common);
    if (host === undefined) continue;
    hostOf[row] = host;
    rowsLeft--;
    // A row that conflicts with itself makes its host do so.
    const conflicts = graph[row].filter((conflict) => conflict !== row);
    if (conflicts.length < graph[row].length) conflicts.push(host);
    for (const conflict of conflicts) {
      takeOut(graph[conflict], row);
      addOnce(graph[conflict], host);
      addOnce(graph[host], conflict);
      pending.add(conflict);
    }
    graph[row] = [];
  }
  const finalHost = (row: number): number => (hostOf[row] === row ? row : finalHost(hostOf[row]));
  return hostOf.map(finalHost);
}

/** Clique merging: a column per crossing that no earlier column covers, grown into a maximal clique. */
export function cliqueColumns(graph: RowGraph, crossings: [number, number][], rowOf: Int32Array): Columns {
  const uncovered = graph.map((conflicts) => (conflicts.length > 0 ? conflicts.slice() : conflicts));
  const columns: Columns = [];
  for (const crossing of crossings) {
    const a = rowOf[crossing[0]];
    const b = rowOf[crossing[1]];
    if (!uncovered[a].includes(b)) continue;
    const clique = [a, b];
    for (const row of graph[a]) if (clique.every((member) => graph[row].includes(member))) clique.push(row);
    for (const row of clique) for (const other of clique) takeOut(uncovered[row], other);
    columns.push(clique);
  }
  return columns;
}
