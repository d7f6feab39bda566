import { lazy } from '../../core/lazy.ts';
import { Constants } from '../graph/constants.ts';
import { LinkedNetlist } from '../graph/linked.ts';
import { buildGraph, type TimingGraph } from '../graph/timing-graph.ts';
import type { Netlist, TimerInputs } from '../inputs/timer-inputs.ts';
import { Tables } from '../tables.ts';
import { type ClockGate, clockGatesOf } from './clock-gates.ts';
import { buildPathGraph, type PathGraph } from './path-graph.ts';
import { Relations } from './relations.ts';

/** All that the timer knows of a design before it has wires. */
export interface Model extends TimerInputs {
  linked: LinkedNetlist;
  constants: Constants;
  graph: TimingGraph;
  paths: PathGraph;
  relations: Relations;
  tables: Tables;
  /** By the pin of the enable. */
  clockGates(): Map<number, ClockGate>;
}

export function modelOf(netlist: Netlist, inputs: TimerInputs): Model {
  const { constraints } = inputs;
  const linked = new LinkedNetlist(netlist, inputs);
  const constants = new Constants(linked, constraints);
  const tables = new Tables(inputs.library);
  const graph = buildGraph(linked, constants, constraints, tables);
  const paths = buildPathGraph(linked, graph, constraints);
  const clockGates = lazy(() => clockGatesOf({ linked, graph, paths }));
  return {
    ...inputs,
    linked,
    constants,
    graph,
    paths,
    tables,
    clockGates,
    relations: new Relations(constraints.clocks),
  };
}
