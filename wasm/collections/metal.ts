import { Box } from './box-bins';

/** A row of src/problems/layer-pair/model/metal-table.ts. */
export class Metal extends Box {
  layer: i32 = 0;
  net: i32 = 0;
  /** Below 0 unless it is a via's. */
  pad: i32 = 0;
  clearance: i32 = 0;
  reach: i32 = 0;
}
