import { type ReactNode, useMemo, useState } from 'react';
import { type CellRow, LAST_POSITION, type RowMetal } from '../../../../examples/timed/cell-row.ts';
import { layerColour } from '../../../../render/palette.ts';
import { type Choice, Segmented } from '../../../shared/controls/choice.tsx';
import type { FigureProps } from '../figure-props.ts';
import { GoalLine } from '../goal.tsx';
import { Slider } from '../slider.tsx';
import { Timeline } from '../timing/slack-figure.tsx';
import { positionIn, rangeOf, rowDesign, timeRow } from './row-timing.ts';
import './row.css';

const METALS: Choice<RowMetal>[] = [
  { value: 'thin', label: 'Thin metal, layer 1' },
  { value: 'thick', label: 'Thick metal, layer 3' },
];
const LOOKS = { thin: { layer: 0, y: 40, width: 3 }, thick: { layer: 2, y: 14, width: 7 } };
/** In the units of the drawing. */
const [STEP, CELL_TOP, CELL_HEIGHT] = [24, 58, 38];
const SPAN_PS = 350;

function RowSheet({ row: { positions, moves }, metal }: { row: CellRow; metal: RowMetal }): ReactNode {
  const { layer, y, width } = LOOKS[metal];
  const { a, g, b, s } = positions;
  const at = (position: number, side = 0): number => (position + 0.5 + side / 4) * STEP;
  const wire = (from: number, to: number): string => `M${from} ${CELL_TOP}V${y}H${to}V${CELL_TOP}`;
  const label = Object.entries(positions).map(([name, position]) => `${name} at ${position}`);
  return (
    <svg
      className="cell-row"
      viewBox={`0 0 ${(LAST_POSITION + 1) * STEP} 116`}
      role="img"
      aria-label={`A row with ${label.join(', ')}`}
    >
      {Array.from({ length: LAST_POSITION + 1 }, (_, position) => position).map((position) => (
        <g key={position}>
          <rect className="site" x={position * STEP} y={CELL_TOP} width={STEP} height={CELL_HEIGHT} />
          {position % 2 === 0 && (
            <text className="position" x={at(position)} y={108}>
              {position}
            </text>
          )}
        </g>
      ))}
      <g stroke={layerColour(layer)} strokeWidth={width}>
        <path d={wire(at(a), at(g, -1)) + wire(at(g, 1), at(b))} />
        {s !== undefined && <path d={`M${at(g, 1)} ${y}V${y - 18}H${at(s)}V${CELL_TOP}`} />}
      </g>
      {Object.entries(positions).map(([name, position]) => (
        <g key={name} className={name === moves ? 'cell moving' : 'cell'}>
          <rect x={position * STEP + 1} y={CELL_TOP + 1} width={STEP - 2} height={CELL_HEIGHT - 2} rx={3} />
          <text x={at(position)} y={CELL_TOP + CELL_HEIGHT / 2}>
            {name}
          </text>
        </g>
      ))}
    </svg>
  );
}

export function RowFigure({ figure: { row, goal }, result, solved, asking }: FigureProps<'row'>): ReactNode {
  const [metal, setMetal] = useState<RowMetal>('thin');
  const design = useMemo(() => rowDesign(row, metal), [row, metal]);
  const start = (solved && result?.kind === 'placement' && result.placement) || design.placed.input;
  const [position, setPosition] = useState(positionIn(row, start));
  const path = timeRow(row, design, position);
  const shown = { ...row, positions: { ...row.positions, [row.moves ?? 'g']: position } };
  return (
    <>
      <RowSheet row={shown} metal={metal} />
      <Timeline
        name="a to b"
        path={{ ...path, wirePs: Number(path.wirePs.toPrecision(2)) }}
        spanPs={SPAN_PS}
        asking={asking}
      />
      {!row.moves && <Segmented label="Metal" choices={METALS} value={metal} onChange={setMetal} />}
      {row.moves && !asking && (
        <Slider label={`Position of ${row.moves}`} {...rangeOf(row)} value={position} onChange={setPosition} />
      )}
      {goal && <GoalLine reached={path.slackPs >= 0} goal="Goal: no negative slack" done="the signal is on time" />}
    </>
  );
}
