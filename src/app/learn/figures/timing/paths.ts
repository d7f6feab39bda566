/** Makes each net of a corridor the end of a path (flip-flop, gates, the wire, flip-flop), and has the timer time it. */
import { INPUT, OUTPUT } from '../../../../problems/grid/model/chip/chip.ts';
import type { GridProblem } from '../../../../problems/grid/model/grid.ts';
import { idealClock, noConstraints } from '../../../../timing/inputs/constraints.ts';
import { type Cell, type PerEdge, RISE, type Table } from '../../../../timing/inputs/library.ts';
import { CLOCK_PIN, libraryOf } from '../../../../timing/inputs/synthetic-cells.ts';
import type { Netlist } from '../../../../timing/inputs/timer-inputs.ts';
import { type Endpoint, worstPath } from '../../../../timing/inputs/timing-analysis.ts';
import { Timer } from '../../../../timing/timer.ts';
import { noWires } from '../../../../timing/wires/wire-delays.ts';
import type { CellTimes, FigureOf } from '../../lesson.ts';
import { wireDelays } from './wire-delay.ts';

const [FLIP_FLOP, GATE] = [0, 1];
/** A wire delays so slow an edge by exactly its Elmore delay. */
const SLOW_SLEW_PS = 1e6;
const CELL_NAMES = ['flip-flop', 'gate'];

function always(ps: number): PerEdge<Table> {
  const table = { rows: [0], columns: [0], values: [ps] };
  return [table, table];
}

/** Their times do not depend on the load, so that a reader can add them up. */
function cellsOf({ launchPs, gatePs, setupPs }: CellTimes): Cell[] {
  const pins = [CLOCK_PIN, 'in', 'out'].map((name) => ({ name, capacitance: [0, 0] as PerEdge<number> }));
  const arc = { to: 'out', slew: always(SLOW_SLEW_PS) };
  return [
    {
      name: CELL_NAMES[FLIP_FLOP],
      pins,
      arcs: [{ ...arc, from: CLOCK_PIN, sense: 'rising', launches: true, delay: always(launchPs) }],
      checks: [{ kind: 'setup', pin: 'in', clockPin: CLOCK_PIN, clockEdge: RISE, margin: always(setupPs) }],
    },
    {
      name: CELL_NAMES[GATE],
      pins: pins.slice(1),
      arcs: [{ ...arc, from: 'in', sense: 'positive', launches: false, delay: always(gatePs) }],
      checks: [],
    },
  ];
}

type Pin = [instance: number, name: string];

/** The corridor's nets come first, so that they keep their numbers and those of their pins. The clock's comes last. */
function netlistOf(gates: number[]): Netlist {
  const cellOf: number[] = [];
  const chains = gates.map((count) =>
    [FLIP_FLOP, ...Array(count).fill(GATE), FLIP_FLOP].map((cell) => cellOf.push(cell) - 1),
  );
  const links = chains.map((chain) =>
    chain.slice(1).map((next, i): Pin[] => [
      [chain[i], 'out'],
      [next, 'in'],
    ]),
  );
  const clocked = [...cellOf.keys()].filter((instance) => cellOf[instance] === FLIP_FLOP);
  const clock: Pin[] = [[-1, 'clock'], ...clocked.map((instance): Pin => [instance, CLOCK_PIN])];
  const nets = [...links.flatMap((own) => own.slice(-1)), ...links.flatMap((own) => own.slice(0, -1)), clock];
  const pins = nets.flat();
  return {
    nets: {
      names: nets.map((_, net) => `n${net}`),
      firstPin: Int32Array.from([...nets.keys(), nets.length], (net) => nets.slice(0, net).flat().length),
    },
    circuit: {
      instanceNames: cellOf.map((_, instance) => `u${instance}`),
      cellOf: Int32Array.from(cellOf),
      cellNames: CELL_NAMES,
      pinInstance: Int32Array.from(pins, ([instance]) => instance),
      pinNames: pins.map(([, name]) => name),
      pinDirection: Uint8Array.from(pins, ([, name]) => (name === 'out' ? OUTPUT : INPUT)),
    },
  };
}

export interface TimedPath extends Pick<Endpoint, 'arrivalPs' | 'requiredPs' | 'slackPs'> {
  /** Of the flip-flop that starts it, and of each gate. */
  cellsPs: number[];
  wirePs: number;
}

const tidy = (ps: number): number => Number(ps.toFixed(2)) + 0;

/** By net. */
export function timePaths(figure: FigureOf<'slack'>, problem: GridProblem, layers: Uint8Array): TimedPath[] {
  const { metal, cells, gates, periodPs } = figure;
  const netlist = netlistOf(problem.nets.names.map((name) => gates[name]));
  const clocks = [idealClock('clock', periodPs, [netlist.circuit.pinInstance.indexOf(-1)])];
  const timer = new Timer(netlist, { library: libraryOf(cellsOf(cells)), constraints: { ...noConstraints(), clocks } });
  const [wires, drawn] = [noWires(timer.terminals), wireDelays(problem, metal, layers)];
  wires.wireFf.set(drawn.wireFf);
  wires.sinkPs.set(drawn.sinkPs);
  timer.time(wires);
  const analysis = timer.analysis('layers');
  return analysis.endpoints
    .toSorted((a, b) => a.pin - b.pin)
    .map((endpoint) => {
      const stages = worstPath(netlist, analysis, endpoint);
      return {
        arrivalPs: tidy(endpoint.arrivalPs),
        requiredPs: tidy(endpoint.requiredPs),
        slackPs: tidy(endpoint.slackPs),
        cellsPs: stages.map(({ cellDelayPs }) => tidy(cellDelayPs)).filter((ps) => ps > 0),
        wirePs: tidy(stages.reduce((sum, { wireDelayPs }) => sum + wireDelayPs, 0)),
      };
    });
}

export function worstSlackPs(paths: TimedPath[]): number {
  return Math.min(...paths.map(({ slackPs }) => slackPs));
}
