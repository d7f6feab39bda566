import type { Point } from '../../core/geometry/geometry.ts';
import type { Rect } from '../projection.ts';

export const FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";
export const FONT_WEIGHT = 560;

/** Lines have round ends and joins. */
export interface Ink {
  fill?: string;
  stroke?: string;
  width?: number;
  opacity?: number;
  dashed?: boolean;
}

/** What a pen draws on, in CSS pixels: the canvas over the scene, or an SVG file. */
export interface Paper {
  /** `outline` is SVG path data. */
  shape(outline: string, ink: Ink): void;
  /** Centred on the point, and slanted by the four numbers of a matrix. */
  text(text: string, at: Point, size: number, colour: string, axes?: number[]): void;
  widthOf(text: string, size: number): number;
  /** Cuts off what `draw` puts outside the rectangle. */
  within(rect: Rect, draw: () => void): void;
  faded(opacity: number, draw: () => void): void;
}

export function dashesOf({ width = 1, dashed }: Ink): number[] {
  return dashed ? [2 * width, 2.5 * width] : [];
}

export function canvasContext(): CanvasRenderingContext2D {
  // This keeps the canvas off the GPU, where an emulated one is slower and leaves stale strokes behind.
  return document.createElement('canvas').getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
}

export class CanvasPaper implements Paper {
  private opacity = 1;

  constructor(private readonly context: CanvasRenderingContext2D) {}

  shape(outline: string, ink: Ink): void {
    const { context } = this;
    const { fill, stroke, width = 1, opacity = 1 } = ink;
    const path = new Path2D(outline);
    Object.assign(context, {
      globalAlpha: opacity * this.opacity,
      lineWidth: width,
      lineCap: 'round',
      lineJoin: 'round',
    });
    context.setLineDash(dashesOf(ink));
    if (fill) {
      context.fillStyle = fill;
      context.fill(path);
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.stroke(path);
    }
  }

  text(text: string, { x, y }: Point, size: number, colour: string, [a, b, c, d] = [1, 0, 0, 1]): void {
    this.context.save();
    this.context.transform(a, b, c, d, x, y);
    this.setFont(size);
    Object.assign(this.context, { globalAlpha: 1, textAlign: 'center', textBaseline: 'middle', fillStyle: colour });
    this.context.fillText(text, 0, 0.5);
    this.context.restore();
  }

  widthOf(text: string, size: number): number {
    this.setFont(size);
    return this.context.measureText(text).width;
  }

  within({ x, y, width, height }: Rect, draw: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    draw();
    context.restore();
  }

  faded(opacity: number, draw: () => void): void {
    this.opacity = opacity;
    draw();
    this.opacity = 1;
  }

  private setFont(size: number): void {
    this.context.font = `${FONT_WEIGHT} ${size}px ${FONT_FAMILY}`;
  }
}
