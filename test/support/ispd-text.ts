import { read } from '../../src/run/read.ts';

export const textFile = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

/**
 * A `.gr` file with tiles of size 1, so that coordinates are tiles. Odd layers run east and even ones north, with
 * `tracks` tracks of 2 units each. A net is `name: ['x y layer', …]`; `widths` names those wider than 1.
 */
export function designText(nets, options = {}) {
  const { cols = 4, rows = 4, layers = 4, tracks = 1, widths = {}, adjustments = [], tiles = '0 0 1 1' } = options;
  const perLayer = (value) => Array.from({ length: layers }, (_, layer) => value(layer)).join(' ');
  const netLines = Object.entries(nets).flatMap(([name, pins], id) => [
    `${name} ${id} ${pins.length} ${widths[name] ?? 1}`,
    ...pins,
  ]);
  return [
    `grid ${cols} ${rows} ${layers}`,
    `vertical capacity ${perLayer((layer) => (layer % 2 ? 2 * tracks : 0))}`,
    `horizontal capacity ${perLayer((layer) => (layer % 2 ? 0 : 2 * tracks))}`,
    ...['minimum width', 'minimum spacing', 'via spacing'].map((title) => `${title} ${perLayer(() => 1)}`),
    tiles,
    `num net ${Object.keys(nets).length}`,
    ...netLines,
    adjustments.length,
    ...adjustments,
    '',
  ].join('\n');
}

/** A route file. A net is `name: [path, …]`, and a path lists its points: '0,0,1 2,0,1 2,0,2'. */
export function routeText(nets) {
  const segmentsOf = (path) => {
    const points = path.split(' ');
    return points.slice(1).map((point, i) => `(${points[i]})-(${point})\n`);
  };
  return Object.entries(nets)
    .map(([name, paths], id) => `${name} ${id}\n${paths.flatMap(segmentsOf).join('')}!\n`)
    .join('');
}

export function readTexts(design, route) {
  return read([textFile('chip.gr', design), ...(route === undefined ? [] : [textFile('chip.out', route)])]);
}

export function readRouted(nets, routes, options) {
  return readTexts(designText(nets, options), routeText(routes));
}

/** Two nets; `a` climbs to layer 3 for nothing, so that 4 of the 6 vias can go. */
export const sample = {
  design: designText({ a: ['0 0 1', '3 0 1'], b: ['0 1 1', '2 3 1'] }),
  route: routeText({ a: ['0,0,1 0,0,3 3,0,3 3,0,1'], b: ['0,1,1 2,1,1 2,1,2 2,3,2 2,3,1'] }),
};
