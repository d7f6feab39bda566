/** Wire geometry and pin lists as they are stored. Layers count from 1, and 0 is none; nets count from 0. */
import * as z from 'zod/mini';
import { allLayers, MAX_LAYERS, NO_LAYER } from '../../core/layers.ts';
import type { BoardEdits } from '../../problems/board/model/board.ts';
import { MAX_ROW_TRACKS, type PinProblem, type WireLayout } from '../../problems/wires/model/layout.ts';
import { packSegments, packVias, unpackSegments, unpackVias } from '../../problems/wires/model/records.ts';

const MAX_COORDINATE = 2 ** 30;
const NO_NET = -1;

const whole = (least: number, most = MAX_COORDINATE): z.ZodMiniInt => z.int().check(z.gte(least), z.lte(most));
const coordinate = whole(-MAX_COORDINATE);
const length = whole(0);
const net = whole(0);
const layer = whole(1, MAX_LAYERS);
const layerMask = whole(0, allLayers(MAX_LAYERS));

const corner = z.tuple([coordinate, coordinate]);
const editsSchema = z.object({
  /** A track of the board, and the parts that take its place: layer, start, end. */
  tracks: z.array(z.tuple([whole(0), z.array(z.tuple([layer, corner, corner]))])),
  /** Those of the tracks whose parts leave their paths. */
  detours: z.optional(z.array(whole(0))),
  removedVias: z.array(whole(0)),
  /** Net, place, diameter, drill, lowest and highest layer. */
  addedVias: z.array(z.tuple([net, corner, length, length, layer, layer])),
});

const boardEditsSchema = z.extend(editsSchema, { rejected: z.optional(editsSchema) });

type SavedEdits = z.infer<typeof boardEditsSchema>;

function saveEdits({ tracks, removedVias, addedVias, rejected }: BoardEdits): SavedEdits {
  const detours = tracks.flatMap(({ track, isDetour }) => (isDetour ? track : []));
  return {
    ...(detours.length > 0 && { detours }),
    ...(rejected && { rejected: saveEdits(rejected) }),
    tracks: tracks.map(({ track, parts }) => [track, parts.map(({ layer, start, end }) => [layer + 1, start, end])]),
    removedVias,
    addedVias: addedVias.map(({ net, at, diameter, drill, low, high }) => [
      net,
      at,
      diameter,
      drill,
      low + 1,
      high + 1,
    ]),
  };
}

function loadEdits({ tracks, detours, removedVias, addedVias, rejected }: SavedEdits): BoardEdits {
  const detoured = new Set(detours);
  return {
    ...(rejected && { rejected: loadEdits(rejected) }),
    tracks: tracks.map(([track, parts]) => {
      return {
        track,
        parts: parts.map(([layer, start, end]) => ({ layer: layer - 1, start, end })),
        ...(detoured.has(track) && { isDetour: true }),
      };
    }),
    removedVias,
    addedVias: addedVias.map(([net, at, diameter, drill, low, high]) => {
      return { net, at, diameter, drill, low: low - 1, high: high - 1, type: 'through', locked: false };
    }),
  };
}

const layoutFields = z.object({
  layers: layer,
  nets: z.array(z.string()),
  clearance: length,
  viaDiameter: length,
  gridPitch: length,
  /** Net, layer, x1, y1, x2, y2, width, clearance. */
  wires: z.array(z.tuple([net, whole(0, MAX_LAYERS), coordinate, coordinate, coordinate, coordinate, length, length])),
  /** Net, x, y, lowest and highest layer. */
  vias: z.array(z.tuple([net, coordinate, coordinate, layer, layer])),
  /** Net, x, y, layers. */
  pins: z.array(z.tuple([net, coordinate, coordinate, layerMask])),
  /** Per pin: if it is a cell's terminal, the least and greatest y of its strip. */
  strips: z.optional(z.array(z.nullable(corner))),
  /** Net or -1, layers, radius, points. */
  obstacles: z.array(
    z.tuple([whole(NO_NET), layerMask, length, z.array(z.tuple([coordinate, coordinate])).check(z.minLength(1))]),
  ),
  boardEdits: z.optional(boardEditsSchema),
});

export const layoutSchema = layoutFields.check(
  z.refine(
    ({ nets, wires, vias, pins, obstacles }) =>
      [...wires, ...vias, ...pins, ...obstacles].every(([index]) => index < nets.length),
    'a net is used but not named',
  ),
  z.refine(({ vias }) => vias.every(([, , , low, high]) => low <= high), 'a via is upside down'),
  z.refine(({ pins, strips = pins }) => strips.length === pins.length, 'the strips are not those of the pins'),
);

export type SavedLayout = z.infer<typeof layoutSchema>;

