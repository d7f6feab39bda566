import type { ReactNode } from 'react';
import type { Things } from '../../../core/steps.ts';
import { tenths } from './tenths.ts';
import { type TimingPath, thingsOfStage } from './timing-path.ts';
import './timing.css';

/** A cell with a smaller share of the strip has no room for its name. */
const LEAST_NAMED = 0.04;

interface PathStripProps {
  path: TimingPath;
  onLight: (things: Things | null) => void;
  onVisit: (things: Things) => void;
}

/** A path along its time: each cell and wire as long as its delay, and a mark at the required time. */
export function PathStrip({ path: { stages, endpoint }, onLight, onVisit }: PathStripProps): ReactNode {
  const times = [endpoint.requiredPs, ...stages.map(({ arrivalPs }) => arrivalPs)];
  const [startPs, endPs] = [Math.min(...times), Math.max(...times)];
  const shareOf = (ps: number): number => ps / (endPs - startPs || 1);
  const placeOf = (ps: number): string => `${100 * shareOf(ps - startPs)}%`;
  return (
    <figure className="path-strip note numeric" aria-label="Delays along the path">
      <div>
        {stages.slice(1).map(({ pin, name, cell, connection, arrivalPs }, before) => {
          const fromPs = stages[before].arrivalPs;
          const share = shareOf(arrivalPs - fromPs);
          const things = thingsOfStage(stages, before + 1);
          return (
            <button
              key={pin}
              type="button"
              className={connection ? 'wire-delay' : 'cell-delay clip'}
              style={{ left: placeOf(fromPs), width: `${100 * Math.max(0, share)}%` }}
              title={`${connection ? 'Wire' : cell} to ${name}: ${tenths(arrivalPs - fromPs)} ps`}
              tabIndex={-1}
              onPointerEnter={() => onLight(things)}
              onPointerLeave={() => onLight(null)}
              onClick={() => onVisit(things)}
            >
              {!connection && share > LEAST_NAMED && cell}
            </button>
          );
        })}
        <span className="required-time" style={{ left: placeOf(endpoint.requiredPs) }} />
      </div>
      <figcaption className="row">
        {tenths(startPs)} ps
        <span className="grow row path-key">
          <i className="cell-delay" /> cell <i className="wire-delay" /> wire <i className="required-time" /> required
        </span>
        {tenths(endPs)} ps
      </figcaption>
    </figure>
  );
}
