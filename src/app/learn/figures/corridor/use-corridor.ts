import { useMemo } from 'react';
import { type Corridor, corridorDesign } from '../../../../examples/grid/corridor.ts';
import type { GridProblem } from '../../../../problems/grid/model/grid.ts';
import { SideFrame } from './side-frame.ts';

export interface CorridorView {
  label: string;
  frame: SideFrame;
  problem: GridProblem;
}

export function useCorridor({ title, corridor }: { title: string; corridor: Corridor }): CorridorView {
  return useMemo(
    () => ({ label: title, frame: new SideFrame(corridor), problem: corridorDesign(title, corridor).problem }),
    [title, corridor],
  );
}
