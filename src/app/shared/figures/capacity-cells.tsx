/** The columns of the layers table that hold a layer against its capacity. */
import type { ReactNode } from 'react';
import { digits } from '../../../core/words.ts';
import type { LayerUse } from '../../../problems/grid/view/layer-use.ts';
import { NO_VALUE } from '../format.ts';

const rounded = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 2, notation: 'compact' });
const share = (part: number): string => `${Math.round(100 * part)}%`;
const isPriced = (uses: LayerUse[]): boolean => uses[0].trackWorth !== null;

export function CapacityHeadings({ uses }: { uses: LayerUse[] }): ReactNode {
  return (
    <>
      <th scope="col" title="The tracks in use against the capacity, over all edges of the layer">
        Used
      </th>
      {isPriced(uses) && <th scope="col">+1 track</th>}
    </>
  );
}

export function CapacityCells({ use: { used, capacity, fullShare, trackWorth } }: { use: LayerUse }): ReactNode {
  const title = `${digits(Math.round(used))} of ${digits(capacity)} tracks; ${share(fullShare)} of the edges are full`;
  const saved = Math.round(trackWorth ?? 0);
  return (
    <>
      <td title={title}>{capacity > 0 ? share(used / capacity) : NO_VALUE}</td>
      {trackWorth !== null && <td>{capacity === 0 ? NO_VALUE : saved > 0 ? `−${rounded.format(saved)}` : 0}</td>}
    </>
  );
}

export function CapacityNote({ uses }: { uses: LayerUse[] }): ReactNode {
  return (
    <p className="note">
      {isPriced(uses)
        ? '“+1 track” is the vias that one more track on every edge of the layer would save. It is an estimate from the run’s prices, not a solve, and runs high.'
        : 'A result of auto for fewest vias also tells what one more track would save.'}
    </p>
  );
}
