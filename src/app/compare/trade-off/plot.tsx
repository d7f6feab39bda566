import { TrendingDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AnyFigures } from '../../../core/figures.ts';
import { comparisonSheet } from '../../../run/compare/comparison-sheet.ts';
import { hasValues } from '../../../run/compare/sheet.ts';
import { figuresOf, isSound } from '../../../run/compare/standings.ts';
import { type Dot, ScatterChart } from '../../shared/chart/scatter-chart.tsx';
import { Badge } from '../../shared/controls/badge.tsx';
import { ScrollBox } from '../../shared/controls/scroll-box.tsx';
import { Invitation } from '../experiments/result-parts.tsx';
import { HeadCells, RowCells } from '../sheet-cells.tsx';
import { rulesFor } from './tracing.ts';
import { inOrder, type Objective, type Point, useTradeOff } from './trade-off-store.ts';

const AXES: Record<Objective, { title: string; of: (figures: AnyFigures) => number | null | undefined }> = {
  delay: { title: 'Total delay', of: ({ totalDelay }) => totalDelay },
  slack: { title: 'Lateness, −TNS (ps)', of: ({ tnsPs }) => tnsPs && -tnsPs },
};
const COLUMNS = ['vias', 'totalOverflow', 'totalDelay', 'maxDelay', 'worstSlackPs', 'tnsPs', 'seconds'];

const nameOf = ({ weight, label }: Point): string => (weight === null ? label : `auto ${weight}`);

function dotsOf(points: Point[], objective: Objective, chosenWeight: number): Dot[] {
  const sound = points.filter(isSound);
  const leastOverflow = Math.min(...sound.map((point) => figuresOf(point).totalOverflow ?? 0));
  const dot = (figures: AnyFigures | null, look: Omit<Dot, 'x' | 'y'>): Dot[] => {
    const [x, y] = [figures?.vias, AXES[objective].of(figures ?? {})];
    const hollow = (figures?.totalOverflow ?? 0) > leastOverflow;
    return x == null || y == null ? [] : [{ ...look, x, y, hollow }];
  };
  const results = sound.flatMap((point) => {
    const onCurve = point.weight !== null;
    const color = onCurve ? 'var(--accent-text)' : 'var(--text)';
    return dot(figuresOf(point), { label: nameOf(point), color, onCurve, chosen: point.weight === chosenWeight });
  });
  return [...results, ...dot(points[0]?.report.before ?? null, { label: 'input', color: 'var(--warn)' })];
}

function Table({ points }: { points: Point[] }): ReactNode {
  const columns = comparisonSheet(points).columns.filter((column) => COLUMNS.includes(column.key) && hasValues(column));
  return (
    <ScrollBox className="round">
      <table className="data-table sheet" aria-label="Points">
        <thead>
          <tr>
            <th scope="col">Entry</th>
            <HeadCells columns={columns} />
          </tr>
        </thead>
        <tbody>
          {points.map((point, row) => (
            <tr key={point.label}>
              <th scope="row">{nameOf(point)}</th>
              <RowCells columns={columns} row={row} />
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollBox>
  );
}

export function Plot(): ReactNode {
  const { objective, weight, absent, progress, points: unordered } = useTradeOff();
  const points = inOrder(unordered);
  if (!progress && points.length + absent.length === 0) {
    return (
      <Invitation icon={TrendingDown} title="What does speed cost in vias?">
        Press <b>Trace the curve</b>. It runs <b>auto</b> from the fewest vias to the best timing, and sets each
        published method beside it as a point.
      </Invitation>
    );
  }
  const dots = dotsOf(points, objective, weight);
  const isFlat = !progress && dots.length > 1 && dots.every(({ y }) => y === 0);
  return (
    <section className="tournament-results" aria-label="Trade-off" aria-busy={progress !== null}>
      <div className="round stack trade-off-chart">
        <ScatterChart xTitle="Vias" yTitle={AXES[objective].title} dots={dots} />
        <div className="row note">
          {points[0]?.report.synthetic && <Badge>synthetic</Badge>}
          {rulesFor(objective).timing === 'synthetic' && <Badge>synthetic netlist</Badge>}
          <p className="grow">
            {isFlat ? 'Every result meets the clock, so there is nothing to trade.' : 'Lower left is better.'} A hollow
            point has more overflow than the best.
          </p>
        </div>
      </div>
      {points.length > 0 && <Table points={points} />}
      {absent.map((reason) => (
        <p className="note" key={reason}>
          {reason}
        </p>
      ))}
    </section>
  );
}
