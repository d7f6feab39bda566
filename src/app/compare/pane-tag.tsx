import type { ReactNode } from 'react';
import { colourOf, letterOf } from './entries.ts';

/** A pane's letter, in the colour of its curve. */
export function PaneTag({ pane }: { pane: number }): ReactNode {
  return (
    <span className="pane-tag" style={{ background: colourOf(pane) }}>
      {letterOf(pane)}
    </span>
  );
}
