import { roundUp } from '../../../render/heat.ts';
import type { Endpoint } from '../../../timing/inputs/timing-analysis.ts';

const ABOUT_BINS = 18;

/** From `fromPs` up to, but without, `toPs`. */
export interface SlackBin {
  fromPs: number;
  toPs: number;
  endpoints: Endpoint[];
  countBefore: number;
}

/** Bins of a round width that cover both lists. One begins at 0, so none mixes late endpoints with timely ones. */
export function slackBins(endpoints: Endpoint[], before: Endpoint[] = []): SlackBin[] {
  let [least, most] = [Infinity, -Infinity];
  for (const { slackPs } of [...endpoints, ...before])
    [least, most] = [Math.min(least, slackPs), Math.max(most, slackPs)];
  if (least > most) return [];
  const width = roundUp(Math.max(1, (most - least) / ABOUT_BINS));
  const first = Math.floor(least / width);
  const indexOf = (slackPs: number): number => Math.floor(slackPs / width) - first;
  const bins = Array.from(
    { length: indexOf(most) + 1 },
    (_, i): SlackBin => ({ fromPs: (first + i) * width, toPs: (first + i + 1) * width, endpoints: [], countBefore: 0 }),
  );
  for (const endpoint of endpoints) bins[indexOf(endpoint.slackPs)].endpoints.push(endpoint);
  for (const { slackPs } of before) bins[indexOf(slackPs)].countBefore++;
  return bins;
}

/** Less than the last digit that the page shows. */
const LEAST_CHANGE_PS = 0.05;

export function slackChanges(
  endpoints: Endpoint[],
  before: ReadonlyMap<number, number>,
): { gained: number; lost: number } {
  const changes = endpoints.map(({ pin, slackPs }) => slackPs - (before.get(pin) ?? slackPs));
  return {
    gained: changes.filter((change) => change >= LEAST_CHANGE_PS).length,
    lost: changes.filter((change) => change <= -LEAST_CHANGE_PS).length,
  };
}
