import type { Board, Shape } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import type { Skipped } from '../sexpr/skipped.ts';

export interface LayerShape extends Shape {
  layers: number;
}

export interface Padstack {
  name: string;
  shapes: LayerShape[];
  /** It keeps its layers under a part on the back. */
  isAbsolute: boolean;
  /** Where it has a rule of its own. */
  clearance?: number;
}

/** What the readers of a design and its session share, and the board that they fill. */
export interface Context {
  board: Board;
  /** Bit masks, by the name of a layer or a word such as `signal`. */
  layers: Map<string, number>;
  nets: Map<string, number>;
  padstacks: Map<string, Padstack>;
  skipped: Skipped;
}

const NANOMETRES = new Map([
  ['inch', 25.4e6],
  ['mil', 25400],
  ['cm', 1e7],
  ['mm', 1e6],
  ['um', 1e3],
]);

function nanometresIn(list: List): number {
  return NANOMETRES.get(list.word().toLowerCase()) ?? list.fail(`"${list.word()}" is not inch, mil, cm, mm or um.`);
}

/** The nanometres per unit in a design or one of its sections. Without any statement, a design is in inches. */
export function unitOf(section: List | undefined, outer?: number): number {
  const list = section?.find('unit') ?? section?.find('resolution');
  return list ? nanometresIn(list) : (outer ?? 25.4e6);
}

/** A session counts in steps of its `(resolution um 10)`. Returns the nanometres in one. */
export function stepOf(resolution: List): number {
  return resolution.number(1) > 0
    ? nanometresIn(resolution) / resolution.number(1)
    : resolution.fail('The resolution must be above 0.');
}

export function layersNamed(name: string, user: List, { layers }: Context): number {
  return layers.get(name) ?? layers.get(name.toLowerCase()) ?? user.fail(`Layer ${name} is not in the design.`);
}

export const layersOf = (shape: List, context: Context): number => layersNamed(shape.word(), shape, context);
