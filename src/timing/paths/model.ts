import { Constants } from '../graph/constants.ts';
import { LinkedNetlist } from '../graph/linked.ts';
import { buildGraph, type TimingGraph } from '../graph/timing-graph.ts';
import type { Netlist, TimerInputs } from '../inputs/timer-inputs.ts';
import { Tables } from '../tables.ts';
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
}

export function modelOf(netlist: Netlist, inputs: TimerInputs): Model {
  const { constraints } = inputs;
  const linked = new LinkedNetlist(netlist, inputs);
  const constants = new Constants(linked, constraints);
  const tables = new Tables(inputs.library);
  const graph = buildGraph(linked, constants, constraints, tables);
  const paths = buildPathGraph(linked, graph, constraints);
  return { ...inputs, linked, constants, graph, paths, tables, relations: new Relations(constraints.clocks) };
}
