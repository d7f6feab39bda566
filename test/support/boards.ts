import { assign } from '../../src/run/assign.ts';
import { kicadText, readTexts } from './board-text.ts';

// Pieces of a KiCad file, in millimetres. Layers are 'F', 'B', 'In1' and 'In2'; nets are numbers.

export const track = (net, layer, points, extra = '') =>
  points
    .slice(1)
    .map((end, i) => {
      const ends = `(start ${points[i].join(' ')}) (end ${end.join(' ')})`;
      return `(segment ${extra} ${ends} (width 0.25) (layer "${layer}.Cu") (net ${net}))`;
    })
    .join('\n');

export const via = (net, at, extra = '', layers = '"F.Cu" "B.Cu"') =>
  `(via ${extra} (at ${at.join(' ')}) (size 0.8) (drill 0.4) (layers ${layers}) (net ${net}))`;

const footprint = (at, pad) =>
  `(footprint "x" (layer "F.Cu") (at ${at.join(' ')}) (fp_text reference "P${at.join('_')}" (at 0 0) (layer "F.SilkS")) ${pad})`;

export const surfacePad = (net, layer, at) =>
  footprint(at, `(pad "1" smd rect (at 0 0) (size 1 1) (layers "${layer}.Cu") (net ${net}))`);

export const platedPad = (net, at) =>
  footprint(at, `(pad "1" thru_hole rect (at 0 0) (size 1.6 1.6) (drill 0.8) (layers *.Cu) (net ${net}))`);

export function pour(net, layer, [x1, y1], [x2, y2]) {
  const fill =
    '(connect_pads (clearance 0.3)) (min_thickness 0.25) (fill yes (thermal_gap 0.4) (thermal_bridge_width 0.5))';
  const outline = `(polygon (pts (xy ${x1} ${y1}) (xy ${x2} ${y1}) (xy ${x2} ${y2}) (xy ${x1} ${y2})))`;
  return `(zone (net ${net}) (layer "${layer}.Cu") ${fill} ${outline})`;
}

/** A route between two surface pads on `side` that changes sides at each of its inner points. */
export function hopping(net, side, points) {
  const layerOf = (leg) => (leg % 2 === 0 ? side : { F: 'B', B: 'F' }[side]);
  return [
    surfacePad(net, side, points[0]),
    ...points.slice(1).map((end, leg) => track(net, layerOf(leg), [points[leg], end])),
    ...points.slice(1, -1).map((at) => via(net, at)),
    surfacePad(net, layerOf(points.length - 2), points.at(-1)),
  ].join('\n');
}

/** Points along a row or a column. */
export const row = (y, ...xs) => xs.map((x) => [x, y]);
export const column = (x, ...ys) => ys.map((y) => [x, y]);

const FOUR_LAYERS = '(0 "F.Cu" signal) (1 "In1.Cu" signal) (2 "In2.Cu" signal) (31 "B.Cu" signal)';

export function boardText(parts, { names = ['a', 'b', 'c', 'd'], fourLayers = false } = {}) {
  const nets = ['', ...names].map((name, net) => `(net ${net} "${name}")`).join(' ');
  return kicadText(parts.join('\n'), { nets, ...(fourLayers && { layers: FOUR_LAYERS }) });
}

export const boardDesign = (parts, options) => readTexts({ 'x.kicad_pcb': boardText(parts, options) });

export async function solveParts(parts, settings = {}, options = {}) {
  const design = await boardDesign(parts, options);
  const result = await assign(design, { settings, threads: 1 });
  const { after, board, status } = result.report;
  const reasons = board.keptVias.map(({ reason }) => reason);
  return { design, result, vias: after.vias, status, reasons, edits: result.layout.boardEdits, ...board };
}

export const rectangle = ([x1, y1], [x2, y2]) => [
  [x1, y1],
  [x2, y1],
  [x2, y2],
  [x1, y2],
];

export const pts = (ring) => `(pts ${ring.map((corner) => `(xy ${corner.join(' ')})`).join(' ')})`;

/** A `pour` that holds these polygons, drawn without a pen. */
export function filled(zone, ...rings) {
  const polygons = rings.map((ring) => `\n  (filled_polygon ${pts(ring)})`).join('');
  return `${zone.slice(0, -1)} (filled_areas_thickness no)${polygons})`;
}
