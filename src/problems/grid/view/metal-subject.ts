/** A routed DEF at its true size. Its maps and GCells are those of the grid. */

import { listAt, listSize } from '../../../core/lists.ts';
import type { Connection } from '../../../core/steps.ts';
import { type Body, clipBodies, isShown, postBody, slabBody } from '../../../render/body.ts';
import { corners } from '../../../render/box.ts';
import { cached } from '../../../render/memo.ts';
import type { Chunk, Subject, View } from '../../../render/subject.ts';
import type { Box } from '../../../render/types.ts';
import type { GridContent } from '../../drawing.ts';
import { binBox } from './bins.ts';
import { CELL, CUT, FILLER, type Metal, PIN, WIRE } from './metal.ts';
import type { GridPicture } from './picture.ts';
import { SignalFlow } from './signal-flow.ts';
import { view as gridView } from './subject.ts';
import { type ValueBetween, withValues } from './timed-bodies.ts';
import { wireValues } from './wire-values.ts';

const CACHED_BINS = 400;

function bodyOf({ geometry, net, layer, part }: Metal, shape: number): Body {
  const at = 5 * shape;
  const own = part[shape];
  return {
    kind: own === CUT ? 'via' : own === PIN ? 'pin' : own === CELL || own === FILLER ? 'cell' : 'wire',
    x1: geometry[at],
    y1: geometry[at + 1],
    x2: geometry[at + 2],
    y2: geometry[at + 3],
    width: geometry[at + 4],
    low: layer[shape],
    high: layer[shape] + Number(own === CUT),
    net: net[shape],
    square: true,
    faint: net[shape] < 0 && own !== CELL,
  };
}

/** The outer bins take in all that lies beyond the grid. */
function reachOf(box: Box, grid: Box, die: Box): Box {
  const side = (key: keyof Box, outermost: typeof Math.min): number =>
    box[key] === grid[key] ? outermost(die[key], grid[key]) : box[key];
  return {
    minX: side('minX', Math.min),
    minY: side('minY', Math.min),
    maxX: side('maxX', Math.max),
    maxY: side('maxY', Math.max),
  };
}

function metalSubject(picture: GridPicture, metal: Metal, schematic: Subject, wireMap?: string | null): Subject {
  const { grid, nets } = picture;
  const { geometry, byBin, byNet, fromAfar, pinPlaces } = metal;
  const flow = new SignalFlow(picture);
  const valuesOf = wireMap ? cached(Infinity, wireValues(picture, wireMap, flow)) : () => null;
  const valued = (body: Body): Body[] => {
    const valueBetween = body.net >= 0 && valuesOf(body.net);
    return valueBetween ? withValues(body, grid, valueBetween) : [body];
  };
  const bodiesOf = (shapes: Int32Array): Body[] => Array.from(shapes, (shape) => bodyOf(metal, shape));
  const netShapes = (net: number): Body[] =>
    net >= 0 && net + 1 < byNet.first.length ? bodiesOf(listAt(byNet, net)) : [];

  const boxes = Array.from({ length: byBin.first.length - 1 }, (_, bin) =>
    reachOf(binBox(grid, bin), schematic.bounds, metal.die),
  );
  const binBodies = cached(CACHED_BINS, (bin) => {
    const box = boxes[bin];
    return bodiesOf(listAt(byBin, bin)).flatMap((body) => {
      // A long wire is cut to the bin. A cell is whole in each that it touches.
      const parts = body.kind === 'wire' ? clipBodies([body], box) : [body];
      return (parts.length > 0 || body.width < 1 ? parts : [body]).flatMap(valued);
    });
  });
  const chunks = boxes.map((box, bin): Chunk => ({ box, count: listSize(byBin, bin), bodies: () => binBodies(bin) }));

  function sweep({ minX, minY, maxX, maxY }: Box, hiddenLayers: number, visit: (body: Body) => void): void {
    for (const shape of fromAfar.items.subarray(0, fromAfar.first.at(-2))) {
      const at = 5 * shape;
      const reach = geometry[at + 4];
      if (
        Math.max(geometry[at], geometry[at + 2]) + reach < minX ||
        Math.min(geometry[at], geometry[at + 2]) - reach > maxX
      )
        continue;
      if (
        Math.max(geometry[at + 1], geometry[at + 3]) + reach < minY ||
        Math.min(geometry[at + 1], geometry[at + 3]) - reach > maxY
      )
        continue;
      const body = bodyOf(metal, shape);
      if (!isShown(body, hiddenLayers)) continue;
      if (!wireMap) visit(body);
      else if (metal.part[shape] === WIRE || metal.part[shape] === CELL) valued(body).forEach(visit);
    }
  }

  function connectionBodies({ net, fromPin, toPin }: Connection): Body[] {
    const way = new Set(flow.way(net, fromPin, toPin)?.map((point) => Math.floor(point / grid.layers)));
    const isOnWay: ValueBetween = (...points) =>
      Number(points.every((point) => way.has(Math.floor(point / grid.layers))));
    const pins = [fromPin, toPin].map((pin) => {
      const layer = nets.pinPoint[pin] % grid.layers;
      return postBody(
        'pin',
        { x: pinPlaces[2 * pin], y: pinPlaces[2 * pin + 1], low: layer, high: layer },
        metal.wireWidth,
        net,
      );
    });
    const wires = netShapes(net).filter(({ kind }) => kind !== 'pin');
    const parts = wires.flatMap((body) => withValues(body, grid, isOnWay)).filter(({ value }) => value);
    return [...pins, ...parts.flatMap((body) => valued({ ...body, value: undefined }))];
  }

  const { aspect, grain, layerCount, layerNames, lattice } = schematic;
  return {
    ...{ aspect, grain, layerCount, layerNames, lattice, chunks, sweep, connectionBodies },
    bounds: metal.die,
    levels: metal.levels,
    wireWidth: metal.wireWidth,
    bodyCount: metal.net.length,
    slabs: metal.blocks.map((block) => slabBody(corners(block), block.layer)),
    crowds: schematic.crowds,
    netBodies: (net) => netShapes(net).flatMap(valued),
    slotBodies: (slot) => schematic.slotBodies?.(slot) ?? [],
    heat: (map) => schematic.heat?.(map) ?? null,
    locate: (x, y, body) => schematic.locate?.(x, y, body) ?? {},
  };
}

export const view: View<GridContent> = {
  ...gridView,
  subject(content, request) {
    const { picture, metal, trees } = content;
    const schematic = gridView.subject(content, request);
    return metal && !trees && !request.schematic ? metalSubject(picture, metal, schematic, request.wireMap) : schematic;
  },
};
