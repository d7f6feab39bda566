import { ByteWriter } from '../../io/byte-writer.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';
import { segmentCount } from '../../problems/grid/model/route-builder.ts';
import { writePoint } from './coordinates.ts';

const BYTES_PER_LINE = 36;

/** Nets without segments are left out, unless all are, since an empty file is no route. */
export function writeIspdRoute(grid: Grid, nets: Nets, route: Route): Uint8Array {
  const out = new ByteWriter(BYTES_PER_LINE * (route.from.length + nets.names.length));
  nets.names.forEach((name, net) => {
    const segments = segmentCount(route, net);
    if (segments === 0 && route.from.length > 0) return;
    out.text(name).text(' ').integer(nets.ids[net]).text(' ').integer(segments).text('\n');
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      writePoint(out.text('('), grid, route.from[segment], ',').text(')-(');
      writePoint(out, grid, route.to[segment], ',').text(')\n');
    }
    out.text('!\n');
  });
  return out.finish();
}
