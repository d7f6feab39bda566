import { entryOf } from '../../../core/groups.ts';
import type { Obstacle, WireLayout } from '../../wires/model/layout.ts';
import { packSegments, packVias, type SegmentRecord } from '../../wires/model/records.ts';
import type { Board, BoardEdits, Shape } from './board.ts';
import { applyEdits, isUnedited } from './edits.ts';
import { lineBetween, pathOf } from './shapes.ts';

/** Stands in the picture for copper that has no net. */
const NO_NET_NAME = '(no net)';
const NANOMETRES_PER_MM = 1e6;

const inputLayouts = new WeakMap<Board, WireLayout>();

/** The tracks, vias and pads as a layout, for views that know nothing of boards. It is never solved or checked. */
export function layoutOfBoard(input: Board, boardEdits?: BoardEdits): WireLayout {
  if (boardEdits && !isUnedited(boardEdits)) return { ...drawn(input, applyEdits(input, boardEdits)), boardEdits };
  return { ...entryOf(inputLayouts, input, () => drawn(input, input)), ...(boardEdits && { boardEdits }) };
}

function drawn(input: Board, { layerNames, netNames, classes, tracks, vias, pads, graphics }: Board): WireLayout {
  const hasNetless = [input.tracks, input.vias].some((items) => items.some(({ net }) => net < 0));
  const named = (net: number): number => (net < 0 ? netNames.length : net);
  const segments: SegmentRecord[] = [];
  for (const track of tracks) {
    const { width, layer } = track;
    const path = pathOf(track);
    for (let i = 1; i < path.length; i++) {
      const { x1, y1, x2, y2 } = lineBetween(path[i - 1], path[i]);
      segments.push({ x1, y1, x2, y2, width, layer, clearance: 0, net: named(track.net) });
    }
  }
  const obstaclesOf = ({ shapes, layers, net }: { shapes: Shape[]; layers: number; net: number }): Obstacle[] =>
    layers ? shapes.map(({ points, radius }) => ({ points, radius: Math.round(radius), layers, net })) : [];
  const diameters = input.vias.map(({ diameter }) => diameter).sort((a, b) => a - b);
  return {
    layerCount: layerNames.length,
    layerNames: input.layerLabels ?? layerNames,
    netNames: hasNetless ? [...netNames, NO_NET_NAME] : netNames,
    segments: packSegments(segments),
    vias: packVias(vias.map(({ at: [x, y], net, low, high }) => ({ x, y, net: named(net), low, high }))),
    pins: [],
    obstacles: [...pads, ...graphics].flatMap(obstaclesOf),
    clearance: classes[0].clearance,
    viaDiameter: diameters[diameters.length >> 1] ?? classes[0].viaDiameter,
    gridPitch: 0,
    unit: NANOMETRES_PER_MM,
  };
}
