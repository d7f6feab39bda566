import type { ReactNode } from 'react';
import type { Fault } from '../../core/faults.ts';
import { leftAloneText } from '../../core/left-alone.ts';
import { digits } from '../../core/words.ts';
import type { Drawing } from '../../problems/drawing.ts';
import type { Report } from '../../run/result.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Section } from '../shared/controls/section.tsx';
import { boxAround } from '../shared/inspect/places.ts';
import { flyTo, select, setView, useExplore } from './explore-store.ts';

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

export function LeftAloneSection({
  report: { leftAlone },
  netNames,
}: {
  report: Report;
  netNames: string[];
}): ReactNode {
  if (!leftAlone) return null;

  function show(names: string[]): void {
    const named = new Set(names);
    const nets = [...netNames.keys()].filter((net) => named.has(netNames[net]));
    select(null);
    setView({ selectedNets: nets });
    useExplore.getState().viewer?.flyToNets(nets);
  }

  return (
    <Section title="Left alone" aside={<Badge>{digits(leftAlone.flatMap(({ nets }) => nets).length)}</Badge>}>
      <ul className="finding-list flush">
        {' '}
        {leftAlone.map((own) => (
          <li key={own.reason}>
            <button type="button" className="list-button" title="Show these nets" onClick={() => show(own.nets)}>
              {leftAloneText(own)}
            </button>
          </li>
        ))}
      </ul>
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
