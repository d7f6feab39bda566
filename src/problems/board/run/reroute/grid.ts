import type { Line } from '../../../../core/geometry/geometry.ts';
import type { Corner } from '../../model/board.ts';
import { type Rows, scanBody } from '../../model/scan.ts';
import type { Obstacle } from './obstacles.ts';

/** What a step costs beyond its length, in lengths. A track is shoved aside more easily than led round. */
export const [FREE, BESIDE, ACROSS, BLOCKED] = [0, 2, 12, 255];

const MAX_CELLS = 90_000;
/** In nanometres: bends get round coordinates. */
const ROUND = 5000;

/** The tolls in a box, on several sheets: one for each layer that a track may take, and one for vias. */
export class Grid implements Rows {
  readonly pitch: number;
  readonly first: number;
  readonly last: number;
  readonly width: number;
  /** The cells of one sheet. */
  readonly size: number;
  readonly tolls: Uint8Array;
  private readonly left: number;

  /** `pitch` holds if the box is not too large for it. */
  constructor(box: Line, pitch: number, sheets: number) {
    const least = Math.sqrt(((box.x2 - box.x1) * (box.y2 - box.y1)) / MAX_CELLS);
    this.pitch = ROUND * Math.ceil(Math.max(pitch, least) / ROUND);
    [this.left, this.first, this.last] = [box.x1, box.y1, box.y2].map((at) => Math.round(at / this.pitch));
    const width = Math.round(box.x2 / this.pitch) - this.left + 1;
    this.width = width;
    this.size = width * (this.last - this.first + 1);
    const tolls = new Uint8Array(sheets * this.size);
    this.tolls = tolls;
    for (let end = this.size; end <= tolls.length; end += this.size)
      tolls.fill(BLOCKED, end - this.size, end - this.size + width).fill(BLOCKED, end - width, end);
    for (let cell = width; cell < tolls.length; cell += width) tolls[cell] = tolls[cell - 1] = BLOCKED;
  }

  placeOf(cell: number): Corner {
    const row = Math.floor((cell % this.size) / this.width);
    return [((cell % this.width) + this.left) * this.pitch, (row + this.first) * this.pitch];
  }

  /** In cells from the first. */
  offsetOf(at: Corner): Corner {
    return [at[0] / this.pitch - this.left, at[1] / this.pitch - this.first];
  }

  /** The four cells round a place; none outside the box. */
  cellsAt(at: Corner, sheet: number): number[] {
    const x = Math.floor(at[0] / this.pitch) - this.left;
    const y = Math.floor(at[1] / this.pitch) - this.first;
    if (x < 0 || x + 1 >= this.width || y < 0 || y + this.first >= this.last) return [];
    const cell = sheet * this.size + y * this.width + x;
    return [cell, cell + 1, cell + this.width, cell + this.width + 1];
  }

  /** For copper of this radius. */
  block(sheet: number, obstacle: Obstacle, radius: number, mayYield: boolean): void {
    // A step between two free cells cuts a little into a round obstacle.
    this.raise(sheet, obstacle, radius + this.pitch / 10, mayYield ? BESIDE : BLOCKED);
    if (mayYield) this.raise(sheet, obstacle, (radius - obstacle.radius) / 2, ACROSS);
  }

  private raise(sheet: number, obstacle: Obstacle, by: number, toll: number): void {
    const { pitch, left, first, width, size, tolls } = this;
    const { count, row, left: from, right: to } = scanBody(obstacle, this, by);
    for (let i = 0; i < count; i++) {
      const start = sheet * size + (row[i] - first) * width;
      const end = (start + Math.min(width, Math.floor(to[i] / pitch) - left + 1)) | 0;
      for (let cell = (start + Math.max(0, Math.ceil(from[i] / pitch) - left)) | 0; cell < end; cell++)
        tolls[cell] = Math.max(tolls[cell], toll);
    }
  }
}
