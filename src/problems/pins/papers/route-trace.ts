import type { Run } from '../../../core/algorithm/run.ts';
import { StepRecorder } from '../../../core/algorithm/step-recorder.ts';
import { entryOf } from '../../../core/groups.ts';
import type { Step, Stroke } from '../../../core/steps.ts';
import { columnsNamed } from './step-places.ts';
import { inLayoutUnits, type Wire } from './wiring.ts';

export type StepDescription = Omit<Step, 'changes' | 'draw' | 'erase'>;

function keyOf({ layer, from, to }: Wire): string {
  return `${layer} ${from} ${to}`;
}

/** The steps of one attempt at routing, held back until the attempt is chosen. It turns wires into strokes. */
export class RouteTrace {
  private readonly recorder: StepRecorder | null;
  /** Per net, the id of each stroke on show. */
  private readonly shown = new Map<number, Map<string, number>>();
  private nextId = 0;

  constructor(private readonly run: Run) {
    this.recorder = run.steps && new StepRecorder(new Uint8Array(0));
  }

  /** Null unless recording, so `trace.open?.draw(…)` builds nothing when off or full. */
  get open(): RouteTrace | null {
    return this.recorder?.whileOpen() ? this : null;
  }

  /** A step that adds `wires`. */
  draw(description: StepDescription, wires: Wire[] = []): void {
    this.recorder?.add({ ...description, draw: this.newStrokes(wires) });
  }

  /** A step after which `nets` have exactly `wires`. */
  redraw(description: StepDescription, nets: Iterable<number>, wires: Wire[]): void {
    const kept = new Set(wires.map((wire) => `${wire.net} ${keyOf(wire)}`));
    const erase: number[] = [];
    for (const net of nets) {
      const strokes = this.strokesOf(net);
      for (const [key, id] of strokes) {
        if (kept.has(`${net} ${key}`)) continue;
        erase.push(id);
        strokes.delete(key);
      }
    }
    this.recorder?.add({ ...description, erase, draw: this.newStrokes(wires) });
  }

  /** A step after which exactly `wires` are on show, even if the trace is full. */
  redrawAll(description: StepDescription, wires: Wire[]): void {
    if (this.recorder) this.redraw(description, [...this.shown.keys()], wires);
  }

  /** Shows every step so far at one line, for a method that calls the router as a whole. */
  moveToLine(line: number): void {
    for (const step of this.recorder?.finish(null).steps ?? []) step.line = line;
  }

  /** Hands the steps to the run. Only a trace that filled up is brought up to `result`. */
  publish(result: Wire[]): void {
    const target = this.run.steps;
    if (!this.recorder || !target) return;
    const { steps, abridged } = this.recorder.finish(null);
    if (abridged) {
      const caption = 'The rest of the routing, in one step.';
      this.redrawAll({ phase: 'Result', line: steps.at(-1)?.line ?? 0, caption }, result);
      target.abridge();
    }
    for (const step of this.recorder.finish(null).steps)
      target.add({ ...step, names: [...columnsNamed(step), ...(step.names ?? [])] });
  }

  private strokesOf(net: number): Map<string, number> {
    return entryOf(this.shown, net, () => new Map());
  }

  private newStrokes(wires: Wire[]): Stroke[] {
    return wires.flatMap((wire) => {
      const strokes = this.strokesOf(wire.net);
      if (strokes.has(keyOf(wire))) return [];
      const id = this.nextId++;
      strokes.set(keyOf(wire), id);
      return { id, net: wire.net, layer: wire.layer, from: inLayoutUnits(wire.from), to: inLayoutUnits(wire.to) };
    });
  }
}
