import type { ReactNode } from 'react';
import type { StepProfile } from '../../../core/steps.ts';
import { digits } from '../../../core/words.ts';

const HEIGHT = 72;

const peakOf = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

function outlineOf(values: number[], top: number): string {
  return `M0 ${top}${values.map((value, x) => `V${top - value}H${x + 1}`).join('')}V${top}Z`;
}

/** A value per column, over what it was before. */
export function StepProfileView({ profile: { title, values, before } }: { profile: StepProfile }): ReactNode {
  const top = Math.max(1, peakOf(values), peakOf(before ?? []));
  const summary = `Peak ${digits(peakOf(values))}${before ? `; it was ${digits(peakOf(before))} (grey)` : ''}`;
  return (
    <div>
      <svg
        width="100%"
        height={HEIGHT}
        viewBox={`0 0 ${values.length} ${top}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${title}. ${summary}`}
      >
        {before && <path d={outlineOf(before, top)} fill="var(--text-soft)" opacity={0.3} />}
        <path d={outlineOf(values, top)} fill="var(--accent)" />
      </svg>
      <div className="chart-legend">{summary}</div>
    </div>
  );
}
