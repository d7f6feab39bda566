/** What the colours in a view mean. */

import { allLayers, layersIn } from '../core/layers.ts';
import { GHOST_OPACITY } from './highlights.ts';
import { blend, layerColour, PALETTES, toneColour } from './palette.ts';
import type { PaneModel } from './pane-model.ts';
import type { Subject } from './subject.ts';
import type { KeyEntry, Theme } from './types.ts';

type Layers = Pick<Subject, 'layerCount' | 'layerNames' | 'firstLayer'>;

export function layerEntry({ layerNames, firstLayer = 0 }: Layers, layer: number): KeyEntry {
  return { label: layerNames?.[layer] ?? `L${layer + 1}`, colour: layerColour(firstLayer + layer) };
}

function layerEntries(layers: Layers, hiddenLayers = 0): KeyEntry[] {
  return layersIn(allLayers(layers.layerCount) & ~hiddenLayers).map((layer) => layerEntry(layers, layer));
}

export function wiringKey(layers: Layers, theme: Theme): KeyEntry[] {
  return [...layerEntries(layers), { label: 'via', colour: PALETTES[theme].via }];
}

/** A raster knows how many wires and vias a place has, but not whose they are. */
function changesKey({ subject, view, bodies, palette }: PaneModel): KeyEntry[] {
  const { gained, lost, faded } = palette;
  const isCounted = !bodies && subject.raster;
  const layers = layerEntries(subject, view.hiddenLayers).map(({ label, colour }, i) => {
    return { label: i > 0 ? label : `${isCounted ? 'more wire on' : 'wire moved to'} ${label}`, colour };
  });
  return [
    { label: isCounted ? 'fewer vias' : `${subject.viaName ?? 'via'} removed`, colour: lost },
    { label: isCounted ? 'more vias' : `${subject.viaName ?? 'via'} added`, colour: gained },
    { label: isCounted ? 'other wire' : 'unchanged', colour: faded },
    ...layers,
  ];
}

function metalKey(model: PaneModel): KeyEntry[] {
  const { subject, view, heat, pane, bodies, only } = model;
  // A path's table names its own layers.
  if (pane.path || heat?.onWires || (heat && !bodies)) return [];
  if (subject.key) return subject.key(model.palette, model.showsDifference);
  if (model.showsDifference) return changesKey(model);
  const { via, ground } = model.palette;
  const isColouredByLayer = !view.colourByNet && only === undefined;
  const hasGhosts = view.ghosts && pane.baseline && (bodies || !subject.raster);
  return [
    ...(isColouredByLayer ? layerEntries(subject, view.hiddenLayers) : []),
    { label: subject.viaName ?? 'via', colour: via },
    ...(hasGhosts ? [{ label: 'via removed', colour: blend(ground, via, 0.3) }] : []),
  ];
}

function highlightKey({ pane, view: { theme } }: PaneModel): KeyEntry[] {
  const { ground, neutral } = PALETTES[theme];
  return (pane.overlay?.highlights ?? []).flatMap(({ label, tone, ghost }) =>
    label ? [{ label, colour: ghost ? blend(ground, neutral, GHOST_OPACITY) : toneColour(tone, theme) }] : [],
  );
}

export function colourKey(models: PaneModel[]): KeyEntry[] {
  const entries = [...models.flatMap(metalKey), ...models.flatMap(highlightKey)];
  return [...new Map(entries.map((entry) => [entry.label, entry])).values()];
}
