import type { TimingAnalysis } from '../../timing/inputs/timing-analysis.ts';
import type { Changes } from '../changes.ts';
import { cellsWhere, distanceMoved, hasMoved, type Placement } from './model/placement.ts';
import type { PlacementDesign } from './types.ts';
import type { PlacementDrawing } from './view/drawing.ts';
import { mapsOf } from './view/maps.ts';

export function draw(
  { placed, synthetic }: PlacementDesign,
  placement: Placement,
  netLengths: Float64Array,
  timing?: TimingAnalysis,
): PlacementDrawing {
  return {
    kind: 'placement',
    chip: placed,
    placement,
    netLengths,
    timing,
    ...mapsOf(placed, placement, timing, synthetic),
  };
}

export function countChanges({ placed }: PlacementDesign, placement: Placement, baseline: Placement): Changes {
  const moved = cellsWhere(placed, (_, cell) => hasMoved(placement, baseline, cell));
  const distance =
    moved.reduce((sum, cell) => sum + distanceMoved(placement, baseline, cell), 0) / placed.unitsPerMicron;
  const facts: Changes['facts'] = [
    ['Cells that differ', moved.length],
    ['Their mean distance (µm)', Number((distance / Math.max(1, moved.length)).toFixed(2))],
  ];
  return { viasGained: 0, viasLost: 0, changedLength: 0, changedNets: 0, nets: [], facts };
}
