import { withLazy } from '../../core/lazy.ts';
import type { ChipGridKernel } from '../../engine/chip-grid/kernel.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import type { CellMetal } from './cell-metal.ts';
import type { Def } from './def.ts';
import type { Library } from './library.ts';
import { Obstacles, type ObstacleTable } from './obstacles.ts';
import { kernelOver, placesOf, type Tiles } from './tiles.ts';
import type { TrackPattern } from './tracks.ts';

type Metal = ObstacleTable & { tiles: Tiles };

/** Has a kernel with the obstacles `write` so many bytes per tile, and returns them. */
function perTile(
  { tiles, shapes, origins }: Metal,
  bytesEach: number,
  write: (kernel: ChipGridKernel, address: number) => void,
): ArrayBuffer {
  const kernel = kernelOver(tiles);
  const bytes = bytesEach * tiles.x.count * tiles.y.count;
  const address = kernel.calls.allocate(bytes);
  kernel.calls.setObstacles(kernel.copyIn(shapes), kernel.copyIn(origins));
  write(kernel, address);
  return kernel.copyOut(address, bytes);
}

function freeTracksOn(layers: number[], metal: Metal, patterns: TrackPattern[]): Uint16Array[] {
  const { x, y } = metal.tiles;
  const tiles = x.count * y.count;
  const counts = perTile(metal, 2 * layers.length, (kernel, address) => {
    const { calls } = kernel;
    for (const layer of layers) {
      const { borders, count } = patterns[layer].direction === EAST ? y : x;
      const tracks = placesOf(patterns[layer].lines, borders[0], borders[count]);
      calls.addLayer(layer, kernel.lend(tracks), tracks.length);
    }
    for (const group of metal.groups) calls.blockTracks(...group);
    for (const [i, layer] of layers.entries())
      if (!patterns[layer].isBackside) calls.writeFreeTracks(layer, address + 2 * tiles * i);
  });
  return layers.map((_, i) => new Uint16Array(counts, 2 * tiles * i, tiles));
}

/** Each call works its map out. */
export interface TileMaps {
  /** Those of the other layers wait until they are read: most of the cells' metal lies on one that is closed to wires. */
  freeTracks(openLayers: number[]): Uint16Array[];
  tileMarks(): Uint8Array;
  isSolid(): Uint8Array;
}

function mapsOf(metal: Metal, patterns: TrackPattern[]): TileMaps {
  const mapOf = (write: Parameters<typeof perTile>[2]) => () => new Uint8Array(perTile(metal, patterns.length, write));
  return {
    freeTracks(openLayers) {
      const open = freeTracksOn(openLayers, metal, patterns);
      const makers = patterns.map(
        (_, layer) => () => open[openLayers.indexOf(layer)] ?? freeTracksOn([layer], metal, patterns)[0],
      );
      return withLazy<Uint16Array[], Uint16Array[]>([], makers);
    },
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
): { grid: Omit<Grid, 'capacity'>; maps: TileMaps } {
  const { x, y, layers } = tiles;
  const obstacles = new Obstacles(def, tiles, patterns);
  obstacles.addSurroundings(guided);
  obstacles.addComponents(cells, library.hasWideObstructions);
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
  return { grid, maps: mapsOf({ tiles, ...obstacles.finish() }, patterns) };
}
