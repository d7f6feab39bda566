import type { CSSProperties, ReactNode } from 'react';
import { counted, digits } from '../../../core/words.ts';
import type { SlackBin } from './slack-bins.ts';
import './timing.css';

/** The label of 0 stays clear of those at the ends between these shares of the axis. */
const ZERO_FITS = { from: 0.11, to: 0.8 };

interface SlackHistogramProps {
  bins: SlackBin[];
  /** Whether to outline each bin's count in the input. */
  showsBefore: boolean;
  chosen?: SlackBin;
  onChoose: (bin: SlackBin) => void;
}

export function rangeText({ fromPs, toPs }: SlackBin): string {
  return `${digits(fromPs)} to ${digits(toPs)} ps`;
}

/** Endpoints by slack, the worst on the left. Each bar is a button. */
export function SlackHistogram({ bins, showsBefore, chosen, onChoose }: SlackHistogramProps): ReactNode {
  const most = Math.max(...bins.map(({ endpoints, countBefore }) => Math.max(endpoints.length, countBefore)));
  const heightOf = (count: number): CSSProperties => ({ height: `${(100 * count) / most}%` });
  const [start, end] = [bins[0].fromPs, bins[bins.length - 1].toPs];
  const zero = -start / (end - start);
  return (
    <figure className="histogram numeric" aria-label="Endpoints by slack">
      <figcaption className="row note">
        <span className="grow">Endpoints by slack (peak {digits(most)})</span>
        {showsBefore && <span className="histogram-key">input</span>}
      </figcaption>
      <div className="histogram-bars">
        {bins.map((bin) => {
          const count = bin.endpoints.length;
          const before = showsBefore ? `, ${digits(bin.countBefore)} in the input` : '';
          const label = `${rangeText(bin)}: ${counted(count, 'endpoint')}${before}`;
          return (
            <button
              type="button"
              key={bin.fromPs}
              aria-label={label}
              title={label}
              aria-pressed={bin === chosen}
              disabled={count === 0}
              onClick={() => onChoose(bin)}
            >
              {count > 0 && <span className={bin.fromPs < 0 ? 'bar late' : 'bar'} style={heightOf(count)} />}
              {bin.countBefore > 0 && <span className="bar-before" style={heightOf(bin.countBefore)} />}
            </button>
          );
        })}
      </div>
      <div className="histogram-axis note">
        <span>{digits(start)}</span>
        {zero > ZERO_FITS.from && zero < ZERO_FITS.to && (
          <span className="histogram-zero" style={{ left: `${100 * zero}%` }}>
            0
          </span>
        )}
        <span>{digits(end)} ps</span>
      </div>
    </figure>
  );
}
