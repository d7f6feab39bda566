/** Labels for the columns and tracks that a router's captions name. */

import type { Named, Step } from '../../../core/steps.ts';
import type { GridPoint } from '../../wires/model/layout-builder.ts';
import { inLayoutUnits } from './wiring.ts';

/** "column 3", "column 3 to 5", "columns 3–5", "column 3, track 2". */
const COLUMNS = /\b[Cc]olumns? (\d+)(?:, track (\d+)|(?: to |–)(\d+))?/g;

export function namedTrack(number: number, at: GridPoint): Named {
  return { text: `track ${number}`, points: [inLayoutUnits(at)] };
}

/** A column is labelled where the step lights or draws something in it, or else at its bottom pin. */
export function columnsNamed({ caption, highlights = [], draw = [] }: Step): Named[] {
  const touched = [...highlights.flatMap(({ points = [] }) => points), ...draw.flatMap(({ from, to }) => [from, to])];
  return [...caption.matchAll(COLUMNS)].flatMap(([, first, track, last]): Named[] => {
    if (track)
      return [{ text: `column ${first}, track ${track}`, points: [inLayoutUnits([Number(first) - 1, Number(track)])] }];
    return [first, last].filter(Boolean).map((column) => {
      const pin = inLayoutUnits([Number(column) - 1, 0]);
      return { text: `column ${column}`, points: [touched.find(([x]) => x === pin[0]) ?? pin] };
    });
  });
}
