import { clamp } from '../../../core/numbers.ts';
import type { Drawing } from '../../../problems/drawing.ts';
import type { CurvePoint, Progress } from '../../../run/result.ts';
import type { SolveProgress } from './messages.ts';

/** Messages thin out as a run goes on: without a GPU, each repaint takes a core from the solver. */
const LEAST_MS_BETWEEN_MESSAGES = 100;
const MOST_MS_BETWEEN_MESSAGES = 750;
const MS_BETWEEN_DRAWINGS = 700;
/** The solver gets at least this many times as long as the last drawing took. */
const SOLVE_TO_DRAW_RATIO = 6;

const pauseAfter = (drawingMs: number): number => Math.max(MS_BETWEEN_DRAWINGS, SOLVE_TO_DRAW_RATIO * drawingMs);

/** Passes a solver's progress on at a pace that slows neither the solver nor the page. */
export class ProgressStream {
  private readonly curve: CurvePoint[] = [];
  private best: Progress['best'];
  private isDrawn = true;
  private readonly start = performance.now();
  private nextMessage: number;
  private nextDrawing: number;

  /** `drawingMs` is what a drawing of this design took before. A run that `isBrief` is likely to end before it need say anything. */
  constructor(
    private readonly draw: (best: NonNullable<Progress['best']>) => Drawing | null,
    private readonly send: (progress: SolveProgress) => void,
    drawingMs = 0,
    isBrief = false,
  ) {
    this.nextMessage = isBrief ? this.start + MOST_MS_BETWEEN_MESSAGES : 0;
    this.nextDrawing = this.start + pauseAfter(drawingMs);
  }

  add({ phase, fraction, point, best }: Progress): void {
    if (point.vias !== null || point.lowerBound !== null) this.curve.push(point);
    if (best) [this.best, this.isDrawn] = [best, false];
    if (performance.now() < this.nextMessage) return;
    const drawing = this.drawIfDue();
    this.send({ phase, fraction, curve: this.curve, figures: this.best?.figures, drawing });
    const now = performance.now();
    this.nextMessage = now + clamp((now - this.start) / 2, LEAST_MS_BETWEEN_MESSAGES, MOST_MS_BETWEEN_MESSAGES);
  }

  private drawIfDue(): SolveProgress['drawing'] {
    const start = performance.now();
    if (!this.best || this.isDrawn || start < this.nextDrawing) return null;
    const drawing = this.draw(this.best);
    const end = performance.now();
    this.isDrawn = true;
    this.nextDrawing = end + pauseAfter(end - start);
    return drawing;
  }
}
