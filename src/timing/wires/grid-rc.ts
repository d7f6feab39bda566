import type { Chip, LayerRc } from '../../problems/grid/model/chip/chip.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';

/** What a grid's wires and vias cost. */
export interface GridRc extends LayerRc {
  /** From the middle of each column, or row, to that of the next. */
  columnMicrons: Float64Array;
  rowMicrons: Float64Array;
}

/** Derong Liu, "Layer Assignment and Routing Optimization for Advanced Technologies", 2018. */
const NORMALISED = {
  ohms: [23.26, 19.3, 23.26, 5.58, 3.26, 3.26, 3.26, 3.26, 1, 1],
  femtofarads: [1.14, 1.05, 1.05, 0.95, 1.05, 1.05, 1.05, 1, 1.05, 1],
  viaOhms: [25.9, 16.7, 16.7, 16.7, 5.9, 5.9, 5.9, 1, 1],
};

/** For a design without RC: every tile edge counts as a micron, and layers above the tenth as the tenth. */
export function normalisedRc({ cols, rows, layers }: Pick<Grid, 'cols' | 'rows' | 'layers'>): GridRc {
  const perLayer = (values: number[], length: number): Float64Array =>
    Float64Array.from({ length }, (_, layer) => values[Math.min(layer, values.length - 1)]);
  return {
    ohmsPerMicron: perLayer(NORMALISED.ohms, layers),
    femtofaradsPerMicron: perLayer(NORMALISED.femtofarads, layers),
    viaOhms: perLayer(NORMALISED.viaOhms, layers - 1),
    source: 'the normalised table of Liu (2018), read as ohms and fF per GCell edge',
    columnMicrons: new Float64Array(cols - 1).fill(1),
    rowMicrons: new Float64Array(rows - 1).fill(1),
  };
}

export function chipRc({ rc, columnBorders, rowBorders, unitsPerMicron }: Chip): GridRc {
  const gaps = (borders: Int32Array): Float64Array =>
    Float64Array.from({ length: borders.length - 2 }, (_, i) => (borders[i + 2] - borders[i]) / 2 / unitsPerMicron);
  return { ...rc, columnMicrons: gaps(columnBorders), rowMicrons: gaps(rowBorders) };
}
