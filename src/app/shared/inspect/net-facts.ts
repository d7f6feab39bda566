import { lengthOf, pointAt, segmentLine } from '../../../core/geometry/geometry.ts';
import { highestOf, lowestOf, NO_LAYER } from '../../../core/layers.ts';
import type { LayoutContent } from '../../../problems/drawing.ts';
import { tileOf, tileXY } from '../../../problems/grid/model/geometry.ts';
import { EAST } from '../../../problems/grid/model/grid.ts';
import { tracksAboveOf, tracksOf, WIDE_WIRE } from '../../../problems/grid/model/wire-types.ts';
import type { GridPicture } from '../../../problems/grid/view/picture.ts';
import { runOf, UP } from '../../../problems/grid/view/runs.ts';
import { unitOf } from '../../../problems/wires/model/layout.ts';

/** A pin, a via or the middle of a wire, and the layers that it spans. */
export interface Spot {
  x: number;
  y: number;
  low: number;
  high: number;
  /** Of a via pillar, such as "2 × 3". */
  cuts?: string;
}

export interface NetFacts {
  pins: Spot[];
  vias: Spot[];
  wires: Spot[];
  /** On a grid a stack counts once per layer crossed. */
  viaCount: number;
  /** Of all wires, with a layer or without. */
  length: number;
  lengthPerLayer: number[];
  /** The parts of the length that are not of the default size. */
  parallelLength?: number;
  wideLength?: number;
}

export function gridNetFacts({ grid, route, nets: { firstPin, pinPoint } }: GridPicture, net: number): NetFacts {
  const spot = (tile: number, low: number, high: number): Spot => {
    const [x, y] = tileXY(grid, tile);
    return { x, y, low, high };
  };
  const points = [...pinPoint.subarray(firstPin[net], firstPin[net + 1])];
  const pins = points.map((point) => spot(tileOf(grid, point), point % grid.layers, point % grid.layers));
  const facts: NetFacts = {
    pins,
    vias: [],
    wires: [],
    viaCount: 0,
    length: 0,
    lengthPerLayer: Array(grid.layers).fill(0),
  };
  for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
    const { direction, tile, layer, length } = runOf(grid, route, segment);
    const size = route.sizes?.[segment] ? [tracksOf(route, segment), tracksAboveOf(route, segment)] : null;
    if (direction === UP) {
      facts.vias.push({ ...spot(tile, layer, layer + length), ...(size && { cuts: size.join(' × ') }) });
      facts.viaCount += length;
    } else {
      const [x, y] = tileXY(grid, tile);
      facts.wires.push({
        ...(direction === EAST ? { x: x + length / 2, y } : { x, y: y + length / 2 }),
        low: layer,
        high: layer,
      });
      facts.length += length;
      facts.lengthPerLayer[layer] += length;
      const key = size?.[0] === WIDE_WIRE ? 'wideLength' : 'parallelLength';
      if (size) facts[key] = (facts[key] ?? 0) + length;
    }
  }
  return facts;
}

/** A board's lengths are in millimetres, and its pins are its pads. */
export function layoutNetFacts({ layout, board }: LayoutContent, net: number): NetFacts {
  const { segments, vias } = layout;
  const unit = unitOf(layout);
  const pins = (board?.pads.map(({ at: [x, y], ...pad }) => ({ x, y, ...pad })) ?? layout.pins)
    .filter((pin) => pin.net === net)
    .map(({ x, y, layers }) => ({ x, y, low: lowestOf(layers), high: highestOf(layers) }));
  const facts: NetFacts = {
    pins,
    vias: [],
    wires: [],
    viaCount: 0,
    length: 0,
    lengthPerLayer: Array(layout.layerCount).fill(0),
  };
  vias.net.forEach((owner, via) => {
    if (owner === net)
      facts.viaCount = facts.vias.push({ x: vias.x[via], y: vias.y[via], low: vias.low[via], high: vias.high[via] });
  });
  segments.net.forEach((owner, segment) => {
    if (owner !== net) return;
    const [line, layer] = [segmentLine(segments, segment), segments.layer[segment]];
    const length = lengthOf(line) / unit;
    facts.length += length;
    if (layer === NO_LAYER) return;
    facts.lengthPerLayer[layer] += length;
    facts.wires.push({ ...pointAt(line, 0.5), low: layer, high: layer });
  });
  return facts;
}
