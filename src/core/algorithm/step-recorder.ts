import type { Step, Trace } from '../steps.ts';

export interface StepEntry extends Omit<Step, 'changes'> {
  /** The layers after this step. The recorder keeps only what changed. */
  layers?: Uint8Array;
  /** Look at these wires of `layers` only. */
  only?: Iterable<number>;
}

const MAX_STEPS = 3000;
/** Bounds the time and memory of recording a large layout, counted in wires compared and things shown. */
const MAX_WORK = 40_000_000;
const WORK_PER_THING = 40;

function thingsShown({ highlights, graph, table, map, draw }: StepEntry): number {
  const lit = highlights?.reduce((sum, { wires, points }) => sum + (wires?.length ?? 0) / 8 + (points?.length ?? 0), 0);
  const drawn = (graph ? graph.nodes.length + graph.edges.length : 0) + (draw?.length ?? 0);
  return (lit ?? 0) + drawn + (table ? table.rows.length * table.columns.length : 0) + (map?.values.length ?? 0) / 16;
}

export class StepRecorder {
  private steps: Step[] = [];
  private current: Uint8Array;
  private work = 0;
  private abridged = false;
  private inputShownUntil: number | undefined;

  /** On a large design, solvers record only `followedNet` in detail. */
  constructor(
    private initial: Uint8Array,
    readonly followedNet: number | null = null,
  ) {
    this.current = initial.slice();
  }

  /** This recorder, or null once it is full. */
  whileOpen(): StepRecorder | null {
    if (this.steps.length < MAX_STEPS && this.work < MAX_WORK) return this;
    this.abridge();
    return null;
  }

  /** Says that layers change without a step. */
  abridge(): void {
    this.abridged = true;
  }

  /** For a method that has moved wires, before it changes any layer. `initial` has the layers of the moved wires. */
  moveWires(initial: Uint8Array): void {
    this.rebase(initial);
    this.inputShownUntil = this.steps.length;
  }

  /** Sets the layers from which the steps start. */
  rebase(initial: Uint8Array): void {
    this.initial = initial;
    this.current = initial.slice();
  }

  restart(): void {
    this.steps = [];
    this.work = 0;
    this.abridged = false;
    this.inputShownUntil = undefined;
  }

  add(entry: StepEntry): void {
    const { layers, only, ...step } = entry;
    this.work += WORK_PER_THING * thingsShown(entry);
    const changes = layers && this.takeChanges(layers, only ?? layers.keys());
    this.steps.push(changes?.wires.length ? { ...step, changes } : step);
  }

  /** Ends the recording. Only an abridged one is brought up to `result`: otherwise the solver's own steps must get there. */
  finish(result: Uint8Array | null): Trace {
    if (this.abridged && result) {
      const line = this.steps.at(-1)?.line ?? 0;
      this.add({
        phase: 'Result',
        line,
        caption: 'The rest of the run, in one step: this is the result.',
        layers: result,
      });
    }
    return { initial: this.initial, steps: this.steps, abridged: this.abridged, inputShownUntil: this.inputShownUntil };
  }

  private takeChanges(layers: Uint8Array, wires: Iterable<number>): NonNullable<Step['changes']> {
    const changes: NonNullable<Step['changes']> = { wires: [], from: [], to: [] };
    for (const wire of wires) {
      this.work++;
      if (this.current[wire] === layers[wire]) continue;
      changes.wires.push(wire);
      changes.from.push(this.current[wire]);
      changes.to.push(layers[wire]);
      this.current[wire] = layers[wire];
    }
    this.work += 8 * changes.wires.length;
    return changes;
  }
}
