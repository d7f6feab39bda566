import type { Kinds } from '../problems/kinds.ts';
import type { FiguresOn } from './figures.ts';

export type GridFigures = FiguresOn<'grid'>;

/** What the timer adds: slacks need a cell library and a clock, and delays need the RC of the wires. */
export type TimingFigures = Partial<GridFigures>;

/** A schematic has no length, and a result that moved wires has no changed length. */
type Lengths = Record<'wireLength' | 'changedLength', number | null>;
export type WireFigures = Omit<FiguresOn<'wires'>, keyof Lengths> & Lengths;

export type Figures = NonNullable<Kinds[keyof Kinds]['result']['report']['after']>;

export interface Fault {
  kind: 'open' | 'short' | 'clearance' | 'layer' | 'via' | 'moved' | 'site' | 'overlap';
  /** Names the nets and the place. */
  message: string;
  nets: number[];
  /** In layout units; in tiles on a grid. */
  x: number;
  y: number;
  /** On a board: the same place in millimetres, as KiCad shows it. */
  atMm?: [x: number, y: number];
}
