import { boundsOf, pointLine } from '../../../core/geometry/geometry.ts';
import { circuitBoardFiles } from '../../../examples/wires/circuit-board.ts';
import { wireExamples } from '../../../examples/wires/gallery.ts';
import { readDesign } from '../../../formats/formats.ts';
import type { WiresDesign } from '../../../problems/design.ts';
import { pinsLayout } from '../../../problems/pins/pins-layout.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import { unpackSegments, unpackVias } from '../../../problems/wires/model/records.ts';
import { SKETCH_SIZE, type Sketch } from './messages.ts';

/** A long layout is shown from its left end, up to this many times its height. */
const MAX_ASPECT = 2;

function sketchOf(layout: WireLayout): Sketch {
  const segments = unpackSegments(layout.segments);
  const bounds = boundsOf([...segments, ...layout.pins.map(({ x, y }) => pointLine(x, y))]);
  const height = Math.max(1, bounds.y2 - bounds.y1);
  const width = Math.min(bounds.x2 - bounds.x1, MAX_ASPECT * height);
  const scale = Math.min(SKETCH_SIZE.width / width, SKETCH_SIZE.height / height);
  const isShown = (x: number): boolean => x <= bounds.x1 + width;
  const place = (x: number, y: number): string =>
    [
      SKETCH_SIZE.width / 2 + (Math.min(x - bounds.x1, width) - width / 2) * scale,
      SKETCH_SIZE.height / 2 - (y - bounds.y1 - height / 2) * scale,
    ]
      .map((value) => value.toFixed(1))
      .join();
  const dots = (points: { x: number; y: number }[]): string =>
    points
      .filter(({ x }) => isShown(x))
      .map(({ x, y }) => `M${place(x, y)}h0`)
      .join('');
  const shown = segments.filter(({ x1, x2 }) => isShown(Math.min(x1, x2)));
  const wires = [...new Set(shown.map(({ layer }) => layer))].map((layer) => ({
    layer,
    path: shown
      .filter((wire) => wire.layer === layer)
      .map(({ x1, y1, x2, y2 }) => `M${place(x1, y1)}L${place(x2, y2)}`)
      .join(''),
  }));
  return { wires, vias: dots(unpackVias(layout.vias)), pins: dots(layout.pins), lineWidth: scale * layout.viaDiameter };
}

/** By id. Chips are left out: they are slow to make, and at this size would all look alike. */
export async function sketchExamples(): Promise<Record<string, Sketch>> {
  const entries = wireExamples.map(({ id, build }) => {
    const design = build();
    return [id, sketchOf(design.kind === 'wires' ? design.layout : pinsLayout(design.pins))];
  });
  const board = (await readDesign(circuitBoardFiles())) as WiresDesign;
  return { ...Object.fromEntries(entries), 'circuit-board': sketchOf(board.layout) };
}