export function saveLayout(layout: WireLayout): SavedLayout {
  return {
    layers: layout.layerCount,
    nets: layout.netNames,
    clearance: layout.clearance,
    viaDiameter: layout.viaDiameter,
    gridPitch: layout.gridPitch,
    wires: unpackSegments(layout.segments).map(({ net, layer, x1, y1, x2, y2, width, clearance }) => {
      return [net, layer === NO_LAYER ? 0 : layer + 1, x1, y1, x2, y2, width, clearance];
    }),
    vias: unpackVias(layout.vias).map(({ net, x, y, low, high }) => [net, x, y, low + 1, high + 1]),
    pins: layout.pins.map(({ net, x, y, layers }) => [net, x, y, layers]),
    ...(layout.pins.some(({ strip }) => strip) && { strips: layout.pins.map(({ strip }) => strip ?? null) }),
    obstacles: layout.obstacles.map(({ net, layers, radius, points }) => [net, layers, radius, points]),
    ...(layout.boardEdits && { boardEdits: saveEdits(layout.boardEdits) }),
  };
}

export function loadLayout(saved: SavedLayout): WireLayout {
  const segments = saved.wires.map(([net, layer, x1, y1, x2, y2, width, clearance]) => {
    return { net, layer: layer === 0 ? NO_LAYER : layer - 1, x1, y1, x2, y2, width, clearance };
  });
  return {
    layerCount: saved.layers,
    netNames: saved.nets,
    clearance: saved.clearance,
    viaDiameter: saved.viaDiameter,
    gridPitch: saved.gridPitch,
    segments: packSegments(segments),
    vias: packVias(saved.vias.map(([net, x, y, low, high]) => ({ net, x, y, low: low - 1, high: high - 1 }))),
    pins: saved.pins.map(([net, x, y, layers], i) => ({
      net,
      x,
      y,
      layers,
      ...(saved.strips?.[i] && { strip: saved.strips[i] }),
    })),
    obstacles: saved.obstacles.map(([net, layers, radius, points]) => ({ net, layers, radius, points })),
    ...(saved.boardEdits && { boardEdits: loadEdits(saved.boardEdits) }),
  };
}

const side = z.array(whole(NO_NET)).check(z.minLength(1));

/** Per side, the net of each pin, or -1. */
export const pinsSchema = z
  .object({
    nets: z.array(z.string()),
    top: side,
    bottom: side,
    left: z.optional(side),
    right: z.optional(side),
    weights: z.optional(z.array(whole(1))),
    /** Per cell row, its targets: column, net, lowest and highest track. */
    stack: z.optional(
      z.object({
        tracks: whole(1, MAX_ROW_TRACKS),
        rows: z.array(z.array(z.tuple([whole(0), net, whole(1), whole(1)]))).check(z.minLength(1)),
      }),
    ),
  })
  .check(
    z.refine(
      ({ top, bottom, left, right }) => top.length === bottom.length && left?.length === right?.length,
      'opposite sides differ in length',
    ),
    z.refine(({ nets, weights = nets }) => weights.length === nets.length, 'not every net has a weight'),
    z.refine(
      ({ nets, top, stack }) =>
        !stack ||
        stack.rows
          .flat()
          .every(
            ([x, index, low, high]) => x < top.length && index < nets.length && low <= high && high <= stack.tracks,
          ),
      'a target does not fit its stack',
    ),
    z.refine(
      ({ nets, top, bottom, left = [], right = [] }) =>
        [top, bottom, left, right].flat().every((index) => index < nets.length),
      'a net is used but not named',
    ),
  );

export type SavedPins = z.infer<typeof pinsSchema>;

export function savePins({ netNames, top, bottom, left, right, weights, stack }: PinProblem): SavedPins {
  const ends = left && right && { left: [...left], right: [...right] };
  const cells: Pick<SavedPins, 'stack'> | undefined = stack && {
    stack: {
      ...stack,
      rows: stack.rows.map((row) => row.map(({ column, net, low, high }) => [column, net, low, high])),
    },
  };
  return {
    nets: netNames,
    top: [...top],
    bottom: [...bottom],
    ...ends,
    ...(weights && { weights: [...weights] }),
    ...cells,
  };
}

export function loadPins({ nets, top, bottom, left, right, weights, stack }: SavedPins): PinProblem {
  return {
    netNames: nets,
    top: Int32Array.from(top),
    bottom: Int32Array.from(bottom),
    left: left ? Int32Array.from(left) : null,
    right: right ? Int32Array.from(right) : null,
    ...(weights && { weights: Int32Array.from(weights) }),
    ...(stack && {
      stack: {
        ...stack,
        rows: stack.rows.map((row) => row.map(([column, net, low, high]) => ({ column, net, low, high }))),
      },
    }),
  };
}
