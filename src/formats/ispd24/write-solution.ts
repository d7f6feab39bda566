import { ByteWriter, Phrases } from '../../io/byte-writer.ts';
import type { GridDesign } from '../../problems/design.ts';
import { tileOf } from '../../problems/grid/model/geometry.ts';
import type { Route } from '../../problems/grid/model/grid.ts';

const BYTES_PER_LINE = 24;

/** A block for every net, as the contests ask. In 2025, ends lie in the middles of tiles, and a via joins two layers. */
export function writeIspd24Solution({ grid, nets, format, layerNames }: GridDesign, route: Route): Uint8Array {
  const names = format === 'ispd25' ? layerNames : undefined;
  const out = new ByteWriter(BYTES_PER_LINE * (route.from.length + nets.names.length));
  const phrasesOf = (count: number, size: number): Phrases =>
    new Phrases(Array.from({ length: count }, (_, at) => `${names ? Math.floor((at + 0.5) * size) : at} `));
  const [xs, ys] = [phrasesOf(grid.cols, grid.tileWidth), phrasesOf(grid.rows, grid.tileHeight)];
  const layers = names ?? Array.from({ length: grid.layers }, (_, layer) => String(layer));
  const writeEnd = (point: number): ByteWriter => {
    const tile = tileOf(grid, point);
    return out
      .phrase(xs, tile % grid.cols)
      .phrase(ys, Math.floor(tile / grid.cols))
      .text(layers[point % grid.layers]);
  };
  nets.names.forEach((name, net) => {
    out.text(name).text('\n(\n');
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const [from, to] = [route.from[segment], route.to[segment]];
      const step = names && tileOf(grid, from) === tileOf(grid, to) ? 1 : to - from;
      for (let point = from; point < to; point += step) {
        writeEnd(point).text(' ');
        writeEnd(point + step).text('\n');
      }
    }
    out.text(')\n');
  });
  return out.view();
}
