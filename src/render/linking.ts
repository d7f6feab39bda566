/** What all panes have in common: the extent and the layers of their stacks, and the scale of their heat maps. */
import { allLayers, layersIn } from '../core/layers.ts';
import { corners, emptyBox, include } from './box.ts';
import { differenceLegend, heatLegend, sequentialLegend } from './heat.ts';
import { Memo } from './memo.ts';
import type { PaneModel } from './pane-model.ts';
import type { Stack } from './projection.ts';
import type { HeatLegend, ViewState } from './types.ts';

const LETTER_PIXELS = 7;

export function shownLayers(models: PaneModel[]): number[] {
  const layerCount = Math.max(...models.map((model) => model.subject.layerCount));
  return layersIn(allLayers(layerCount) & ~models[0].view.hiddenLayers);
}

export function stackOf(models: PaneModel[], { subject, view, isLarge, isIsolating } = models[0]): Stack {
  const shown = shownLayers(models);
  const bounds = emptyBox();
  for (const [x, y] of models.flatMap((model) => corners(model.subject.bounds))) include(bounds, x, y);
  const { aspect, grain, levels, layerNames, raster } = subject;
  return {
    bounds,
    outline: subject.substrate?.flatMap(([outline]) => outline),
    aspect,
    grain,
    levels,
    low: shown[0] ?? 0,
    high: shown.at(-1) ?? 0,
    spacing: view.flat ? 1 : view.spacing,
    dense: isLarge && raster !== undefined && !isIsolating && view.section?.keep !== 'slice',
    nameWidth: layerNames && LETTER_PIXELS * (2 + Math.max(...layerNames.map((name) => name.length))),
  };
}

export class SharedLegend {
  private readonly memo = new Memo<HeatLegend | null>();
  private readonly equal = new Memo<HeatLegend | null>();

  /** The same object for as long as it says the same, so that a new result repaints only its own maps. */
  of(models: PaneModel[], view: ViewState): HeatLegend | null {
    const legend = this.fitted(models, view);
    return this.equal.get([JSON.stringify(legend)], () => legend);
  }

  private fitted(models: PaneModel[], { theme, difference }: ViewState): HeatLegend | null {
    const heats = models.map((model) => model.heat);
    return this.memo.get([...heats, theme], () => {
      const maps = heats.flatMap((own) => own?.maps ?? []);
      const stepMap = models.find(({ pane }) => pane.overlay?.map)?.pane.overlay?.map;
      if (stepMap) return sequentialLegend(stepMap, maps, theme);
      const spec = heats.find((own) => own)?.spec;
      if (!spec) return null;
      const legend = (difference ? differenceLegend : heatLegend)(spec, maps, theme);
      // The first colours are so near the ground's that a wire in them would vanish.
      if (heats.some((own) => own?.onWires) && spec.scale !== 'slack') legend.colours = legend.colours.slice(2);
      return heats.some((own) => own?.synthetic) ? { ...legend, unit: `${legend.unit} (synthetic)` } : legend;
    });
  }
}
