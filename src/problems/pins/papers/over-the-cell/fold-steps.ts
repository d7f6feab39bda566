import type { Highlight } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import type { RouteTrace } from '../route-trace.ts';
import { namedTrack } from '../step-places.ts';
import { inLayoutUnits, type Wire } from '../wiring.ts';
import type { Fold, Pair } from './fold.ts';

export const FOLD_LINE = 'from the top, merge each track with the next on layers 1 and 3, unless their vias clash';

/** Steps draw the channel at its final height throughout. */
export function squeezed(fold: Fold): string {
  return fold.tracks < fold.unfolded.tracks ? ', drawn closer together here' : '';
}

function describePair({ netNames }: PinProblem, { tracks, clash }: Pair): string {
  const [upper, lower] = tracks.map(([{ from }]) => from[1]);
  if (lower) return `Tracks ${upper} and ${lower} become one, on layers 1 and 3.`;
  if (!clash) return `Track ${upper} is the last, and stays alone.`;
  const [a, b] = clash.nets.map((net) => netNames[net]);
  const cause = a === b ? `net ${a} would need a via from layer 1 to 3` : `the vias of nets ${a} and ${b} would meet`;
  return `Track ${upper} stays alone: with the next, ${cause} in column ${clash.column + 1}.`;
}

/** A step for each track of the result. `others` are the wires on show outside the channel. */
export function recordFold(trace: RouteTrace, pins: PinProblem, fold: Fold, others: Wire[], line: number): void {
  for (const [i, pair] of fold.pairs.entries()) {
    if (!trace.open) return;
    const y = fold.tracks - i;
    const total = i === fold.tracks - 1 ? ` The channel has ${counted(fold.tracks, 'track')}.` : '';
    const highlights: Highlight[] = pair.clash
      ? [{ tone: 'bad', label: 'Clash', points: [inLayoutUnits([pair.clash.column, y])] }]
      : [];
    const names = pair.tracks.map(([{ from, to }], second) => namedTrack(from[1], [second ? to[0] : from[0], y]));
    const step = { phase: 'Folding', line, caption: describePair(pins, pair) + total, highlights, names };
    trace.redrawAll(step, [...others, ...fold.wires(undefined, i + 1)]);
  }
}
