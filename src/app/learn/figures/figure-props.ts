import type { Result } from '../../../run/result.ts';
import type { FigureKind, FigureOf } from '../lesson.ts';

export interface FigureProps<Kind extends FigureKind> {
  /** Keeps its identity. A figure starts afresh when that, or `solved`, changes. */
  figure: FigureOf<Kind>;
  /** Of the figure's algorithm, with its steps. Null until the worker has answered. */
  result: Result | null;
  /** Whether to start from the result, which has come by then. */
  solved: boolean;
  /** Whether the reader has yet to predict, so that the answer must not show. */
  asking: boolean;
}
