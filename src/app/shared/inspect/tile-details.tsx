import type { ReactNode } from 'react';
import { counted, digits } from '../../../core/words.ts';
import type { Chip } from '../../../problems/grid/model/chip/chip.ts';
import { tileXY } from '../../../problems/grid/model/geometry.ts';
import { type GridPicture, heatOf } from '../../../problems/grid/view/picture.ts';
import type { MapKind } from '../../../problems/maps.ts';
import { type Fact, Facts } from '../controls/facts.tsx';
import { figureText } from '../format.ts';
import { timeFacts } from './time-facts.ts';

const MOST_CELLS_LISTED = 100;

interface TileDetailsProps {
  picture: GridPicture;
  chip?: Chip;
  tile: number;
}

function Cells({ chip, x, y }: { chip: Chip; x: number; y: number }): ReactNode {
  const { columnBorders, rowBorders, instanceBoxes: boxes, circuit } = chip;
  const here: number[] = [];
  for (let box = 0; box < boxes.length; box += 4) {
    const inColumn = boxes[box] < columnBorders[x + 1] && boxes[box + 2] > columnBorders[x];
    if (inColumn && boxes[box + 1] < rowBorders[y + 1] && boxes[box + 3] > rowBorders[y]) here.push(box / 4);
  }
  if (here.length === 0) return null;
  const factOf = (instance: number): Fact => [
    circuit.instanceNames[instance],
    circuit.cellNames[circuit.cellOf[instance]],
  ];
  return (
    <details className="spots cells">
      <summary className="soft">{counted(here.length, 'cell')}</summary>
      <Facts facts={here.slice(0, MOST_CELLS_LISTED).map(factOf)} />
      {here.length > MOST_CELLS_LISTED && <p className="note">and {digits(here.length - MOST_CELLS_LISTED)} more</p>}
    </details>
  );
}

export function TileDetails({ picture, chip, tile }: TileDetailsProps): ReactNode {
  const { grid, timing } = picture;
  const here = (kind: MapKind): number | undefined => heatOf(picture, kind)?.flat[tile];
  const congestion = here('congestion') ?? Number.NaN;
  const [x, y] = tileXY(grid, tile);
  return (
    <>
      <Facts
        facts={[
          ['Vias, all layers', figureText(here('vias'))],
          ['Congestion, all layers', Number.isFinite(congestion) ? `${digits(Math.round(congestion))}%` : 'blocked'],
          ...timeFacts('Worst slack', timing, here('slack')),
          ...timeFacts('Slowest net', timing, here('delay')),
        ]}
      />
      {chip && <Cells chip={chip} x={x} y={y} />}
    </>
  );
}
