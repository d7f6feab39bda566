import type { Line, Point } from '../../core/geometry/geometry.ts';
import { runsOf, type TextRun } from '../../core/symbols.ts';
import { contains, corners, middleOf, overlaps, padded } from '../box.ts';
import { BOARD, type Palette } from '../palette.ts';
import type { Box } from '../types.ts';
import type { Ink, Paper } from './paper.ts';

const MOST_LABELS = 500;
const TEXT_SIZE = 11;
/** As shares of the text's size. */
const SCRIPT = { size: 0.8, sub: 0.22, sup: -0.3 };

interface TextStyle {
  colour?: string;
  size?: number;
  /** -1 ends the text at the point, 0 centres it there and 1 starts it there. */
  side?: number;
  /** Puts it on a rounded plate with a rim of this colour. */
  plate?: string;
  /** Shortens it to so many pixels. */
  fit?: number;
}

function sizeOf({ script }: TextRun, size: number): number {
  return script ? SCRIPT.size * size : size;
}

function pair(x: number, y: number): string {
  return `${Math.round(100 * x) / 100} ${Math.round(100 * y) / 100}`;
}

function through(points: Point[]): string {
  return points.map(({ x, y }, i) => `${i === 0 ? 'M' : 'L'}${pair(x, y)}`).join('');
}

/** A rectangle between two half circles. */
function pill({ x, y }: Point, width: number, height: number): string {
  const radius = height / 2;
  const reach = width / 2 - radius;
  const arc = `A${pair(radius, radius)} 0 0 1 `;
  const [left, right, top, bottom] = [x - reach, x + reach, y - radius, y + radius];
  return `M${pair(right, top)}${arc}${pair(right, bottom)}L${pair(left, bottom)}${arc}${pair(left, top)}Z`;
}

/** Draws in one pane, in CSS pixels. A label that would cover an earlier one is left out. */
export class Pen {
  private readonly taken: Box[] = [];
  /** Print gives way to other print, but labels lie over it. */
  private readonly printed: Box[] = [];

  constructor(
    private readonly paper: Paper,
    private readonly viewport: Box,
    readonly palette: Palette,
    private readonly labelScale = 1,
  ) {}

  sees({ x, y }: Point): boolean {
    return contains(padded(this.viewport, 16), x, y);
  }

  lines(lines: Line[], ink: Ink): void {
    // A line without length would draw no round cap.
    this.paper.shape(lines.map(({ x1, y1, x2, y2 }) => `M${pair(x1, y1)}L${pair(x2 + 0.01, y2)}`).join(''), ink);
  }

  path(points: Point[], ink: Ink): void {
    this.paper.shape(through(points), ink);
  }

  polygon(points: Point[], ink: Ink): void {
    if (points.length > 0) this.paper.shape(`${through(points)}Z`, ink);
  }

  circle(centre: Point, radius: number, ink: Ink): void {
    if (this.sees(centre)) this.paper.shape(pill(centre, 2 * radius, 2 * radius), ink);
  }

  widthOf(text: string, size = this.labelScale * TEXT_SIZE): number {
    return runsOf(text).reduce((sum, run) => sum + this.paper.widthOf(run.text, sizeOf(run, size)), 0);
  }

  /** Text that lies in the scene. `axes` are the steps on screen for a pixel to its right, and for one down. */
  print(text: string, at: Point, size: number, axes: number[]): void {
    const [along, down] = [this.widthOf(text, size) / 2, 0.35 * size];
    const [across, high] = [0, 1].map((axis) => Math.abs(axes[axis]) * along + Math.abs(axes[2 + axis]) * down);
    const box = { minX: at.x - across, minY: at.y - high, maxX: at.x + across, maxY: at.y + high };
    if (!this.sees(at) || this.printed.some((other) => overlaps(box, other))) return;
    this.printed.push(box);
    this.paper.text(text, at, size, BOARD.text, axes);
  }

  /** Whether a label would lie wholly in the pane, and clear of the others. */
  fits(text: string, at: Point, style: TextStyle): boolean {
    const box = this.boxOf(text, at, style);
    return corners(box).every(([x, y]) => contains(this.viewport, x, y)) && this.isFree(box);
  }

  /** Says whether there was room. */
  label(whole: string, at: Point, style: TextStyle = {}): boolean {
    const { colour = this.palette.text, plate, fit } = style;
    const size = this.labelScale * (style.size ?? TEXT_SIZE);
    if (!this.sees(at) || this.taken.length >= MOST_LABELS) return false;
    const share = fit ? fit / this.widthOf(whole, size) : 1;
    const text = share < 1 ? `${whole.slice(0, Math.floor(share * whole.length) - 1)}…` : whole;
    const box = this.boxOf(text, at, style);
    if (!this.isFree(box)) return false;
    this.taken.push(box);

    const centre = middleOf(box);
    const outline = plate && pill(centre, box.maxX - box.minX, box.maxY - box.minY);
    if (outline) this.paper.shape(outline, { fill: this.palette.ground, stroke: plate, width: 1.5 });
    let left = centre.x - this.widthOf(text, size) / 2;
    for (const run of runsOf(text)) {
      const width = this.paper.widthOf(run.text, sizeOf(run, size));
      const y = at.y + (run.script ? SCRIPT[run.script] * size : 0);
      this.paper.text(run.text, { x: left + width / 2, y }, sizeOf(run, size), colour);
      left += width;
    }
    return true;
  }

  private boxOf(text: string, at: Point, { size: given = TEXT_SIZE, side = 0, plate }: TextStyle): Box {
    const size = this.labelScale * given;
    const height = size + (plate ? 7 : 0);
    const width = Math.max(plate ? height : 0, this.widthOf(text, size) + (plate ? 10 : 2));
    const [minX, minY] = [at.x + ((side - 1) * width) / 2, at.y - height / 2];
    return { minX, minY, maxX: minX + width, maxY: minY + height };
  }

  private isFree(box: Box): boolean {
    return !this.taken.some((other) => overlaps(box, other));
  }
}
