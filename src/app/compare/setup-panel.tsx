import { Plus, RotateCw, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { runSpecs } from '../../run/run-specs.ts';
import { RuleSections } from '../explore/rule-sections.tsx';
import { SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Button, once } from '../shared/controls/button.tsx';
import { Section } from '../shared/controls/section.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import type { OpenedDesign, Refusals } from '../shared/worker/messages.ts';
import { addPane, setRun, useCompare } from './compare-store.ts';
import { LEAST_PANES, MOST_PANES } from './entries.ts';
import { PaneCard } from './pane-card.tsx';
import { lacking, runAllAgain, stopAll } from './running.ts';
import type { Slot } from './slots.ts';

const RUN_SPECS = { seed: runSpecs.seed, timeLimit: { ...runSpecs.timeLimit, label: 'Time limit (s)' } };

/** One button that changes in place, so that the keyboard's focus stays on it. */
function RunButton(): ReactNode {
  const left = useCompare((state) => lacking(state, 'outcomes').length + lacking(state, 'recordings').length);
  useShortcuts(left > 0 ? { x: stopAll } : { r: runAllAgain });
  return (
    <div className="panel-foot run-buttons row">
      <Button
        look="primary"
        icon={left > 0 ? Square : RotateCw}
        title={left > 0 ? 'Stop, and keep the best results so far (X)' : 'Run every pane again, one after another (R)'}
        onClick={once(left > 0 ? stopAll : runAllAgain)}
      >
        {left > 0 ? 'Stop all' : 'Run all again'}
      </Button>
      <p className="visually-hidden" role="status">
        {left === 0 && 'All runs have ended.'}
      </p>
    </div>
  );
}

export function SetupPanel({
  design,
  refusals,
  slots,
}: {
  design: OpenedDesign;
  refusals: Refusals;
  slots: Slot[];
}): ReactNode {
  const run = useCompare((state) => state.run);
  return (
    <section className="panel solve-panel" aria-label="Panes">
      <div className="panel-scroll">
        {slots.map((slot) => (
          <PaneCard
            key={slot.pane}
            slot={slot}
            design={design}
            refusals={refusals}
            removable={slots.length > LEAST_PANES}
          />
        ))}
        {slots.length < MOST_PANES && (
          <div className="pane-card">
            <Button icon={Plus} onClick={addPane}>
              Add a pane
            </Button>
          </div>
        )}
        <Section title="For all panes">
          <SettingsForm specs={RUN_SPECS} values={run} onChange={setRun} />
        </Section>
        <RuleSections design={design} explained={false} />
      </div>
      <RunButton />
    </section>
  );
}
