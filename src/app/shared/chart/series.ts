import { digits } from '../../../core/words.ts';

export interface Series {
  name: string;
  color: string;
  dashed?: boolean;
  /** A line runs from its first point to the chart's end; or only to its `own` last point; or across `all` of it. */
  span?: 'own' | 'all';
  /** In order of x. A value holds until the next point. */
  points: [x: number, y: number][];
}

/** Values closer than this share of their size are the same to the eye. */
const VISIBLE_SHARE = 0.0005;

/** Whether a plot would say more than its legend: it has points at several x, and they differ visibly in y. */
export function showsChange(series: Series[]): boolean {
  const points = series.flatMap((one) => (one.span === 'all' ? [] : one.points));
  const [x, y] = points[0] ?? [];
  return (
    points.some((point) => point[0] !== x) &&
    points.some((point) => Math.abs(point[1] - y) > VISIBLE_SHARE * Math.abs(y))
  );
}

export function timeTick(seconds: number): string {
  if (seconds === 0) return '0';
  return seconds < 1 ? `${digits(1000 * seconds)} ms` : `${digits(seconds)} s`;
}
