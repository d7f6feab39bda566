import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeIspdDesign } from '../src/formats/ispd/write-design.ts';
import { writeIspdRoute } from '../src/formats/ispd/write-route.ts';
import { trackPitch } from '../src/problems/grid/model/grid.ts';

const MORE_LAYERS = 4;

/** Copies of a design side by side, `side` each way, with no wires between them. */
function tiled({ grid, nets, route }, side) {
  const { cols, rows, layers } = grid;
  const copies = side * side;
  const tileIn = (copy, tile) =>
    (Math.floor(copy / side) * rows + Math.floor(tile / cols)) * side * cols + (copy % side) * cols + (tile % cols);
  const repeat = (values, change = (value) => value) => {
    const all = new Int32Array(copies * values.length);
    for (let copy = 0; copy < copies; copy++)
      all.set(
        values.map((value) => change(value, copy)),
        copy * values.length,
      );
    return all;
  };
  const points = (values) =>
    repeat(values, (point, copy) => tileIn(copy, Math.floor(point / layers)) * layers + (point % layers));
  const offsets = (first) => {
    const all = new Int32Array(copies * (first.length - 1) + 1);
    all.set(
      repeat(first.subarray(1), (end, copy) => end + copy * first.at(-1)),
      1,
    );
    return all;
  };

  const capacity = new Int32Array(copies * grid.capacity.length);
  const rowSlots = 2 * cols * layers;
  for (let copy = 0; copy < copies; copy++) {
    for (let row = 0; row < rows; row++)
      capacity.set(grid.capacity.subarray(row * rowSlots, (row + 1) * rowSlots), 2 * layers * tileIn(copy, row * cols));
  }
  const names = Array.from({ length: copies * nets.names.length }, (_, net) => `n${net}`);
  return {
    grid: { ...grid, cols: side * cols, rows: side * rows, capacity },
    nets: {
      names,
      ids: Int32Array.from(names.keys()),
      minWidth: repeat(nets.minWidth),
      firstPin: offsets(nets.firstPin),
      pinPoint: points(nets.pinPoint),
    },
    route: { firstSegment: offsets(route.firstSegment), from: points(route.from), to: points(route.to) },
  };
}

/** The same design on four more layers: each of its top four shares its tracks with a new one that runs the same way. */
function taller({ grid, nets, route }) {
  const layers = grid.layers + MORE_LAYERS;
  const source = (layer) => (layer < grid.layers ? layer : layer - MORE_LAYERS);
  const shared = (units, layer) => {
    if (source(layer) < grid.layers - MORE_LAYERS) return units;
    const pitch = trackPitch(grid, source(layer));
    return pitch * (layer < grid.layers ? Math.ceil : Math.floor)(units / pitch / 2);
  };
  const stacked = (values, change = (value) => value) =>
    Int32Array.from({ length: (values.length / grid.layers) * layers }, (_, at) =>
      change(values[Math.floor(at / layers) * grid.layers + source(at % layers)], at % layers),
    );
  const points = (values) => values.map((point) => Math.floor(point / grid.layers) * layers + (point % grid.layers));
  return {
    grid: {
      ...grid,
      layers,
      minWidth: stacked(grid.minWidth),
      minSpacing: stacked(grid.minSpacing),
      defaultCapacity: grid.defaultCapacity.map((units) => stacked(units, shared)),
      capacity: stacked(grid.capacity, shared),
    },
    nets: { ...nets, pinPoint: points(nets.pinPoint) },
    route: { ...route, from: points(route.from), to: points(route.to) },
  };
}

/** Writes a design and its route, gzipped, and gives their paths. */
function writeDesign({ grid, nets, route }, stem) {
  const files = { gr: () => writeIspdDesign(grid, nets), out: () => writeIspdRoute(grid, nets, route) };
  return Object.entries(files).map(([extension, bytes]) => {
    const path = `${stem}.${extension}.gz`;
    writeFileSync(path, gzipSync(bytes(), { level: 1 }));
    return path;
  });
}

export function writeTiled(design, side, folder) {
  return writeDesign(tiled(design, side), join(folder, `tiled-${side}x${side}`));
}

export function writeTaller(design, folder) {
  return writeDesign(taller(design), join(folder, 'taller'));
}
