/** What all panes have in common: the stack of layers, and the scale of their heat maps. */

import { mapOf } from '../problems/maps.ts';
import { corners, emptyBox, include } from './box.ts';
import { differenceLegend, heatLegend, sequentialLegend } from './heat.ts';
import { Memo } from './memo.ts';
import { type PaneModel, SMALL_LAYOUT } from './pane-model.ts';
import type { Stack } from './projection.ts';
import type { HeatLegend, ViewState } from './types.ts';

const LETTER_PIXELS = 7;

export function stackOf(models: PaneModel[], view: ViewState): Stack {
  const { subject, pane, heat, isIsolating } = models[0];
  const layerCount = Math.max(...models.map((model) => model.subject.layerCount));
  const shown = Array.from({ length: layerCount }, (_, layer) => layer).filter(
    (layer) => !((view.hiddenLayers >> layer) & 1),
  );
  const isLargeGrid = pane.content.kind === 'grid' && subject.bodyCount > SMALL_LAYOUT;
  const dense = isLargeGrid && !isIsolating && view.section?.keep !== 'slice';
  const bounds = emptyBox();
  for (const [x, y] of models.flatMap((model) => corners(model.subject.bounds))) include(bounds, x, y);
  return {
    bounds,
    grain: subject.grain,
    low: shown[0] ?? 0,
    high: shown.at(-1) ?? 0,
    spacing: view.flat ? 1 : view.spacing,
    // A placed chip's wiring stays close over its cells.
    fansOut: !view.flat && (heat && !heat.onWires ? !heat.flat : dense && !subject.floor),
    dense,
    nameWidth: subject.layerNames && LETTER_PIXELS * (2 + Math.max(...subject.layerNames.map((name) => name.length))),
  };
}

export class SharedLegend {
  private readonly memo = new Memo<HeatLegend | null>();

  of(models: PaneModel[], { heat, theme, difference }: ViewState): HeatLegend | null {
    const heats = models.map((model) => model.heat);
    return this.memo.get([...heats, theme], () => {
      const maps = heats.flatMap((own) => own?.maps ?? []);
      const stepMap = models.find(({ pane }) => pane.overlay?.map)?.pane.overlay?.map;
      if (stepMap) return sequentialLegend(stepMap, maps, theme);
      if (!heat || maps.length === 0) return null;
      const legend = (difference ? differenceLegend : heatLegend)(mapOf(heat), maps, theme);
      return heats.some((own) => own?.synthetic) ? { ...legend, unit: `${legend.unit} (synthetic)` } : legend;
    });
  }
}
