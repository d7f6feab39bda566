import type { ReactNode } from 'react';
import type { Step } from '../../../core/steps.ts';
import { IndentedLine } from './symbols.tsx';
import { useWorking } from './working.ts';
import './steps.css';

/** A step's own calculation, and that behind a cell of its table. */
export function StepWorking({ step }: { step?: Step }): ReactNode {
  const lines = [...(step?.working ?? []), ...(useWorking(step?.table) ?? [])];
  if (lines.length === 0) return null;
  return (
    <ol className="step-working">
      {[...lines.entries()].map(([line, text]) => (
        <li key={line}>
          <IndentedLine text={text} />
        </li>
      ))}
    </ol>
  );
}
