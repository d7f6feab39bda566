/** The difference view in numbers. It needs neither three.js nor a DOM, so that a worker can count. */

import { lengthOf } from '../core/geometry/geometry.ts';
import type { IntList } from '../core/int-list.ts';
import { NetCopper } from '../problems/grid/check/net-copper.ts';
import type { Grid, Route } from '../problems/grid/model/grid.ts';
import { unitOf, type WireLayout } from '../problems/wires/model/layout.ts';
import { routingBodies } from '../problems/wires/view/bodies.ts';
import { type Body, groupBodies } from './body.ts';
import { compareNet } from './difference.ts';

const MOST_NETS_LISTED = 25;

interface Counts {
  viasGained: number;
  viasLost: number;
  /** Of wire that the baseline has on another layer, or not at all; in the units of the figures. */
  changedLength: number;
}

export interface NetChange extends Counts {
  net: number;
  vias: number;
  baselineVias: number;
}

export interface Changes extends Counts {
  changedNets: number;
  /** Those that differ most: by their number of vias, then by vias gained and lost, then by wire. */
  nets: NetChange[];
}

function summarize(all: NetChange[]): Changes {
  const changed = all.filter(({ viasGained, viasLost, changedLength }) => viasGained + viasLost + changedLength > 0);
  const total = (key: keyof Counts): number => changed.reduce((sum, net) => sum + net[key], 0);
  changed.sort(
    (a, b) =>
      Math.abs(b.vias - b.baselineVias) - Math.abs(a.vias - a.baselineVias) ||
      b.viasGained + b.viasLost - a.viasGained - a.viasLost ||
      b.changedLength - a.changedLength,
  );
  return {
    viasGained: total('viasGained'),
    viasLost: total('viasLost'),
    changedLength: total('changedLength'),
    changedNets: changed.length,
    nets: changed.slice(0, MOST_NETS_LISTED),
  };
}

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

export function layoutChanges(layout: WireLayout, baseline: WireLayout): Changes {
  const [now, before] = [layout, baseline].map((own) => groupBodies(routingBodies(own), ({ net }) => net));
  const countVias = (bodies: Body[] = []): number => bodies.filter(({ kind }) => kind === 'via').length;
  const changeOf = (net: number): NetChange => {
    const marked = groupBodies(compareNet(now.get(net) ?? [], before.get(net) ?? []), ({ change }) => change);
    const length = marked.get('new')?.reduce((sum, body) => sum + lengthOf(body), 0) ?? 0;
    return {
      net,
      vias: countVias(now.get(net)),
      baselineVias: countVias(before.get(net)),
      viasGained: countVias(marked.get('new')),
      viasLost: countVias(marked.get('lost')),
      changedLength: Math.round(length) / unitOf(layout),
    };
  };
  return summarize(layout.netNames.map((_, net) => changeOf(net)));
}
