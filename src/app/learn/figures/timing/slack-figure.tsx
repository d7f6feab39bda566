import { type ReactNode, useState } from 'react';
import { digits } from '../../../../core/words.ts';
import { signed } from '../../../../problems/wires/papers/two-layer/shared/pictures.ts';
import { Badge } from '../../../shared/controls/badge.tsx';
import { SideEditor } from '../corridor/handles.tsx';
import { useCorridor } from '../corridor/use-corridor.ts';
import { layersByNet, tallyOf } from '../corridor/wiring.ts';
import type { FigureProps } from '../figure-props.ts';
import { GoalLine } from '../goal.tsx';
import { Slider } from '../slider.tsx';
import { type TimedPath, timePaths, worstSlackPs } from './paths.ts';
import './timing.css';

const PERIODS = { min: 100, max: 320, step: 2 };

interface TimelineProps {
  name: string;
  path: TimedPath;
  /** The time at the right edge. */
  spanPs: number;
  asking: boolean;
}

export function Timeline({ name, path, spanPs, asking }: TimelineProps): ReactNode {
  const { cellsPs, wirePs, arrivalPs, requiredPs, slackPs } = path;
  const share = (ps: number): string => `${(100 * ps) / spanPs}%`;
  return (
    <div className="timeline">
      <p className="row" role="status">
        <span className="grow">
          <b>Path {name}</b>
          {!asking && ` arrives at ${digits(arrivalPs)} ps, and is required by ${digits(requiredPs)} ps.`}
        </span>
        {!asking && <Badge tone={slackPs < 0 ? 'bad' : 'good'}>{`Slack ${signed(slackPs)} ps`}</Badge>}
      </p>
      <div className="timeline-bar">
        {[...cellsPs.entries()].map(([place, ps]) => (
          <span key={place} style={{ width: share(ps) }}>
            <small>{place === 0 ? 'flip-flop' : 'gate'}</small> <b>{digits(ps)}</b>
          </span>
        ))}
        <span className="wire" style={{ width: share(wirePs) }}>
          <small>wire</small> <b>{digits(wirePs)}</b>
        </span>
        {!asking && <i style={{ left: share(requiredPs) }} />}
      </div>
    </div>
  );
}

export function SlackFigure({ figure, asking }: FigureProps<'slack'>): ReactNode {
  const view = useCorridor(figure);
  const { problem, frame } = view;
  const [layers, setLayers] = useState(() => layersByNet(problem, figure.start));
  const [periodPs, setPeriodPs] = useState(figure.periodPs);
  const paths = timePaths({ ...figure, periodPs }, problem, layers);
  const spanPs = Math.max(PERIODS.max, ...paths.map(({ arrivalPs }) => arrivalPs));
  const isMet = worstSlackPs(paths) >= 0 && tallyOf(problem, layers).overflow === 0;
  return (
    <>
      <SideEditor {...view} layers={layers} onChange={setLayers} />
      {frame.names.map((name, net) => (
        <Timeline key={name} name={name} path={paths[net]} spanPs={spanPs} asking={asking} />
      ))}
      <p className="timeline-key soft">
        Each bar shows the picoseconds of the flip-flop, of each gate, and last of the wire.
      </p>
      {figure.goal ? (
        <GoalLine reached={isMet} goal="Goal: no negative slack, and no overflow" done="every signal is on time" />
      ) : (
        !asking && <Slider label="Clock period, ps" {...PERIODS} value={periodPs} onChange={setPeriodPs} />
      )}
    </>
  );
}
