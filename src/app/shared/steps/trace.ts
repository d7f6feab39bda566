/** A *position* in a trace is the number of steps taken: 0 is the input, and position p shows step p − 1. */
import type { Stroke, Trace } from '../../../core/steps.ts';

export interface Phase {
  name: string;
  /** The position that shows its first step. */
  start: number;
}

/** Runs of steps with one phase name. A name recurs when the algorithm comes back to it. */
export function phasesOf({ steps }: Trace): Phase[] {
  const changes = steps.flatMap(({ phase }, i) =>
    phase === steps[i - 1]?.phase ? [] : [{ name: phase, start: i + 1 }],
  );
  return [{ name: 'Input', start: 0 }, ...changes];
}

export function nextPhaseStart(trace: Trace, position: number): number {
  return phasesOf(trace).find(({ start }) => start > position)?.start ?? trace.steps.length;
}

/** The start of this phase, or from there, of the one before. */
export function previousPhaseStart(trace: Trace, position: number): number {
  return phasesOf(trace).findLast(({ start }) => start < position)?.start ?? 0;
}

export function strokesAt({ steps }: Trace, position: number): Stroke[] {
  const laid = new Map<number, Stroke>();
  for (const { draw = [], erase = [] } of steps.slice(0, position)) {
    for (const id of erase) laid.delete(id);
    for (const stroke of draw) laid.set(stroke.id, stroke);
  }
  return [...laid.values()];
}

/** By name, the points that the steps add to each curve. */
export function curvesOf({ steps }: Trace): Map<string, [position: number, value: number][]> {
  const curves = new Map<string, [number, number][]>();
  steps.forEach(({ curve = {} }, i) => {
    for (const [name, value] of Object.entries(curve)) {
      if (!curves.has(name)) curves.set(name, []);
      if (Number.isFinite(value)) curves.get(name)?.push([i + 1, value]);
    }
  });
  return curves;
}
