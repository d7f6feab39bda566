import type { ReactNode } from 'react';
import { type Choice, Segmented } from '../shared/controls/choice.tsx';
import { useDesign } from '../state/design-store.ts';
import { type Page, useCompare } from './compare-store.ts';
import { keepCompare } from './keeping.ts';
import { PanesPage } from './panes-page.tsx';
import { keepRounds } from './tournament/keep-rounds.ts';
import { TournamentPage } from './tournament/tournament-page.tsx';
import { TradeOffPage } from './trade-off/trade-off-page.tsx';
import './compare.css';
import './pair.css';
import './sheet.css';

const PAGES: Choice<Page>[] = [
  { value: 'panes', label: 'Side by side' },
  { value: 'tournament', label: 'Tournament' },
  { value: 'trade-off', label: 'Trade-off' },
];

keepCompare();
keepRounds();

export function CompareTab(): ReactNode {
  const design = useDesign((state) => state.design);
  const assessment = useDesign((state) => state.assessment);
  const page = useCompare((state) => state.page);
  if (!design || !assessment) return null;
  return (
    <div className={`compare ${page}`}>
      <div className="page-switch">
        <Segmented
          label="Compare"
          choices={PAGES.filter(({ value }) => value !== 'trade-off' || design.hasTradeOff)}
          value={page}
          onChange={(next) => useCompare.setState({ page: next })}
        />
      </div>
      {page === 'panes' && <PanesPage design={design} refusals={assessment.refusals} />}
      {page === 'tournament' && <TournamentPage design={design} />}
      {page === 'trade-off' && <TradeOffPage design={design} />}
    </div>
  );
}
