import { ChartLine, Code, FileCode, FileImage, FileSpreadsheet, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { comparisonSheet } from '../../run/compare/comparison-sheet.ts';
import { paperSheet, sweepSheet } from '../../run/compare/paper-sheet.ts';
import type { Sheet } from '../../run/compare/sheet.ts';
import { plottedMeasure, sweepSvg } from '../../run/compare/sweep-plot.ts';
import { TABLE_FORMATS } from '../../run/compare/table-formats.ts';
import { tournamentSheet } from '../../run/compare/tournament-sheet.ts';
import { problemSaves } from '../explore/problem-save.ts';
import { SaveItems, type Saving } from '../persistence/save-items.tsx';
import { download } from '../shared/download.ts';
import { isAssessing, useDesign } from '../state/design-store.ts';
import { useCompare } from './compare-store.ts';
import { useComparisonSheet } from './comparison-table.tsx';
import { useScript } from './script/script-store.ts';
import { useSlots } from './slots.ts';
import { type SweepState, useSweep } from './sweep/sweep-store.ts';
import { type TournamentState, useTournament } from './tournament/tournament-store.ts';
import { inOrder, useTradeOff } from './trade-off/trade-off-store.ts';

const ICONS = { csv: FileSpreadsheet, md: FileText, tex: FileCode, svg: FileImage };

/** `content` is null while there is nothing to save. */
function item(label: string, icon: Saving['icon'], name: string, content: (() => string) | null): Saving {
  const obstacle = content ? undefined : 'There are no results yet.';
  return { label, icon, obstacle, save: async () => download(name, content?.() ?? '') };
}

function tableItems(stem: string, sheetOf: (() => Sheet) | null): Saving[] {
  return TABLE_FORMATS.map(({ name, ending, write }) =>
    item(`Table (${name})`, ICONS[ending], `${stem}.${ending}`, sheetOf && (() => write(sheetOf()))),
  );
}

function tournamentItems({ rounds, view, figures, baseline }: TournamentState): Saving[] {
  const sheetOf = (): Sheet => (view === 'paper' ? paperSheet(rounds, { figures, baseline }) : tournamentSheet(rounds));
  return tableItems('tournament', rounds.length > 0 ? sheetOf : null);
}

function sweepItems({ rounds, figures, plotted }: SweepState): Saving[] {
  const hasRounds = rounds.length > 0;
  return [
    item(
      'Plot (SVG)',
      ChartLine,
      'sweep.plot.svg',
      hasRounds ? () => sweepSvg(rounds, plottedMeasure(rounds, plotted)) : null,
    ),
    ...tableItems('sweep', hasRounds ? () => sweepSheet(rounds, figures) : null),
  ];
}

/** The table on screen, in the Save menu. */
export function CompareSaves({ close }: { close: () => void }): ReactNode {
  const page = useCompare((state) => state.page);
  const design = useDesign((state) => state.design);
  const sheet = useComparisonSheet(useSlots());
  const [tournament, sweep] = [useTournament(), useSweep()];
  const points = useTradeOff((state) => state.points);
  const checking = useDesign(isAssessing);
  const hasScript = useCompare(({ entries }) => entries.some(({ type }) => type === 'script'));
  const [stem, kind] = [`${design?.name}.comparison`, design?.ownKind];
  const items = {
    panes: () => [
      ...tableItems(stem, checking || !sheet ? null : () => sheet),
      ...problemSaves(),
      ...(hasScript && kind
        ? [item('Your algorithm (JS)', Code, `${kind}.js`, () => useScript.getState().texts[kind])]
        : []),
    ],
    tournament: () => tournamentItems(tournament),
    sweep: () => sweepItems(sweep),
    'trade-off': () => tableItems(stem, points.length > 0 ? () => comparisonSheet(inOrder(points)) : null),
  }[page]();
  return <SaveItems items={items} close={close} />;
}
