import { BadgeCheck, FileJson, FileSpreadsheet, Presentation, Route, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { figuresCsv } from '../../run/csv.ts';
import { whyNoCertificate } from '../../run/report.ts';
import { SaveItems, type Saving } from '../persistence/save-items.tsx';
import { download } from '../shared/download.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { Solution, Writer } from '../shared/worker/messages.ts';
import { isAssessing, useDesign } from '../state/design-store.ts';
import { chipSaves } from './chip-saves.ts';
import { useExplore } from './explore-store.ts';
import { addScene } from './explore-tab.tsx';
import { problemSaves } from './problem-save.ts';
import { isAsChosen } from './solving.ts';

function routeObstacle(solution: Solution | null, running: boolean, isSetAside: boolean): string | undefined {
  if (running) return 'Wait for the run, or stop it.';
  if (!solution) return isSetAside ? 'The rules have changed. Run again.' : 'Run an algorithm first.';
  if (!solution.drawing) return 'There is no result.';
  return solution.report.legal ? undefined : 'An illegal result is not written.';
}

function useSaveItems(): Saving[] {
  const { session, design, assessment } = useDesign();
  const isSetAside = useExplore((state) => state.setAside !== null);
  const asChosen = useExplore((state) => !state.solution || isAsChosen(state.solution, state));
  const checking = useDesign(isAssessing);
  const solution = useExplore((state) => state.solution);
  const running = useExplore((state) => state.running !== null);
  const heat = useExplore((state) => state.view.heat);
  const result = useExplore(({ showing }) => (showing === 'input' ? null : solution?.drawing));
  if (!session || !design || !assessment) return [];
  const report = solution?.report ?? assessment.report;
  const stem = report.algorithm ? `${report.design}.${report.algorithm}` : report.design;
  const { gridDrawing } = factsOf(result ?? assessment.timedInput ?? design.input);

  async function saveResult(writer?: Writer): Promise<void> {
    const file = solution && (await session?.write(solution, writer));
    if (file) download(`${stem}.${file.extension}`, file.bytes);
  }

  const obstacle = routeObstacle(solution, running, isSetAside);
  const parasitics = { label: 'Parasitics (SPEF)', icon: Zap, obstacle, save: () => saveResult('writeParasitics') };
  const items: Saving[] = [
    { label: design.savesAs ?? 'Route', icon: Route, obstacle, save: () => saveResult() },
    ...(design.hasParasitics ? [parasitics] : []),
    {
      label: 'Certificate',
      icon: BadgeCheck,
      obstacle: obstacle ?? (solution?.hasEvidence ? undefined : whyNoCertificate(report)),
      save: () => saveResult('writeCertificate'),
    },
    {
      label: 'Figures (CSV)',
      icon: FileSpreadsheet,
      save: async () => download(`${stem}.figures.csv`, figuresCsv(report)),
    },
    {
      label: 'Figures (JSON)',
      icon: FileJson,
      save: async () => download(`${stem}.figures.json`, `${JSON.stringify(report, null, 2)}\n`),
    },
    ...(gridDrawing ? chipSaves(design, gridDrawing, heat, result ? stem : report.design) : []),
  ];
  const caveat = asChosen ? undefined : `Of the last run (${report.algorithm}), not the new options.`;
  const unchecked = checking && { obstacle: 'The new rules are being checked.' };
  return [...items.map((item) => ({ ...item, caveat })), ...problemSaves()].map((item) => ({ ...item, ...unchecked }));
}

export function ExploreSaves({ close }: { close: () => void }): ReactNode {
  return (
    <SaveItems
      items={[...useSaveItems(), { label: 'Scene in your lecture', icon: Presentation, save: addScene }]}
      close={close}
    />
  );
}
