import type { Pane } from '../../../render/content.ts';
import { layerColour, PALETTES, toneColour } from '../../../render/palette.ts';
import type { Theme, ViewState } from '../../../render/types.ts';

export interface KeyEntry {
  label: string;
  colour: string;
}

/** More layers than this would crowd the key; the layers table names them all. */
const MAX_LAYERS_KEYED = 10;

/** What the colours of wires and vias mean in a view. */
export function wiringKey(
  layerCount: number,
  { difference, ghosts }: Pick<ViewState, 'difference' | 'ghosts'>,
  theme: Theme,
  names?: readonly string[],
): KeyEntry[] {
  const { via, gained, lost, faded } = PALETTES[theme];
  if (difference)
    return [
      { label: 'via removed', colour: lost },
      { label: 'via added', colour: gained },
      { label: 'unchanged', colour: faded },
    ];
  const length = layerCount <= MAX_LAYERS_KEYED ? layerCount : 0;
  const layers = Array.from({ length }, (_, layer) => ({
    label: names?.[layer] ?? `L${layer + 1}`,
    colour: layerColour(layer),
  }));
  return [...layers, { label: 'via', colour: via }, ...(ghosts ? [{ label: 'via removed', colour: `${via}40` }] : [])];
}

export function highlightKey({ overlay }: Pane, theme: Theme): KeyEntry[] {
  const labelled = overlay?.highlights?.flatMap(({ label, tone }) => (label ? [[label, tone] as const] : []));
  return [...new Map(labelled)].map(([label, tone]) => ({ label, colour: toneColour(tone, theme) }));
}
