import type { Fault } from '../../../core/faults.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import type { WireLayout } from '../model/layout.ts';
import { unpackVias, type ViaRecord } from '../model/records.ts';
import type { WireRules } from '../model/rules.ts';
import { faultAt } from './copper.ts';

/** Vias that stand where none may, or span what none may. */
export function findViaFaults(layout: WireLayout, rules: WireRules, input: WireLayout): Fault[] {
  const pins = new PointTable();
  for (const { x, y, strip } of layout.pins) if (!strip) pins.add(x, y);
  const existing = new PointTable();
  if (rules.existingSitesOnly) for (const { x, y, net } of unpackVias(input.vias)) existing.add(x, y, net);

  const offence = ({ x, y, net, low, high }: ViaRecord): string | null => {
    const { gridPitch } = layout;
    if (pins.find(x, y) >= 0) return 'stands on a pin';
    if (gridPitch !== 0 && (x % gridPitch !== 0 || y % gridPitch !== 0)) return 'stands off the grid';
    if (rules.existingSitesOnly && existing.find(x, y, net) < 0) return 'stands where the input has none';
    if (high >= rules.layerCount) return `reaches layer ${high + 1} of ${rules.layerCount}`;
    if (rules.adjacentViasOnly && high > low + 1)
      return `joins layers ${low + 1} and ${high + 1}, which are not adjacent,`;
    return null;
  };
  return unpackVias(layout.vias).flatMap((via) => {
    const what = offence(via);
    return what ? [faultAt(layout, 'via', [via.net], via, `A via of net ${layout.netNames[via.net]} ${what}`)] : [];
  });
}
