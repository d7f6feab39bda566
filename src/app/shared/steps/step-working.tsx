import type { ReactNode } from 'react';
import type { Working } from '../../../core/steps.ts';
import { IndentedLine } from './symbols.tsx';
import './steps.css';

export function StepWorking({ lines }: { lines: Working }): ReactNode {
  return (
    <ol className="step-working" aria-label="Working">
      {[...lines.entries()].map(([line, text]) => (
        <li key={line}>
          <IndentedLine text={text} />
        </li>
      ))}
    </ol>
  );
}
