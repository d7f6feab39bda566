import { ReadError } from '../../core/errors.ts';
import type { TextFile } from '../../formats/format.ts';
import { writerOf } from '../../formats/formats.ts';
import { readRouteOf } from '../../formats/ispd/ispd-format.ts';
import { scanIspd } from '../../formats/ispd/scan.ts';
import { unpack } from '../../io/unpack.ts';
import type { GridWiring, MovedPin } from '../../run/result.ts';
import type { GridDesign, InputFile } from '../design.ts';

function tilingOf({ grid, chip }: GridDesign): string {
  return [grid.cols, grid.rows, chip?.columnBorders, chip?.rowBorders].join();
}

/**
 * Where pins can be reached at several places, a route means something only together with the design's own files. So
 * those are read again, with the other program's route in place of theirs.
 */
export async function readRoute(
  design: GridDesign,
  file: TextFile,
  designFiles: () => Promise<InputFile[]>,
): Promise<GridWiring> {
  const { format, what, supersedes, isReadWith } = writerOf(design);
  const { grid, nets } = design;
  if (!supersedes?.(file))
    throw new ReadError(file.name, null, `This is not ${what}. Give the result in the format of the design’s routing.`);
  if (!isReadWith) return { kind: 'grid', route: readRouteOf(design, file, await scanIspd(file, grid)).route };
  const own = (await unpack(await designFiles())).files.filter(isReadWith);
  const theirs = (await format.read([...own, file])) as GridDesign;
  if (!theirs.route)
    throw new ReadError(file.name, null, 'It routes no net. Give the finished result of the other program.');
  if (tilingOf(theirs) !== tilingOf(design))
    throw new ReadError(
      file.name,
      null,
      'It was made for other GCells than the design has. Route with the same GCell grid.',
    );
  const places = Array.from(theirs.nets.pinPoint, (point, pin): MovedPin => [pin, point]);
  return {
    kind: 'grid',
    route: theirs.route,
    movedPins: places.filter(([pin, point]) => point !== nets.pinPoint[pin]),
  };
}
