import type { HeatField } from '../../../render/heat.ts';
import type { Lattice } from '../../../render/raster.ts';
import type { TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import type { PlacedChip, Placement } from '../model/placement.ts';

export type PlacementMaps = Partial<Record<'density' | 'slack' | 'hold', HeatField>>;

/** Between two steps there is only the chip and its placement. */
export interface PlacementDrawing {
  kind: 'placement';
  chip: PlacedChip;
  placement: Placement;
  /** Per net, in the DEF's units. */
  netLengths?: Float64Array;
  timing?: TimingAnalysis;
  lattice: Lattice;
  heat?: PlacementMaps;
}
