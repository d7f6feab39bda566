import { Patch } from '../engine/timer/constants.ts';
import type { Library, Table } from './inputs/library.ts';

const spansOf = (axis: number[]): number => Math.max(1, axis.length - 1);

function writePatches({ rows, columns, values }: Table, patches: Float64Array, start: number): void {
  const height = spansOf(rows);
  const width = spansOf(columns);
  const down = rows.length > 1 ? columns.length : 0;
  const right = columns.length > 1 ? 1 : 0;
  for (let i = 0, at = start; i < height; i++) {
    const perRow = down && 1 / (rows[i + 1] - rows[i]);
    for (let k = 0; k < width; k++, at += Patch.size) {
      const perColumn = right && 1 / (columns[k + 1] - columns[k]);
      const corner = i * columns.length + k;
      const alongRows = (values[corner + down] - values[corner]) * perRow;
      const alongColumns = (values[corner + right] - values[corner]) * perColumn;
      const twist = ((values[corner + down + right] - values[corner + right]) * perRow - alongRows) * perColumn;
      patches[at + Patch.lowRow] = i > 0 ? rows[i] : Number.NaN;
      patches[at + Patch.highRow] = i < height - 1 ? rows[i + 1] : Number.NaN;
      patches[at + Patch.lowColumn] = k > 0 ? columns[k] : Number.NaN;
      patches[at + Patch.highColumn] = k < width - 1 ? columns[k + 1] : Number.NaN;
      patches[at + Patch.b] = alongRows - twist * columns[k];
      patches[at + Patch.c] = alongColumns - twist * rows[i];
      patches[at + Patch.a] = values[corner] - alongRows * rows[i] - patches[at + Patch.c] * columns[k];
      patches[at + Patch.d] = twist;
      patches[at + Patch.rowStep] = Patch.size * width;
    }
  }
}

/** The tables of a library, one after another, as the kernel looks them up. */
export class Tables {
  size = 0;
  private readonly starts = new Map<Table | null, number>();

  constructor({ cells }: Library) {
    const tables = cells.flatMap(({ arcs, checks }) => [
      ...arcs.flatMap(({ delay, slew }) => [...delay, ...slew]),
      ...checks.flatMap(({ margin }) => margin),
    ]);
    for (const table of new Set(tables)) {
      if (!table) continue;
      this.starts.set(table, this.size);
      this.size += Patch.size * spansOf(table.rows) * spansOf(table.columns);
    }
  }

  /** -1 for none. */
  startOf(table: Table | null): number {
    return this.starts.get(table) ?? -1;
  }

  write(patches: Float64Array): void {
    for (const [table, start] of this.starts) writePatches(table as Table, patches, start);
  }
}
