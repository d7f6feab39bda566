import { ByteWriter } from '../../io/byte-writer.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';
import { segmentCount } from '../../problems/grid/model/route-builder.ts';
import { PointWriter } from './coordinates.ts';

const BYTES_PER_LINE = 44;

/** Nets without segments are left out, unless all are, since an empty file is no route. */
export function writeIspdRoute(grid: Grid, nets: Nets, route: Route): Uint8Array {
  const out = new ByteWriter(BYTES_PER_LINE * (route.from.length + nets.names.length));
  const [start, end] = [')-', ')\n'].map((closing) => new PointWriter(grid, ['(', ',', closing]));
  nets.names.forEach((name, net) => {
    const segments = segmentCount(route, net);
    if (segments === 0 && route.from.length > 0) return;
    out.text(name).text(' ').integer(nets.ids[net]).text(' ').integer(segments).text('\n');
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      start.write(out, route.from[segment]);
      end.write(out, route.to[segment]);
    }
    out.text('!\n');
  });
  return out.view();
}
