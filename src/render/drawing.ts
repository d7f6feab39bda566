import type { Antennas } from '../problems/grid/view/antennas.ts';
import type { TimingAnalysis } from '../timing/inputs/timing-analysis.ts';
import type { GridContent, LayoutContent } from './content.ts';

export interface GridDrawing extends GridContent {
  /** Per slot, in vias per track. */
  prices?: Float32Array | null;
  /** Of these routes, for a design with a cell library. A best result so far has none. */
  timing?: TimingAnalysis;
  /** Under an antenna limit. */
  antennas?: Antennas;
}

/** A design or a result, as the page holds it. */
export type Drawing = GridDrawing | LayoutContent;
