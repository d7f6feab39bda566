import type { ReactNode } from 'react';
import { reveal } from './reveal.ts';
import { IndentedLine } from './symbols.tsx';
import './steps.css';

export function Pseudocode({ lines, current }: { lines: readonly string[]; current?: number }): ReactNode {
  return (
    <ol className="pseudocode flush">
      {[...lines.entries()].map(([line, text]) => (
        <li key={line} ref={line === current ? reveal : null} aria-current={line === current && 'step'}>
          <IndentedLine text={text} />
        </li>
      ))}
    </ol>
  );
}
