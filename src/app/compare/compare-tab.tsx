import type { ReactNode } from 'react';
import { type Choice, Segmented } from '../shared/controls/choice.tsx';
import { Sidebar } from '../shared/controls/sidebar.tsx';
import { useDesign } from '../state/design-store.ts';
import { type Page, useCompare } from './compare-store.ts';
import { keepCompare } from './keeping.ts';
import { PanesPage, PanesPanel } from './panes-page.tsx';
import { keepRounds } from './tournament/keep-rounds.ts';
import { Results } from './tournament/results.tsx';
import { TournamentPanel } from './tournament/tournament-panel.tsx';
import { Plot } from './trade-off/plot.tsx';
import { TradeOffPanel } from './trade-off/trade-off-panel.tsx';
import './compare.css';
import './pair.css';
import './sheet.css';

const PAGES: Choice<Page>[] = [
  { value: 'panes', label: 'Side by side' },
  { value: 'tournament', label: 'Tournament' },
  { value: 'trade-off', label: 'Trade-off' },
];

const PARTS = {
  panes: { Main: PanesPage, Panel: PanesPanel },
  tournament: { Main: Results, Panel: TournamentPanel },
  'trade-off': { Main: Plot, Panel: TradeOffPanel },
};

keepCompare();
keepRounds();

export function CompareTab(): ReactNode {
  const design = useDesign((state) => state.design);
  const assessment = useDesign((state) => state.assessment);
  const page = useCompare((state) => state.page);
  if (!design || !assessment) return null;
  const { Main, Panel } = PARTS[page];
  return (
    <div className={`workspace compare ${page}`}>
      <Main design={design} />
      <Sidebar label="Compare">
        <div className="page-switch">
          <Segmented
            label="Compare"
            choices={PAGES.filter(({ value }) => value !== 'trade-off' || design.hasTradeOff)}
            value={page}
            onChange={(next) => useCompare.setState({ page: next })}
          />
        </div>
        <Panel design={design} refusals={assessment.refusals} />
      </Sidebar>
    </div>
  );
}
