import { Constants } from '../graph/constants.ts';
import { LinkedNetlist } from '../graph/linked.ts';
import { buildGraph, type TimingGraph } from '../graph/timing-graph.ts';
import type { Netlist, TimerInputs } from '../inputs/timer-inputs.ts';
import { buildPathGraph, type PathGraph } from './path-graph.ts';
import { Relations } from './relations.ts';

/** All that the timer knows of a design before it has wires. */
export interface Model extends TimerInputs {
  linked: LinkedNetlist;
  constants: Constants;
  graph: TimingGraph;
  paths: PathGraph;
  relations: Relations;
}

export function modelOf(netlist: Netlist, inputs: TimerInputs): Model {
  const { constraints } = inputs;
  const linked = new LinkedNetlist(netlist, inputs);
  const constants = new Constants(linked, constraints);
  const graph = buildGraph(linked, constants, constraints);
  const paths = buildPathGraph(linked, graph, constraints);
  return { ...inputs, linked, constants, graph, paths, relations: new Relations(constraints.clocks) };
}
