import type { Tone } from '../core/steps.ts';
import type { Theme } from './types.ts';

/** CSS colours in the form #rrggbb. */
export interface Palette {
  background: string;
  /** The board or die under the wires. */
  ground: string;
  shadow: string;
  rule: string;
  text: string;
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
    background: '#f4f5f7',
    ground: '#ffffff',
    shadow: '#eceef2',
    rule: '#d5d9e0',
    text: '#2a303b',
    via: '#14171f',
    pin: '#8791a1',
    neutral: '#9aa2af',
    faded: '#d9dde3',
    blocked: '#7c8594',
    gained: '#c2331f',
    lost: '#1766b5',
    overflow: '#ff1f5a',
    focus: '#a24bf5',
    good: '#17a05d',
    bad: '#e5233d',
  },
  dark: {
    background: '#0e1116',
    ground: '#171b23',
    shadow: '#11141b',
    rule: '#323947',
    text: '#d5dae3',
    via: '#ffffff',
    pin: '#7f8999',
    neutral: '#78818f',
    faded: '#343b48',
    blocked: '#7c8594',
    gained: '#ff7a5c',
    lost: '#62b3ff',
    overflow: '#ff2e66',
    focus: '#d3a6ff',
    good: '#3ddc8b',
    bad: '#ff5468',
  },
};

/** The first six follow the hues of Okabe and Ito, which stay apart under the common kinds of colour blindness. */
const LAYER_COLOURS = (
  '#2f7fd1 #ee8a1d #12a583 #cf6fab #5fbfee #d9bd2b #7d62d9 #d1512d ' +
  '#86b83f #2b8f9e #a8744a #f29cb0 #4d5fb0 #8fd3b6 #a23f78 #b7a6ee'
).split(' ');

const GROUP_COLOURS = '#19b3a6 #f06ba8 #9bc22e #6b5be0 #f2cd3a #62d0f5 #a56b46 #f58f84 #2e7d4f #c9a6f0'.split(' ');

/** The same in both themes. NO_LAYER is a neutral grey. */
export function layerColour(layer: number): string {
  return LAYER_COLOURS[layer] ?? PALETTES.light.neutral;
}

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
