import { expect, test } from 'vitest';
import { MAX_LAYERS } from '../core/layers.ts';
import { channels, layerColour, PALETTES, toneColour } from './palette.ts';

const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, part, i) => sum + part * vector[i], 0));

/** In Oklab, where about 0.02 is just noticeable. */
function lab(colour) {
  const linear = channels(colour).map((byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4);
  const cones = times(
    [
      [0.4122, 0.5363, 0.0514],
      [0.2119, 0.6807, 0.1074],
      [0.0883, 0.2817, 0.63],
    ],
    linear,
  );
  return times(
    [
      [0.2105, 0.7936, -0.0041],
      [1.978, -2.4286, 0.4506],
      [0.0259, 0.7828, -0.8087],
    ],
    cones.map(Math.cbrt),
  );
}

test.each(['light', 'dark'])('in the %s theme, no highlight can be taken for a layer', (theme) => {
  const tones = ['focus', 'good', 'bad', 'gained', 'lost', 'overflow'].map((name) => PALETTES[theme][name]);
  const groups = Array.from({ length: 10 }, (_, group) => toneColour({ group }, theme));
  const layers = Array.from({ length: MAX_LAYERS }, (_, layer) => lab(layerColour(layer)));
  const isLike = (colour) => layers.some((layer) => Math.hypot(...lab(colour).map((part, i) => part - layer[i])) < 0.1);
  expect([...tones, ...groups].filter(isLike)).toEqual([]);
});
