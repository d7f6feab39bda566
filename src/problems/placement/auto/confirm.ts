import type { Snapshot } from '../../../engine/placement.ts';
import type { Placement } from '../model/placement.ts';
import type { Placer } from '../papers/placer.ts';

/** Each costs a routing of the whole chip. */
const MOST_TRIALS = 4;

const OPT_OUT = 'With confirm=false the moves are kept unchecked.';

/**
 * The best round that is no worse than the start once both are routed. `records` are the start and then each round that
 * beat all before it; of many, the last and some evenly spaced ones are tried.
 */
export async function confirmedAmong<Round extends { round: number; snapshot: Snapshot }>(
  { kernel, task, notes }: Placer,
  [start, ...records]: Round[],
): Promise<Round> {
  if (!task.routedLosses || records.length === 0) return records.at(-1) ?? start;
  const placementOf = ({ snapshot }: Round): Placement => {
    kernel.restore(snapshot);
    return kernel.placement();
  };
  const legalStart = placementOf(start);
  const stride = Math.ceil(records.length / MOST_TRIALS);
  let refusal = '';
  for (const record of records.toReversed().filter((_, i) => i % stride === 0)) {
    const losses = await task.routedLosses(placementOf(record), legalStart);
    if (!losses) {
      notes.push(`The run ended before routing had confirmed a gain, so no cell was moved for timing. ${OPT_OUT}`);
      return start;
    }
    if (losses.length === 0) {
      if (refusal) notes.push(`${refusal} Round ${record.round} is kept in its place.`);
      return record;
    }
    refusal ||= `Round ${record.round} is best on Steiner trees, but once it is routed, ${losses.join(' and ')}.`;
  }
  notes.push(`${refusal} No other round that was tried held either, so no cell was moved for timing. ${OPT_OUT}`);
  return start;
}
