import type { ReactNode } from 'react';
import { Select } from '../shared/controls/choice.tsx';
import { setPair, useCompare } from './compare-store.ts';
import { letterOf } from './entries.ts';
import type { Slot } from './slots.ts';

export function PairChooser({ slots, joint }: { slots: Slot[]; joint: string }): ReactNode {
  const [subject, baseline] = useCompare((state) => state.pair);
  const choices = slots.map(({ pane, label }) => ({ value: pane, label: `${letterOf(pane)} · ${label}` }));
  return (
    <div className="pair-chooser row">
      <Select label="First of the pair" choices={choices} value={subject} onChange={(pane) => setPair(0, pane)} />
      <span className="note">{joint}</span>
      <Select label="Second of the pair" choices={choices} value={baseline} onChange={(pane) => setPair(1, pane)} />
    </div>
  );
}
