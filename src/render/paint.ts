import { MAX_LAYERS, NO_LAYER } from '../core/layers.ts';
import { mix } from '../core/numbers.ts';
import type { Tone } from '../core/steps.ts';
import type { Body } from './body.ts';
import { layerColour, PALETTES, toneColour } from './palette.ts';
import type { Theme } from './types.ts';

export interface Look {
  theme: Theme;
  flat: boolean;
  difference: boolean;
  layerCount: number;
  /** Colours the bodies that have a slack by it. */
  slackColour?: (slackPs: number) => string;
}

/** A body as it is drawn. */
export interface Painted {
  body: Body;
  colour: string;
  width: number;
  /** It is drawn no thinner than this, however far away. */
  leastPixels: number;
  /** How far it stands out above and below its layers, as a share of its width. */
  rise: number;
}

const LEAST_PIXELS: Record<Body['kind'], number> = { wire: 1.25, via: 2.2, pin: 2, block: 1 };
const BOLD_PIXELS: Record<Body['kind'], number> = { wire: 3, via: 2.8, pin: 5.5, block: 1 };
const LATE_BOLDNESS = 1.5;
export const COPPER_OPACITY = { pad: 0.6, pour: 0.14 };
const RISE: Record<Body['kind'], number> = { wire: 0.26, via: 0.32, pin: 0.18, block: 0.1 };

function colourOf({ kind, low, change, slackPs, copper }: Body, { theme, difference, slackColour }: Look): string {
  const palette = PALETTES[theme];
  if (slackColour && slackPs !== undefined) return Number.isFinite(slackPs) ? slackColour(slackPs) : palette.faded;
  if (change === 'lost') return difference ? palette.lost : palette.via;
  if (kind === 'block') return copper && !difference ? layerColour(low) : palette.blocked;
  if (difference && change === 'same') return kind === 'via' ? palette.neutral : palette.faded;
  if (kind === 'via') return difference && change === 'new' ? palette.gained : palette.via;
  if (kind === 'pin') return palette.pin;
  return low === NO_LAYER ? palette.neutral : layerColour(low);
}

/** In the flat view each layer is narrower than the one below, which tells them apart without colour. */
function flatWidthFactor({ kind, low }: Body, layerCount: number): number {
  return kind === 'wire' && low !== NO_LAYER ? mix(1.3, 0.65, low / Math.max(1, layerCount - 1)) : 1;
}

export function paint(body: Body, look: Look): Painted {
  const width = body.width * (look.flat ? flatWidthFactor(body, look.layerCount) : 1);
  const isLate = look.slackColour !== undefined && (body.slackPs ?? 0) < 0;
  const leastPixels = LEAST_PIXELS[body.kind] * (isLate ? LATE_BOLDNESS : 1);
  return { body, colour: colourOf(body, look), width, leastPixels, rise: RISE[body.kind] };
}

/** Bold enough to find from any distance. */
export function emphasised(painted: Painted): Painted {
  return { ...painted, leastPixels: BOLD_PIXELS[painted.body.kind] };
}

/** A band of a tone around a body, which keeps its layer's colour; the muted tone covers it instead. */
export function toned(painted: Painted, tone: Tone, theme: Theme): Painted {
  const { body, width, leastPixels, rise } = painted;
  if (tone === 'muted')
    return { body, colour: PALETTES[theme].faded, width: 1.06 * width, leastPixels: 1.06 * leastPixels, rise };
  return { body, colour: toneColour(tone, theme), width: 2.3 * width, leastPixels: 7, rise: 0.02 };
}

/** The flat view paints blocks, then wires from the lowest layer up, then pins and vias. */
export function flatOrder({ kind, low }: Body): number {
  if (kind === 'wire') return low === NO_LAYER ? 0 : low;
  return { block: -1, pin: MAX_LAYERS, via: MAX_LAYERS + 1 }[kind];
}
