import type { Route } from '../problems/grid/model/grid.ts';
import type { Timer } from './timer.ts';
import type { GridRc } from './wires/grid-rc.ts';
import type { Terminals, WireDelays } from './wires/wire-delays.ts';

/** What a timing-driven solver is given. The result is measured with the same. */
export interface TimingSetup {
  rc: GridRc;
  terminals: Terminals;
  /** Null without a netlist: there are then delays, but no slacks. */
  timer: Timer | null;
  /** A route's wires as the checker measures them. */
  wiresOf(route: Route): WireDelays;
  /** The limit above which the checker counts a sink's slew. */
  slewLimitPs(): number;
}
