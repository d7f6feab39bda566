import type { Constraints } from '../../timing/inputs/constraints.ts';
import type { Cell } from '../../timing/inputs/library.ts';
import type { Units } from '../units.ts';
import type { ExceptionList } from './exceptions.ts';
import type { Objects } from './objects.ts';
import { numberOf } from './tcl/expr.ts';

/** What the commands of an SDC read and write. */
export interface Scope {
  constraints: Constraints;
  objects: Objects;
  exceptions: ExceptionList;
  cellNamed: (name: string) => Cell | undefined;
  units: Units;
  /** What must wait until all clocks are known. */
  atEnd: (() => void)[];
}

export type Commands = Record<string, (scope: Scope, args: string[]) => unknown>;

/** The library's cell of an instance. */
export function cellOf({ objects, cellNamed }: Scope, instance: number): Cell | undefined {
  const { cellNames, cellOf: cells } = objects.netlist.circuit;
  return instance < 0 ? undefined : cellNamed(cellNames[cells[instance]]);
}

export const picoseconds = ({ units }: Scope, text: string): number => units.ps * numberOf(text);
