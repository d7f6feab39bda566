import type { ReactNode } from 'react';
import { reveal } from './reveal.ts';
import './steps.css';

export function Pseudocode({ lines, current }: { lines: readonly string[]; current?: number }): ReactNode {
  return (
    <ol className="pseudocode flush">
      {[...lines.entries()].map(([line, text]) => (
        <li key={line} ref={line === current ? reveal : null} aria-current={line === current && 'step'}>
          <span style={{ paddingLeft: `${0.4 * text.search(/\S|$/)}em` }}>{text}</span>
        </li>
      ))}
    </ol>
  );
}
