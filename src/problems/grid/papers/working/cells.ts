import type { StepTable, Tone } from '../../../../core/steps.ts';
import { type Cell, rowOf } from '../../../../core/working.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';

/** A layer of a GCell edge in the kernel, with its capacity and demand in tracks. */
export interface Slot {
  slot: number;
  capacity: number;
  demand: number;
}

export function slotAt({ arena, widths }: GridKernel, slot: number): Slot {
  const capacity = arena.capacities[slot] / widths.partsPerTrack;
  return { slot, capacity, demand: capacity - arena.rooms[slot] / widths.partsPerTrack };
}

/** An edge in cross-section: a row for each of its open layers, the highest first. */
export function crossSection(
  kernel: GridKernel,
  edge: number,
  { title, note, columns }: Omit<StepTable, 'rows'>,
  cellsOf: (slot: Slot) => Cell[],
): StepTable {
  const rows = kernel.ports.open[edge & 1].toReversed().flatMap((layer) => {
    const slot = kernel.resources.slotOf(edge, layer);
    const about = { slots: [edge * kernel.ports.layerCount + layer] };
    return slot < 0 ? [] : [rowOf([layer + 1, ...cellsOf(slotAt(kernel, slot))], about)];
  });
  return { title, note, columns: ['Layer', ...columns], rows };
}

/** Lights an edge on the layers of its cross-section. */
export function slotsOf({ rows }: StepTable): { tone: Tone; label: string; slots: number[] } {
  return { tone: 'focus', label: 'This edge', slots: rows.flatMap(({ about }) => about?.slots ?? []) };
}
