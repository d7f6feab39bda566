import { mix } from '../core/numbers.ts';
import type { Tone } from '../core/steps.ts';
import type { Theme } from './types.ts';

/** CSS colours in the form #rrggbb. */
export interface Palette {
  background: string;
  /** The board or die under the wires. */
  ground: string;
  cell: string;
  rule: string;
  text: string;
  soft: string;
  /** No layer shares the colour of vias, which has the most contrast with the ground. */
  via: string;
  pin: string;
  /** A wire without a layer. */
  neutral: string;
  /** What a difference leaves unchanged. */
  faded: string;
  blocked: string;
  gained: string;
  lost: string;
  overflow: string;
  focus: string;
  good: string;
  bad: string;
}

export const PALETTES: Record<Theme, Palette> = {
  light: {
    background: '#eef0f4',
    ground: '#ffffff',
    cell: '#c5ccd8',
    rule: '#d5d9e0',
    text: '#2a303b',
    soft: '#565e72',
    via: '#1f242e',
    pin: '#8791a1',
    neutral: '#9aa2af',
    faded: '#d9dde3',
    blocked: '#7c8594',
    gained: '#d81e05',
    lost: '#5a14e6',
    overflow: '#ff1f5a',
    focus: '#b01cff',
    good: '#00c221',
    bad: '#f0142f',
  },
  dark: {
    background: '#0c0f14',
    ground: '#1b202a',
    cell: '#4a5466',
    rule: '#323947',
    text: '#d5dae3',
    soft: '#a0a8bc',
    via: '#ffffff',
    pin: '#7f8999',
    neutral: '#78818f',
    faded: '#343b48',
    blocked: '#7c8594',
    gained: '#ff4a2e',
    lost: '#9d5cff',
    overflow: '#ff2e66',
    focus: '#d965ff',
    good: '#3df55a',
    bad: '#ff3b4e',
  },
};

/** A circuit board is green, with tinned barrels and white print, in both themes. */
export const BOARD: Palette = {
  ...PALETTES.dark,
  ground: '#0f2f26',
  rule: '#3f6b55',
  text: '#dbe7e0',
  soft: '#93ada0',
  via: '#c9d0d8',
  pin: '#a3acb8',
  faded: '#355449',
};

/**
 * The first six follow the hues of Okabe and Ito, which stay apart under the common kinds of colour blindness. All are
 * muted and of middling lightness. Highlights are vivid and groups are pale, so that neither is taken for a layer.
 */
const LAYER_COLOURS = (
  '#2f7fd1 #ee8a1d #12a583 #cf6fab #5fbfee #d9bd2b #6a63b8 #a8683c ' +
  '#8a9c3c #2b8f9e #c9a27a #e79aa6 #7f9bd8 #6fc2ab #99507c #b29ad8'
).split(' ');

const GROUP_COLOURS = '#6ef0e6 #ffbfe4 #bdf25c #cbc6ff #ffe866 #ffc69c #ade0ff #94f7b0 #f59cff #e8d9b8'.split(' ');

/** The same in both themes. NO_LAYER is a neutral grey, and a wire on its way between two layers has a blend. */
export function layerColour(layer: number): string {
  const below = Math.floor(layer);
  if (below < layer) return blend(layerColour(below), layerColour(below + 1), layer - below);
  return LAYER_COLOURS[layer] ?? PALETTES.light.neutral;
}

/** One of `NET_HUES`, far from those of the nets before and after it. */
export function hueOfNet(net: number): number {
  return (net * 9) % NET_HUES;
}

export const NET_HUES = 23;

export const NET_COLOURS = Array.from({ length: NET_HUES }, (_, hue) =>
  cssColour([0, 1, 2].map((third) => 148 + 92 * Math.cos(2 * Math.PI * (hue / NET_HUES + third / 3)))),
);

export function toneColour(tone: Tone, theme: Theme): string {
  if (typeof tone === 'object' && 'layer' in tone) return layerColour(tone.layer);
  if (typeof tone === 'object') return GROUP_COLOURS[Math.abs(tone.group) % GROUP_COLOURS.length];
  return PALETTES[theme][tone === 'muted' ? 'neutral' : tone];
}

/** Red, green and blue from 0 to 255. */
export function channels(colour: string): [number, number, number] {
  const bits = Number.parseInt(colour.slice(1), 16);
  return [bits >> 16, (bits >> 8) & 255, bits & 255];
}

export function cssColour([red, green, blue]: number[]): string {
  return `#${((1 << 24) | (red << 16) | (green << 8) | blue).toString(16).slice(1)}`;
}

export function blend(from: string, to: string, fraction: number): string {
  const target = channels(to);
  return cssColour(channels(from).map((channel, i) => mix(channel, target[i], fraction)));
}
