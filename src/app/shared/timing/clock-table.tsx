import type { ReactNode } from 'react';
import { digits } from '../../../core/words.ts';
import { type ClockSummary, hasSkew } from '../../../timing/inputs/timing-analysis.ts';
import { tenths } from './tenths.ts';
import './timing.css';

/** The clocks that reach registers, each with its latencies and its skew. `before` are those of the input. */
export function ClockTable({ clocks, before }: { clocks: ClockSummary[]; before?: ClockSummary[] }): ReactNode {
  if (!clocks.some(hasSkew)) return <p className="note">Clocks are ideal, so there is no skew.</p>;
  return (
    <table className="data-table numeric" aria-label="Clock skew">
      <thead>
        <tr>
          <th scope="col">Clock skew, in ps</th>
          {before && <th scope="col">Input</th>}
          <th scope="col">{before ? 'Result' : 'Skew'}</th>
        </tr>
      </thead>
      <tbody>
        {clocks.map(
          ({ name, latencyPs, skewPs }, clock) =>
            latencyPs && (
              <tr key={name}>
                <th scope="row" className="name-cell" title={name}>
                  <div className="clip">{name}</div>
                  <div className="note clip">latency {latencyPs.map((ps) => digits(Math.round(ps))).join(' to ')}</div>
                </th>
                {before && <td>{tenths(before[clock]?.skewPs ?? undefined)}</td>}
                <td>{tenths(skewPs ?? undefined)}</td>
              </tr>
            ),
        )}
      </tbody>
    </table>
  );
}
