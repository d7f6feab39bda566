import type { ReactNode } from 'react';
import type { Fault } from '../../core/faults.ts';
import { leftAloneText } from '../../core/left-alone.ts';
import { digits } from '../../core/words.ts';
import type { Drawing } from '../../problems/drawing.ts';
import type { Report } from '../../run/result.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Section } from '../shared/controls/section.tsx';
import { boxAround } from '../shared/inspect/places.ts';
import { flyTo, select, setView } from './explore-store.ts';

export function Faults({ title, faults, drawing }: { title: string; faults: Fault[]; drawing: Drawing }): ReactNode {
  if (faults.length === 0) return null;

  function visit({ x, y, nets }: Fault): void {
    select(null);
    setView({ selectedNets: nets });
    flyTo(boxAround(drawing, x, y));
  }

  return (
    <Section title={title} aside={<Badge tone="bad">{digits(faults.length)}</Badge>}>
      <ul className="finding-list flush">
        {[...faults.entries()].map(([i, fault]) => (
          <li key={i}>
            <button type="button" className="list-button bad" onClick={() => visit(fault)}>
              {fault.message}
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function LeftAloneSection({ report: { leftAlone } }: { report: Report }): ReactNode {
  if (!leftAlone) return null;
  return (
    <Section title="Left alone" aside={<Badge>{digits(leftAlone.flatMap(({ nets }) => nets).length)}</Badge>}>
      {leftAlone.map((own) => (
        <p key={own.reason} className="note" style={{ overflowWrap: 'anywhere' }}>
          {leftAloneText(own)}
        </p>
      ))}
    </Section>
  );
}

export function FromFlow({ report: { fromFlow } }: { report: Report }): ReactNode {
  if (!fromFlow) return null;
  return (
    <Section title="From the flow" folded aside={<Badge>{digits(fromFlow.length)}</Badge>}>
      {fromFlow.map(({ setting, value, source }) => (
        <div key={`${setting} ${value}`}>
          <p>{`${setting}: ${value}`}</p>
          <p className="note" style={{ overflowWrap: 'anywhere' }}>
            {source}
          </p>
        </div>
      ))}
    </Section>
  );
}

export function Warnings({ report: { warnings } }: { report: Report }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Section title="Warnings" aside={<Badge tone="warn">{digits(warnings.length)}</Badge>}>
      {warnings.map((warning) => (
        <p key={warning} className="callout">
          {warning}
        </p>
      ))}
    </Section>
  );
}
