import { entryOf } from '../core/groups.ts';
import { MAX_LAYERS, NO_LAYER } from '../core/layers.ts';
import { mix } from '../core/numbers.ts';
import type { Tone } from '../core/steps.ts';
import type { Body } from './body.ts';
import { blend, hueOfNet, layerColour, NET_COLOURS, type Palette, toneColour } from './palette.ts';
import type { Theme } from './types.ts';

export interface Look {
  theme: Theme;
  palette: Palette;
  flat: boolean;
  difference: boolean;
  byNet: boolean;
  layerCount: number;
  firstLayer: number;
  /** Colours the bodies by their value. */
  valueColour?: (value: number) => string;
}

/** A body as it is drawn. */
export interface Painted {
  body: Body;
  colour: string;
  width: number;
  /** It is drawn no thinner than this, however far away. */
  leastPixels: number;
  /** How far it stands out above and below its layers, where a wire's is 1. */
  rise: number;
}

type ByKind = Record<Body['kind'], number>;

const LEAST_PIXELS: ByKind = { wire: 1.25, via: 1.9, pin: 1.4, cell: 1, block: 1, mark: 0.7 };
const BOLD_PIXELS: ByKind = { wire: 3, via: 2.8, pin: 5.5, cell: 5.5, block: 1, mark: 1 };
const RISE: ByKind = { wire: 1, via: 1.25, pin: 0.7, cell: 1, block: 0.4, mark: 1.1 };
/** Shapes of true size keep it almost down to a pixel, and their vias just show on the wire above. */
const TRUE_SIZE = { leastPixels: 0.8, viaRise: 1.04, pinRise: 0.96 };
const LATE_BOLDNESS = 1.5;
/** How far what is faint goes towards the colour of the ground. */
const FAINTNESS = 0.68;
export const COPPER_OPACITY = { pad: 0.88, pour: 0.11 };

function metalColour({ low, net }: Body, { palette, byNet, firstLayer }: Look): string {
  if (byNet) return net < 0 ? palette.neutral : NET_COLOURS[hueOfNet(net)];
  return low === NO_LAYER ? palette.neutral : layerColour(firstLayer + low);
}

function colourOf(body: Body, look: Look): string {
  const { kind, change, value, copper, tint } = body;
  const { palette, difference, valueColour } = look;
  if (valueColour && value !== undefined) return Number.isFinite(value) ? valueColour(value) : palette.faded;
  if (change === 'lost') return difference ? palette.lost : palette.via;
  if (kind === 'mark') return palette.soft;
  if (kind === 'block') return copper && !difference ? metalColour(body, look) : palette.blocked;
  if (difference && change === 'same') return kind === 'via' ? palette.neutral : palette.faded;
  if (difference && kind !== 'wire' && change === 'new') return palette.gained;
  if (tint) return tint;
  if (kind === 'cell') return palette.cell;
  if (kind === 'via') return palette.via;
  if (kind === 'pin' && !body.square) return palette.pin;
  return valueColour ? palette.neutral : metalColour(body, look);
}

const faintColours = new Map<string, string>();

function fainter(colour: string, { ground }: Palette): string {
  return entryOf(faintColours, colour + ground, () => blend(colour, ground, FAINTNESS));
}

/** In the flat view each layer is narrower than the one below, which tells them apart without colour. */
function flatWidthFactor({ kind, low, square }: Body, layerCount: number): number {
  return kind === 'wire' && low !== NO_LAYER && !square ? mix(1.3, 0.65, low / Math.max(1, layerCount - 1)) : 1;
}

export function paint(body: Body, look: Look): Painted {
  const { kind, square, faint, value = 0, presence = 1 } = body;
  const colour = colourOf(body, look);
  const boldness = look.valueColour && value < 0 ? LATE_BOLDNESS : 1;
  const trueRise = kind === 'via' ? TRUE_SIZE.viaRise : kind === 'pin' ? TRUE_SIZE.pinRise : 1;
  return {
    body,
    colour: faint ? fainter(colour, look.palette) : colour,
    width: presence * body.width * (look.flat ? flatWidthFactor(body, look.layerCount) : 1),
    leastPixels: presence * boldness * (square ? TRUE_SIZE.leastPixels : LEAST_PIXELS[kind]),
    rise: square ? trueRise : RISE[kind],
  };
}

/** Bold enough to find from any distance. */
export function emphasised(painted: Painted): Painted {
  const { kind, presence = 1 } = painted.body;
  return { ...painted, leastPixels: presence * BOLD_PIXELS[kind] };
}

/** A band of a tone around a body, which keeps its layer's colour; the muted tone covers it instead. */
export function toned(painted: Painted, tone: Tone, { theme, palette, firstLayer }: Look): Painted {
  const { body, width, leastPixels, rise } = painted;
  const inStack = typeof tone === 'object' && 'layer' in tone ? { layer: firstLayer + tone.layer } : tone;
  if (tone !== 'muted')
    return { body, colour: toneColour(inStack, theme), width: 2.3 * width, leastPixels: 7, rise: 0.08 };
  const colour = palette.faded;
  return { body, colour, width: 1.06 * width, leastPixels: 1.06 * leastPixels, rise: 1.06 * rise };
}

/** The flat view paints cells and blocks, then wires from the lowest layer up, then print, pins and vias. */
export function flatOrder({ kind, low, square }: Body): number {
  if (kind === 'wire' || (kind === 'pin' && square)) return low === NO_LAYER ? 0 : low;
  return { cell: -1.5, block: -1, mark: MAX_LAYERS, pin: MAX_LAYERS, via: MAX_LAYERS + 1 }[kind];
}

/** The eye is never below the ground, so without a depth buffer a stack is painted in this order. */
export function heightOrder({ kind, low }: Body, layerCount: number): number {
  const above = { cell: -MAX_LAYERS, block: -0.1, wire: 0, mark: 0.1, pin: 0.1, via: 0.2 }[kind];
  return (low === NO_LAYER ? (layerCount - 1) / 2 : low) + above;
}
