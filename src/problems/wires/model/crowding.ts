import { EPSILON, type Point } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import type { WireLayout } from './layout.ts';

/** Places where vias may come to stand, kept so that those of two nets can never break the clearance. */
export class ViaSpots {
  /** The least distance between the centres of two nets' vias. */
  readonly spacing: number;
  /** False on a grid so coarse that neighbouring points cannot crowd each other. */
  readonly canCrowd: boolean;
  private readonly mutuallyPassing: number;
  private readonly cells = new PointTable();
  private readonly spotsInCell: (Point & { net: number })[][] = [];

  constructor({ viaDiameter, clearance, gridPitch }: WireLayout) {
    this.spacing = Math.max(1, viaDiameter + clearance);
    this.canCrowd = gridPitch < this.spacing;
    this.mutuallyPassing = viaDiameter / 2 + clearance - 1;
  }

  add(x: number, y: number, net: number): void {
    if (!this.canCrowd) return;
    const cell = this.cells.add(Math.floor(x / this.spacing), Math.floor(y / this.spacing));
    this.spotsInCell[cell] ??= [];
    this.spotsInCell[cell].push({ x, y, net });
  }

  /** Spots so close that the wires of each pass the other do not crowd: their vias can never share a layer. */
  crowds(x: number, y: number, net: number): boolean {
    if (!this.canCrowd) return false;
    const column = Math.floor(x / this.spacing);
    const row = Math.floor(y / this.spacing);
    for (let around = 0; around < 9; around++) {
      const cell = this.cells.find(column + (around % 3) - 1, row + Math.floor(around / 3) - 1);
      if (cell < 0) continue;
      for (const spot of this.spotsInCell[cell]) {
        const distance = Math.hypot(spot.x - x, spot.y - y);
        if (spot.net !== net && distance >= this.mutuallyPassing && distance < this.spacing - EPSILON) return true;
      }
    }
    return false;
  }
}
