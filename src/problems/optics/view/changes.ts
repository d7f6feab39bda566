import { lengthOf } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import { sumOf } from '../../../core/numbers.ts';
import { type Changes, summarize } from '../../changes.ts';
import type { OpticsCheck } from '../check/check-optics.ts';
import { CM } from '../model/optics.ts';

/** Of each net's things, those that the others lack. */
function differences<Thing extends { net: number }>(
  own: Thing[],
  others: Thing[],
  keyOf: (thing: Thing) => unknown[],
): Map<number, Thing[]> {
  const known = new Set(others.map((thing) => `${thing.net} ${keyOf(thing)}`));
  return groupBy(
    own.filter((thing) => !known.has(`${thing.net} ${keyOf(thing)}`)),
    ({ net }) => net,
  );
}

/** A bank of modulators or detectors joins the two layers, and counts as a via. */
export function opticsChanges(now: OpticsCheck, before: OpticsCheck, netCount: number): Changes {
  const [gained, lost, own, theirs] = [
    [now.devices, before.devices],
    [before.devices, now.devices],
    [now.devices, []],
    [before.devices, []],
  ].map(([some, others]) => differences(some, others, ({ x, y }) => [x, y]));
  const moved = differences(now.edges, before.edges, ({ x1, y1, x2, y2, isLight }) => [x1, y1, x2, y2, isLight]);
  return summarize(
    Array.from({ length: netCount }, (_, net) => {
      const [viasGained, viasLost, vias, baselineVias] = [gained, lost, own, theirs].map(
        (map) => map.get(net)?.length ?? 0,
      );
      return {
        net,
        vias,
        baselineVias,
        viasGained,
        viasLost,
        changedLength: sumOf((moved.get(net) ?? []).map(lengthOf)) / CM,
      };
    }),
  );
}
