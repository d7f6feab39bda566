import type { IntList } from '../../../core/int-list.ts';
import { type Changes, type NetChange, summarize } from '../../changes.ts';
import { NetCopper } from '../check/net-copper.ts';
import type { Grid, Route } from '../model/grid.ts';

/** How many items of `own` are not in `others`. `marks` is all 0, before and after. */
function countMissing(own: IntList, others: IntList, marks: Uint8Array): number {
  let missing = 0;
  for (let i = 0; i < others.length; i++) marks[others.items[i]] = 1;
  for (let i = 0; i < own.length; i++) missing += 1 - marks[own.items[i]];
  for (let i = 0; i < others.length; i++) marks[others.items[i]] = 0;
  return missing;
}

/** A via counts once per layer crossed, as in the figures. */
export function routeChanges(grid: Grid, route: Route, baseline: Route): Changes {
  const [now, before] = [new NetCopper(grid), new NetCopper(grid)];
  const marks = new Uint8Array(grid.capacity.length);
  const changeOf = (net: number): NetChange => {
    now.load(route, net);
    before.load(baseline, net);
    return {
      net,
      vias: now.vias.length,
      baselineVias: before.vias.length,
      viasGained: countMissing(now.vias, before.vias, marks),
      viasLost: countMissing(before.vias, now.vias, marks),
      changedLength: countMissing(now.slots, before.slots, marks),
    };
  };
  return summarize(Array.from({ length: route.firstSegment.length - 1 }, (_, net) => changeOf(net)));
}
