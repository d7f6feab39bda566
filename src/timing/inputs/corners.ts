import type { Edge, PerEdge } from './library.ts';

/**
 * All is timed twice. Setup takes data and the launching clock late, and the capturing clock early; hold takes them the
 * other way round. An SDC's `-max` and `-setup` are for the late side, and `-min` and `-hold` for the early one.
 */
export type Side = 'early' | 'late';
export type PerSide<T> = Record<Side, T>;
export const SIDES: readonly Side[] = ['early', 'late'];
export const OTHER_SIDE: PerSide<Side> = { early: 'late', late: 'early' };
/** Times this, a worse arrival is a larger one. */
export const SIGN: PerSide<number> = { early: -1, late: 1 };

export const perSide = <T>(on: (side: Side) => T): PerSide<T> => ({ early: on('early'), late: on('late') });

/** A value for each side and edge. */
export type Corners<T> = PerSide<PerEdge<T>>;

export const corners = <T>(value: T): Corners<T> => ({ early: [value, value], late: [value, value] });

/** The corners for which a command is meant. */
export interface Selection {
  sides: readonly Side[];
  edges: readonly Edge[];
}

export function setCorners<T>(values: Corners<T>, { sides, edges }: Selection, value: T): void {
  for (const side of sides) for (const edge of edges) values[side][edge] = value;
}

export type Place =
  | 'design'
  | `${'clock' | 'pin' | 'cell' | 'net'} ${number}`
  | `clock ${number} at ${number}`
  | `clock ${number} edge ${number} to ${number}`;

/** One quantity, wherever an SDC has set it. */
export type Placed = Map<Place, Corners<number | null>>;

export function setAt(placed: Placed, place: Place, selection: Selection, value: number): void {
  const values = placed.get(place) ?? corners(null);
  setCorners(values, selection, value);
  placed.set(place, values);
}

/** The value at the first of the places that has one. */
export function valueAt(placed: Placed, places: Place[], side: Side, edge: Edge): number | null {
  for (const place of places) {
    const value = placed.get(place)?.[side][edge] ?? null;
    if (value !== null) return value;
  }
  return null;
}
