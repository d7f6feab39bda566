import type { CellRow } from '../../../../examples/timed/cell-row.ts';
import { assign } from '../../../../run/assign.ts';
import type { AssignOptions, Result } from '../../../../run/result.ts';
import { rowDesign } from './row-timing.ts';

/** A design that was read from LEF cannot be sent to a worker, so the worker reads the row for itself. */
export function assignRow(row: CellRow, options: AssignOptions): Promise<Result> {
  return assign(rowDesign(row), options);
}
