import { type ReactNode, useState } from 'react';
import { digits } from '../../../core/words.ts';
import type { Endpoint } from '../../../timing/inputs/timing-analysis.ts';
import { Button } from '../controls/button.tsx';
import { tenths } from './tenths.ts';
import './timing.css';

const PAGE = 50;

interface EndpointListProps {
  title: string;
  endpoints: Endpoint[];
  /** The input's slacks, by pin. */
  before: ReadonlyMap<number, number> | null;
  chosenPin: number | null;
  onChoose: (pin: number) => void;
}

function SlackCell({ slackPs }: { slackPs?: number }): ReactNode {
  return <td className={(slackPs ?? 0) < 0 ? 'bad' : undefined}>{tenths(slackPs)}</td>;
}

export function EndpointList({ title, endpoints, before, chosenPin, onChoose }: EndpointListProps): ReactNode {
  const [shown, setShown] = useState(PAGE);
  return (
    <div className="endpoint-list">
      <table className="data-table numeric" aria-label="Endpoints">
        <thead>
          <tr>
            <th scope="col">{title}</th>
            {before && <th scope="col">Input</th>}
            <th scope="col">{before ? 'Result' : 'Slack'}</th>
          </tr>
        </thead>
        <tbody>
          {endpoints.slice(0, shown).map(({ pin, name, slackPs }) => (
            <tr key={pin}>
              <th scope="row" className="name-cell">
                <button
                  type="button"
                  className="name-button"
                  title={name}
                  aria-pressed={pin === chosenPin}
                  onClick={() => onChoose(pin)}
                >
                  {name}
                </button>
              </th>
              {before && <SlackCell slackPs={before.get(pin)} />}
              <SlackCell slackPs={slackPs} />
            </tr>
          ))}
        </tbody>
      </table>
      {endpoints.length > shown && (
        <Button look="quiet" onClick={() => setShown(shown + PAGE)}>
          More of {digits(endpoints.length)}
        </Button>
      )}
    </div>
  );
}
