import { type AnyFigures, FIGURES, type Figure, namedAmong } from '../core/figures.ts';

export interface FiguresColumn {
  title: string;
  figures: AnyFigures | null;
  isInput?: boolean;
}

export interface FigureRow extends Figure {
  /** One per column; null where the figure does not apply. */
  values: (number | boolean | null)[];
}

/** A row per figure that applies to at least one column, and per entry of a list. */
export function figureRows(columns: Omit<FiguresColumn, 'title'>[], layerNames?: string[]): FigureRow[] {
  const hasInput = columns.some(({ isInput }) => isInput);
  return FIGURES.filter(({ shown }) => shown !== 'data').flatMap((figure) => {
    const named = namedAmong(
      figure,
      columns.map(({ figures }) => figures),
    );
    const lists = columns.map(({ figures, isInput }) =>
      figure.relative && (isInput || !hasInput) ? [] : [figures?.[figure.key] ?? []].flat(),
    );
    return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, i) => ({
      ...named,
      label: figure.entry?.(i + 1, layerNames?.[i]) ?? named.label,
      values: lists.map((list) => list[i] ?? null),
    }));
  });
}
