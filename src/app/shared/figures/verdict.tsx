import type { ReactNode } from 'react';
import { type AnyFigures, type Figure, headingOf, headlineOf, scoreOf, viaNoun } from '../../../core/figures.ts';
import { counted, digits } from '../../../core/words.ts';
import { NOTHING_CAN_MOVE } from '../../../run/report.ts';
import type { Report, Status } from '../../../run/result.ts';
import { Badge, type BadgeTone } from '../controls/badge.tsx';
import { figureText, NO_VALUE, percent } from '../format.ts';
import { ViaCauses } from './via-causes.tsx';
import './figures.css';

const TONES: Record<Status, BadgeTone> = { optimal: 'good', feasible: 'accent', stopped: 'warn', infeasible: 'bad' };

/** Without an algorithm, the report is of the input, which may have no layers yet. */
export function StatusBadge({ report }: { report: Report }): ReactNode {
  if (report.algorithm === null)
    return <Badge tone={report.legal ? 'plain' : 'bad'}>{report.legal ? 'input' : 'faulty input'}</Badge>;
  if (report.after && !report.legal) return <Badge tone="bad">illegal</Badge>;
  if (report.nothingCanMove) return <Badge>nothing can move</Badge>;
  return <Badge tone={TONES[report.status]}>{report.status}</Badge>;
}

const headlineText = (value: number): string => digits(Math.abs(value) < 100 ? value : Math.round(value));

function Change({ figure, before, after }: { figure: Figure; before: number; after: number }): ReactNode {
  if (before === after) return <span className="soft">as in the input</span>;
  const share = before !== 0 ? ` (${percent(after / before - 1)})` : '';
  const isBetter = after < before !== (figure.better === 'higher');
  const [gain, loss] = figure.key === 'vias' ? ['fewer', 'more'] : ['better', 'worse'];
  return (
    <span title="Against the input" className={isBetter ? 'good' : 'bad'}>
      {headlineText(Math.abs(after - before))} {isBetter ? gain : loss}
      {share}
    </span>
  );
}

interface VerdictProps {
  figures: AnyFigures;
  /** The input's, if this is a result. */
  before?: AnyFigures | null;
  lowerBound?: number | null;
  gap?: number | null;
  nothingCanMove?: boolean;
}

/** The headline figure, against the input and against what is possible. */
export function Verdict({ figures, before, lowerBound, gap, nothingCanMove }: VerdictProps): ReactNode {
  const [headline, score] = [headlineOf(figures), scoreOf(figures)];
  const { detailedVias } = before ?? figures;
  return (
    <div className="verdict numeric">
      <p>
        <output aria-label={headline.label} aria-live="off">
          {headlineText(score)}
        </output>{' '}
        <span className="soft">
          {headline.key === 'vias' ? `${viaNoun(figures)}${score === 1 ? '' : 's'}` : headingOf(headline)}
        </span>
      </p>
      {before && <Change figure={headline} before={scoreOf(before)} after={score} />}
      {detailedVias != null && (
        <span className="note">The input’s detailed wires have {counted(detailedVias, 'via')} in all.</span>
      )}
      {nothingCanMove && <span className="note">{NOTHING_CAN_MOVE}</span>}
      {lowerBound != null && !nothingCanMove && (
        <dl>
          <div
            title={
              headline.key === 'vias'
                ? 'No assignment under these rules has fewer vias.'
                : 'No choice among the method’s candidates does better.'
            }
          >
            <dt>Lower bound</dt>
            <dd>{figureText(lowerBound)}</dd>
          </div>
          <div
            title={`(${headline.label.toLowerCase()} − lower bound) / lower bound: the most that could still be gained.`}
          >
            <dt>Gap</dt>
            <dd>{gap == null ? NO_VALUE : percent(gap)}</dd>
          </div>
        </dl>
      )}
      <ViaCauses figures={figures} />
    </div>
  );
}

/** Total delay against what is possible, where the algorithm proved a bound on it. */
export function DelayVerdict({ report: { after, delayLowerBound, delayGap } }: { report: Report }): ReactNode {
  if (delayLowerBound === undefined || !after || !('totalDelay' in after)) return null;
  const ps = (value = 0): string => digits(value < 1000 ? value : Math.floor(value));
  return (
    <div className="verdict numeric">
      <p>
        <output aria-label="Total delay" aria-live="off">
          {ps(after.totalDelay)}
        </output>{' '}
        <span className="soft">ps total delay</span>
      </p>
      <dl>
        <div title="No assignment under these rules has less total delay.">
          <dt>Lower bound</dt>
          <dd>{ps(delayLowerBound)}</dd>
        </div>
        <div title="(total delay − lower bound) / lower bound: the most that could still be gained.">
          <dt>Gap</dt>
          <dd>{delayGap == null ? NO_VALUE : percent(delayGap)}</dd>
        </div>
      </dl>
    </div>
  );
}
