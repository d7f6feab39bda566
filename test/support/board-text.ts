import { read } from '../../src/run/read.ts';
import { filesOf } from './chip-text.ts';

export const MM = 1e6;

/** A two-layer KiCad board with nets a and b around `body`. */
export function kicadText(
  body,
  {
    version = 20211014,
    nets = '(net 0 "") (net 1 "a") (net 2 "b")',
    layers = '(0 "F.Cu" signal) (31 "B.Cu" signal)',
  } = {},
) {
  return `(kicad_pcb (version ${version}) (generator pcbnew)\n  (layers ${layers} (44 "Edge.Cuts" user))\n  ${nets}\n${body}\n)\n`;
}

export const readTexts = (texts) => read(filesOf(texts));

export async function readKicad(body, options, more = {}) {
  return readTexts({ 'x.kicad_pcb': kicadText(body, options), ...more });
}

/** Left, bottom, right and top of shapes, in millimetres. */
export function extentOf(shapes) {
  const reach = (axis, sign) =>
    sign * Math.max(...shapes.flatMap(({ points, radius }) => points.map((point) => sign * point[axis] + radius)));
  return [reach(0, -1), reach(1, -1), reach(0, 1), reach(1, 1)].map((length) => Math.round(length / 1e4) / 100 + 0);
}
