import { ByteWriter } from '../../io/byte-writer.ts';
import type { GridDesign } from '../../problems/design.ts';
import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Route } from '../../problems/grid/model/grid.ts';

const BYTES_PER_LINE = 24;

/** A block for every net, as the contests ask. In 2025, ends lie in the middles of tiles, and a via joins two layers. */
export function writeIspd24Solution({ grid, nets, format, layerNames }: GridDesign, route: Route): Uint8Array {
  const names = format === 'ispd25' ? layerNames : undefined;
  const out = new ByteWriter(BYTES_PER_LINE * (route.from.length + nets.names.length));
  const writeEnd = (point: number): ByteWriter => {
    const [x, y] = tileXY(grid, tileOf(grid, point));
    const layer = point % grid.layers;
    if (!names) return out.integer(x).text(' ').integer(y).text(' ').integer(layer);
    out.integer(Math.floor((x + 0.5) * grid.tileWidth)).text(' ');
    return out.integer(Math.floor((y + 0.5) * grid.tileHeight)).text(` ${names[layer]}`);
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
  return out.finish();
}
