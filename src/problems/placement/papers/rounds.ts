/** The loop that all of the thesis's methods share. */

import type { SettingSpecs, ValuesOf } from '../../../core/settings.ts';
import { percent } from '../../../core/words.ts';
import type { PlacementTask } from '../model/task.ts';
import type { Measures, Placer } from './placer.ts';
import { threeDigits } from './trace.ts';

export const loopOptions = {
  rounds: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 20,
    label: 'Rounds',
    help: 'The most rounds of each loop: max_it.',
  },
  'max-signal-growth': {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.04,
    label: 'Signal growth',
    help: 'A round that leaves the signal nets longer than the input’s by more than this share is undone, and ends its loop: SWImax.',
  },
  'max-density-growth': {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.005,
    label: 'Density growth',
    help: 'Likewise for a rise in the density penalty: PDImax.',
  },
} as const satisfies SettingSpecs;

export type LoopOptions = ValuesOf<typeof loopOptions>;

export const NEEDS_TIMING = ['a cell library, and an SDC with a clock'];

export function timingRefusal({ timer }: PlacementTask): string | null {
  return timer ? null : 'It needs slacks. Give the Liberty files, and an SDC that constrains some path.';
}

/** How good a placement is, to one method. */
export interface Standing {
  /** Less is better. Infinity if it may not be the result. */
  cost: number;
  /** Such as "TNS is -12 ps". */
  text: string;
  /** What the method lowers, for its curve. */
  name: string;
  value: number;
}

export interface Loop {
  name: string;
  /** The lines of its pseudocode that test the limits, and that return the best round. */
  lines: { limits: number; best: number };
  /** Its share of the run, for the progress bar. */
  span: [from: number, to: number];
  /** Moves cells. False if a further round could change nothing. */
  round(): boolean;
  judge(measures: Measures): Standing;
}

function brokenLimit({ signal, penalty }: Measures, start: Measures, options: LoopOptions): string | null {
  if (signal > (1 + options['max-signal-growth']) * start.signal)
    return `Signal length has grown by ${percent(signal / start.signal - 1)}, beyond SWImax`;
  if (penalty > start.penalty + options['max-density-growth'])
    return `The density penalty has grown by ${threeDigits(penalty - start.penalty)}, beyond PDImax`;
  return null;
}

/** Runs a loop, and leaves the placer at its best round, which may be its start. */
export async function runLoop(placer: Placer, loop: Loop, options: LoopOptions): Promise<void> {
  const { kernel, trace, run } = placer;
  const { name, lines, span } = loop;
  const first = loop.judge(placer.measure());
  let best = { ...first, round: 0, snapshot: kernel.snapshot() };
  const curvesOf = ({ name: aim, value }: Standing, { signal, abus }: Measures): Record<string, number> => ({
    [`${aim}, %`]: (100 * value) / first.value,
    'Signal length, %': (100 * signal) / placer.start.signal,
    'Peak density, %': (100 * abus[0]) / placer.start.abus[0],
  });
  for (let round = 1; round <= options.rounds && !(await run.shouldStop()); round++) {
    run.progress({ phase: name, fraction: span[0] + ((span[1] - span[0]) * (round - 1)) / options.rounds });
    Object.assign(trace, { round, phase: `${name} ${round}` });
    if (!loop.round()) break;
    const measures = placer.measure();
    const broken = brokenLimit(measures, placer.start, options);
    if (broken) {
      placer.notes.push(`${name} ended in round ${round}, which was undone. ${broken}.`);
      trace.add(() => ({ line: lines.limits, caption: `${broken}, so this round does not count, and the loop ends.` }));
      break;
    }
    const standing = loop.judge(measures);
    const isBest = standing.cost < best.cost;
    if (isBest) best = { ...standing, round, snapshot: kernel.snapshot() };
    trace.add(() => ({
      line: lines.limits,
      caption: `After round ${round}, ${standing.text}${isBest ? ', the best so far' : ''}. Signal length and density are within their limits.`,
      curve: curvesOf(standing, measures),
    }));
  }
  kernel.restore(best.snapshot);
  trace.phase = `${name}, result`;
  trace.add(() => ({
    line: lines.best,
    caption: `${best.round > 0 ? `Round ${best.round} was the best` : 'No round did better than the start'}: ${best.text}.`,
  }));
}
