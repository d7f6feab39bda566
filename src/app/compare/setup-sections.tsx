import { Code, Plus, RotateCw, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SettingSpecs } from '../../core/settings.ts';
import { runSpecs } from '../../run/run-specs.ts';
import { ChangedBadge, RuleSections } from '../explore/rule-sections.tsx';
import { seedMatters } from '../shared/algorithm/seed.ts';
import { SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Button, IconButton, once } from '../shared/controls/button.tsx';
import { RememberedSection } from '../shared/controls/section.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import type { OpenedDesign, Refusals } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { addPane, editScript, setRun, useCompare } from './compare-store.ts';
import { LEAST_PANES, MOST_PANES } from './entries.ts';
import { PaneCard } from './pane-card.tsx';
import { lacking, runAllAgain, stopAll } from './running.ts';
import type { Slot } from './slots.ts';

const LIMIT_SPECS = { timeLimit: { ...runSpecs.timeLimit, label: 'Time limit (s)' } };

/** One button that changes in place, so that the keyboard's focus stays on it. */
function RunButton(): ReactNode {
  const left = useCompare((state) => lacking(state, 'outcomes').length + lacking(state, 'recordings').length);
  useShortcuts(left > 0 ? { x: stopAll } : { r: runAllAgain });
  return (
    <>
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
    </>
  );
}

export function SetupSections({
  design,
  refusals,
  slots,
}: {
  design: OpenedDesign;
  refusals: Refusals;
  slots: Slot[];
}): ReactNode {
  const run = useCompare((state) => state.run);
  const rules = useDesign((state) => state.rules);
  const hasSeed = slots.some(
    ({ entry }) => entry.type === 'script' || (entry.type === 'algorithm' && seedMatters(design, entry.algorithm)),
  );
  const specs: SettingSpecs = hasSeed ? { seed: runSpecs.seed, ...LIMIT_SPECS } : LIMIT_SPECS;
  return (
    <>
      {slots.map((slot) => (
        <PaneCard
          key={slot.pane}
          slot={slot}
          design={design}
          refusals={refusals}
          removable={slots.length > LEAST_PANES}
        />
      ))}
      <div className="panel-head run-buttons row">
        <RunButton />
        {slots.length < MOST_PANES && <IconButton icon={Plus} look="plain" label="Add a pane" onClick={addPane} />}
        {design.ownKind && (
          <Button icon={Code} title="Write an algorithm, and rank it beside these" onClick={() => editScript()}>
            Your algorithm
          </Button>
        )}
      </div>
      <RememberedSection
        title="Settings"
        aside={<ChangedBadge specs={{ ...specs, ...design.ruleSpecs }} values={{ ...run, ...rules }} />}
      >
        <SettingsForm
          specs={specs}
          values={run}
          onChange={(values) => setRun({ ...(!hasSeed && run.seed ? { seed: run.seed } : {}), ...values })}
        />
        <RuleSections design={design} explained={false} />
      </RememberedSection>
    </>
  );
}
