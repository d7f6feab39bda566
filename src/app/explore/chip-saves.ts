import { FileSpreadsheet } from 'lucide-react';
import type { GridDrawing } from '../../problems/drawing.ts';
import { mapCsv } from '../../problems/grid/map-csv.ts';
import { heatOf } from '../../problems/grid/view/picture.ts';
import type { HeatKind } from '../../problems/maps.ts';
import { mapOf } from '../../problems/maps.ts';
import { slacksCsv } from '../../run/csv.ts';
import type { Saving } from '../persistence/save-items.tsx';
import { download } from '../shared/download.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';

/** The heat map and the slacks of a drawing. `stem` starts the files' names. */
export function chipSaves(design: OpenedDesign, drawing: GridDrawing, heat: HeatKind | null, stem: string): Saving[] {
  const { picture, timing } = drawing;
  const kind = mapOf(heat ?? 'congestion');
  const field = heat && heatOf(picture, kind);
  const synthetic = design.synthetic || field?.synthetic === true;
  const nameOf = (what: string, isSynthetic = false): string => `${stem}.${isSynthetic ? 'synthetic-' : ''}${what}.csv`;
  const map: Saving = {
    label: 'Heat map (CSV)',
    icon: FileSpreadsheet,
    obstacle: field ? undefined : 'Choose a heat map first.',
    save: async () => {
      if (field)
        download(nameOf(`${kind}-map`, synthetic), mapCsv(picture, kind, field, { chip: design.chip, synthetic }));
    },
  };
  const tables = [
    { label: 'Slacks (CSV)', what: 'slacks', slacks: timing },
    { label: 'Hold slacks (CSV)', what: 'hold-slacks', slacks: timing?.hold },
  ].flatMap(({ label, what, slacks }): Saving[] => {
    if (!slacks?.endpoints.length) return [];
    const save = async (): Promise<void> => download(nameOf(what, picture.timing?.synthetic), slacksCsv(slacks));
    return [{ label, icon: FileSpreadsheet, save }];
  });
  return [map, ...tables];
}
