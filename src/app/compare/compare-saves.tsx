import { FileCode, FileImage, FileSpreadsheet, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { comparisonSheet } from '../../run/compare/comparison-sheet.ts';
import { sheetCsv, sheetLatex, sheetMarkdown } from '../../run/compare/export.ts';
import { sheetSvg } from '../../run/compare/export-svg.ts';
import type { Sheet } from '../../run/compare/sheet.ts';
import { tournamentSheet } from '../../run/compare/tournament-sheet.ts';
import { SaveItems, type Saving } from '../persistence/save-items.tsx';
import { download } from '../shared/download.ts';
import { isAssessing, useDesign } from '../state/design-store.ts';
import { useCompare } from './compare-store.ts';
import { useComparisonSheet } from './comparison-table.tsx';
import { useSlots } from './slots.ts';
import { useTournament } from './tournament/tournament-store.ts';
import { inOrder, useTradeOff } from './trade-off/trade-off-store.ts';

const FORMATS = [
  { name: 'CSV', extension: 'csv', icon: FileSpreadsheet, write: sheetCsv },
  { name: 'Markdown', extension: 'md', icon: FileText, write: sheetMarkdown },
  { name: 'LaTeX', extension: 'tex', icon: FileCode, write: sheetLatex },
  { name: 'SVG', extension: 'svg', icon: FileImage, write: sheetSvg },
];

function tableItems(stem: string, sheet: Sheet | null): Saving[] {
  return FORMATS.map(({ name, extension, icon, write }) => ({
    label: `Table (${name})`,
    icon,
    obstacle: sheet ? undefined : 'There are no results yet.',
    save: async () => {
      if (sheet) download(`${stem}.${extension}`, write(sheet));
    },
  }));
}

/** The table on screen, in the Save menu. */
export function CompareSaves({ close }: { close: () => void }): ReactNode {
  const page = useCompare((state) => state.page);
  const stem = useDesign(({ design }) => `${design?.name}.comparison`);
  const sheet = useComparisonSheet(useSlots());
  const rounds = useTournament((state) => state.rounds);
  const points = useTradeOff((state) => state.points);
  const checking = useDesign(isAssessing);
  const items = {
    panes: () => tableItems(stem, checking ? null : sheet),
    tournament: () => tableItems('tournament', rounds.length > 0 ? tournamentSheet(rounds) : null),
    'trade-off': () => tableItems(stem, points.length > 0 ? comparisonSheet(inOrder(points)) : null),
  }[page]();
  return <SaveItems items={items} close={close} />;
}
