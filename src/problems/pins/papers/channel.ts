import { coverCounts } from '../../../core/numbers.ts';
import type { PinProblem } from '../../wires/model/layout.ts';

export const NO_NET = -1;

/** Per net, the columns in which it has a pin, from left to right and without repeats. */
export function pinColumns({ netNames, top, bottom }: PinProblem): number[][] {
  const columns = netNames.map((): number[] => []);
  top.forEach((upper, column) => {
    for (const net of new Set([upper, bottom[column]])) if (net !== NO_NET) columns[net].push(column);
  });
  return columns;
}

/** Per column, the nets that need a track there. */
export function densityProfile(channel: PinProblem): number[] {
  const spans = pinColumns(channel).filter(({ length }) => length > 1);
  return coverCounts(spans, channel.top.length);
}

/** No routing within the channel, with a layer per direction, has fewer tracks. */
export function channelDensity(channel: PinProblem): number {
  return densityProfile(channel).reduce((most, count) => Math.max(most, count), 0);
}
