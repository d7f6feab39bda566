import type { ChipGridKernel } from '../../engine/chip-grid/kernel.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import type { CellMetal } from './cell-metal.ts';
import type { Def } from './def.ts';
import type { Library } from './library.ts';
import { Obstacles, type ObstacleTable } from './obstacles.ts';
import { kernelOver, placesOf, type Tiles } from './tiles.ts';
import type { TrackPattern } from './tracks.ts';

type Metal = ObstacleTable & { tiles: Tiles };

/** Has a kernel with the obstacles `write` so many bytes per point, and returns them. */
function perPoint(
  { tiles, shapes, origins }: Metal,
  bytesEach: number,
  write: (kernel: ChipGridKernel, address: number) => void,
): ArrayBuffer {
  const kernel = kernelOver(tiles);
  const bytes = bytesEach * tiles.x.count * tiles.y.count * tiles.layers;
  const address = kernel.calls.allocate(bytes);
  kernel.calls.setObstacles(kernel.copyIn(shapes), kernel.copyIn(origins));
  write(kernel, address);
  return kernel.copyOut(address, bytes);
}

function freeTracksOf(metal: Metal, patterns: TrackPattern[]): Uint16Array {
  const counts = perPoint(metal, Uint16Array.BYTES_PER_ELEMENT, (kernel, address) => {
    const { calls } = kernel;
    for (const { direction, lines } of patterns) {
      const { borders, count } = direction === EAST ? metal.tiles.y : metal.tiles.x;
      const tracks = placesOf(lines, borders[0], borders[count]);
      calls.addLayer(kernel.lend(tracks), tracks.length);
    }
    for (const group of metal.groups) calls.blockTracks(...group);
    for (const [layer, { isBackside }] of patterns.entries()) if (!isBackside) calls.writeFreeTracks(layer, address);
  });
  return new Uint16Array(counts);
}

/** Each call works its map out. */
export interface TileMaps {
  tileMarks(): Uint8Array;
  isSolid(): Uint8Array;
}

function mapsOf(metal: Metal): TileMaps {
  const mapOf = (write: Parameters<typeof perPoint>[2]) => () => new Uint8Array(perPoint(metal, 1, write));
  return {
    tileMarks: mapOf(({ calls }, address) => {
      for (const group of metal.groups) calls.markPoints(...group, address);
    }),
    isSolid: mapOf(({ calls }, address) => {
      for (const group of metal.groups) calls.barVias(...group);
      calls.writeSolidPoints(address);
    }),
  };
}

/** With every layer open but those on the backside. A track takes one pitch of capacity. */
export function buildGrid(
  def: Def,
  library: Library,
  cells: CellMetal,
  tiles: Tiles,
  patterns: TrackPattern[],
  guided: Iterable<number>,
): { grid: Omit<Grid, 'capacity'>; freeTracks: Uint16Array; maps: TileMaps } {
  const { x, y, layers } = tiles;
  const obstacles = new Obstacles(def, tiles, patterns);
  obstacles.addSurroundings(guided);
  obstacles.addComponents(cells, library.hasWideObstructions);
  const metal = { tiles, ...obstacles.finish() };
  const unblocked = (way: number, tileSize: number): Int32Array =>
    Int32Array.from(patterns, ({ direction, pitch, isBackside }) =>
      direction === way && !isBackside ? pitch * Math.ceil(tileSize / pitch) : 0,
    );
  const grid: Omit<Grid, 'capacity'> = {
    cols: x.count,
    rows: y.count,
    layers,
    originX: def.die.left,
    originY: def.die.bottom,
    tileWidth: x.tileSize,
    tileHeight: y.tileSize,
    minWidth: Int32Array.from(patterns, ({ width }) => width),
    minSpacing: Int32Array.from(patterns, ({ pitch, width }) => pitch - width),
    defaultCapacity: [unblocked(EAST, y.tileSize), unblocked(NORTH, x.tileSize)],
    hasJogs: true,
  };
  return { grid, freeTracks: freeTracksOf(metal, patterns), maps: mapsOf(metal) };
}
