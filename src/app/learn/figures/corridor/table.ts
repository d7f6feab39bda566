import type { Trace } from '../../../../core/steps.ts';

/** A row of the tree DP's table: per layer, the fewest vias beyond the wall that leads to `node`. */
export interface TableRow {
  /** Null for the root, whose first number is that of the whole net. */
  node: number | null;
  costs: string[];
}

/** The rows that the kernel worked out for a corridor's only net, in the order in which it did. */
export function tableRowsOf({ steps }: Trace): TableRow[] {
  const rows = steps.flatMap(({ table }) => table?.rows.filter(({ cellTones }) => cellTones?.includes('focus')) ?? []);
  return rows.map(({ about, cells }) => ({ node: about?.wires?.[0] ?? null, costs: cells.slice(1).map(String) }));
}
