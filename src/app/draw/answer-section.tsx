import type { ReactNode } from 'react';
import { counted } from '../../core/words.ts';
import { hasWires } from '../../formats/drawing/drawing.ts';
import type { Report } from '../../run/result.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Section } from '../shared/controls/section.tsx';
import { StatusBadge, Verdict } from '../shared/figures/verdict.tsx';
import type { CanvasProps } from './canvas.tsx';

function Outcome({ report }: { report: Report }): ReactNode {
  const { after, status, lowerBound, gap, nothingCanMove, failure } = report;
  if (!after) return <p className="callout bad">{failure}</p>;
  const overflow = 'totalOverflow' in after ? after.totalOverflow : 0;
  const isProven = status === 'optimal' || nothingCanMove;
  return (
    <>
      <Verdict figures={after} lowerBound={isProven ? null : lowerBound} gap={gap} />
      <p className="note">
        {isProven
          ? `Proven: no choice of layers has fewer${'totalOverflow' in after ? ' without more overflow' : ''}.`
          : 'The best that was found. It is not proven optimal.'}
      </p>
      {overflow > 0 && (
        <p className="callout bad">
          {counted(overflow, 'track')} of overflow: more wires cross the red edges than fit.
        </p>
      )}
    </>
  );
}

/** The optimum or a bound; or what forbids one; and what is still open. */
export function AnswerSection({ drawing, answer, openNets }: CanvasProps): ReactNode {
  const report = answer?.solution.report;
  const isSolving = hasWires(drawing) && answer?.drawing !== drawing;
  return (
    <Section title="Best layers" aside={isSolving ? <Badge>solving</Badge> : report && <StatusBadge report={report} />}>
      <div className="draw-answer stack" aria-live="polite" aria-busy={isSolving}>
        {report && <Outcome report={report} />}
        {!hasWires(drawing) && <p className="soft">Draw a wire. The best layers appear as you go.</p>}
        {openNets.map(({ message }) => (
          <p key={message} className="callout">
            {message}
          </p>
        ))}
      </div>
    </Section>
  );
}
