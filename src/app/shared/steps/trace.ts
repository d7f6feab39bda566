/** A *position* in a trace is the number of steps taken: 0 is the input, and position p shows step p − 1. */
import { groupBy } from '../../../core/groups.ts';
import type { Stroke, Trace } from '../../../core/steps.ts';
import { digits } from '../../../core/words.ts';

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

/** A phase that comes this often is listed once. */
const LEAST_FOLDED = 3;

/** A phase with all its repeats, such as the rounds of a loop. It starts with the first. */
export interface Fold extends Phase {
  repeats: Phase[];
}

/** What the repeats of a phase have in common: all but their numbers, or the name of a net. */
function stemOf({ name }: Phase): string {
  return name.replace(/^Net [^:]+/, 'Net').replace(/ \S*\d[^\s:,]*/g, '');
}

export function foldsOf(trace: Trace): Fold[] {
  const folds = [...groupBy(phasesOf(trace), stemOf)].flatMap(([stem, phases]) => {
    if (phases.length < LEAST_FOLDED) return phases.map((phase) => ({ ...phase, repeats: [phase] }));
    const repeats = phases.map(({ name, start }, i) => ({ name: name === stem ? `${name} ${i + 1}` : name, start }));
    return [{ name: `${stem} × ${digits(phases.length)}`, start: phases[0].start, repeats }];
  });
  return folds.sort((a, b) => a.start - b.start);
}

/** Among phases, this leads to the next repeat, and among folds past all repeats. */
export function nextStart(phases: Phase[], position: number): number {
  return phases.find(({ start }) => start > position)?.start ?? Infinity;
}

/** The start of this phase, or from there, of the one before. */
export function previousStart(phases: Phase[], position: number): number {
  return phases.findLast(({ start }) => start < position)?.start ?? 0;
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
