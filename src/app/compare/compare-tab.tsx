import type { ReactNode } from 'react';
import { type Choice, Segmented } from '../shared/controls/choice.tsx';
import { Sidebar } from '../shared/controls/sidebar.tsx';
import { useDesign } from '../state/design-store.ts';
import { type Page, useCompare } from './compare-store.ts';
import { keepCompare } from './keeping.ts';
import { PanesPage, PanesPanel } from './panes-page.tsx';
import { ScriptPanel } from './script/script-panel.tsx';
import { keepScripts } from './script/script-store.ts';
import { useSlots } from './slots.ts';
import { SweepPanel } from './sweep/sweep-panel.tsx';
import { SweepResults } from './sweep/sweep-results.tsx';
import { sweep } from './sweep/sweep-store.ts';
import { tournament } from './tournament/playing.ts';
import { Results } from './tournament/results.tsx';
import { TournamentPanel } from './tournament/tournament-panel.tsx';
import { Plot } from './trade-off/plot.tsx';
import { TradeOffPanel } from './trade-off/trade-off-panel.tsx';
import './compare.css';
import './experiments/experiments.css';
import './pair.css';
import './sheet.css';

const PAGES: Choice<Page>[] = [
  { value: 'panes', label: 'Side by side' },
  { value: 'tournament', label: 'Tournament' },
  { value: 'sweep', label: 'Sweep' },
  { value: 'trade-off', label: 'Trade-off' },
];

const PARTS = {
  panes: { Main: PanesPage, Panel: PanesPanel },
  tournament: { Main: Results, Panel: TournamentPanel },
  sweep: { Main: SweepResults, Panel: SweepPanel },
  'trade-off': { Main: Plot, Panel: TradeOffPanel },
};

keepScripts();
keepCompare();
tournament.keepRounds();
sweep.keepRounds();

export function CompareTab(): ReactNode {
  const design = useDesign((state) => state.design);
  const assessment = useDesign((state) => state.assessment);
  const page = useCompare((state) => state.page);
  const isEditing = useCompare((state) => state.isEditing);
  const slots = useSlots();
  if (!design || !assessment) return null;
  const { Main, Panel } = PARTS[page];
  const edited = isEditing && page === 'panes' && slots.find(({ entry }) => entry.type === 'script');
  return (
    <div className={`workspace compare ${page} ${edited ? 'editing' : ''}`}>
      <Main design={design} />
      <Sidebar label="Compare">
        {edited && design.ownKind ? (
          <ScriptPanel slot={edited} slots={slots} kind={design.ownKind} />
        ) : (
          <>
            <div className="page-switch">
              <Segmented
                label="Compare"
                choices={PAGES.filter(({ value }) => value !== 'trade-off' || design.hasTradeOff)}
                value={page}
                onChange={(next) => useCompare.setState({ page: next })}
              />
            </div>
            <Panel design={design} refusals={assessment.refusals} />
          </>
        )}
      </Sidebar>
    </div>
  );
}
