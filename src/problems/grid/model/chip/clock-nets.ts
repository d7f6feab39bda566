import { listAt, listSize } from '../../../../core/lists.ts';
import type { Cell, Library } from '../../../../timing/inputs/library.ts';
import { type Netlist, netsOfPins, pinsOfInstances, type TimerInputs } from '../../../../timing/inputs/timer-inputs.ts';
import { INPUT, OUTPUT } from './chip.ts';

/** What libraries call a register's clock pin. It serves where neither LEF nor Liberty says so. */
const CLOCK_PIN_NAME = /^(CK|CLK)_?[NB]?$/i;

function cellsOf({ circuit }: Netlist, library?: Library): (Cell | undefined)[] {
  const byName = new Map(library?.cells.map((cell) => [cell.name, cell]));
  return circuit.cellNames.map((name) => byName.get(name));
}

function clockPinsOf(cell: Cell | undefined): string[] | undefined {
  const launching = cell?.arcs.filter(({ launches }) => launches).map(({ from }) => from) ?? [];
  return cell && [...new Set([...launching, ...cell.checks.map(({ clockPin }) => clockPin)])];
}

/**
 * The nets that carry a clock. An SDC's clocks are followed through buffers and gates, up to the registers. Nets that
 * the files `declare` to be clocks, and those on clock pins, are followed both ways through buffers alone, since
 * nothing tells which input of a gate is the clock.
 */
export function clockNets(netlist: Netlist, declared: number[], timerInputs?: TimerInputs): Set<number> {
  const { circuit, nets } = netlist;
  const { pinInstance, pinNames, pinDirection, cellOf } = circuit;
  const cells = cellsOf(netlist, timerInputs?.library);
  const netOf = netsOfPins(nets);
  const pinsOf = pinsOfInstances(circuit);
  const spread = (found: Set<number>, passes: (pin: number, other: number) => boolean): void => {
    for (const net of found) {
      for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++)
        for (const other of pinInstance[pin] < 0 ? [] : listAt(pinsOf, pinInstance[pin]))
          if (passes(pin, other)) found.add(netOf[other]);
    }
  };

  const found = new Set(timerInputs?.constraints.clocks.flatMap(({ sources }) => sources.map((pin) => netOf[pin])));
  spread(found, (pin, other) =>
    (cells[cellOf[pinInstance[pin]]]?.arcs ?? []).some(
      ({ from, to, launches }) => !launches && from === pinNames[pin] && to === pinNames[other],
    ),
  );
  for (const net of declared) found.add(net);
  const clockPins = cells.map(clockPinsOf);
  for (let pin = 0; pin < netOf.length; pin++) {
    if (pinInstance[pin] < 0) continue;
    const known = clockPins[cellOf[pinInstance[pin]]];
    if (known ? known.includes(pinNames[pin]) : CLOCK_PIN_NAME.test(pinNames[pin])) found.add(netOf[pin]);
  }
  spread(
    found,
    (pin, other) =>
      listSize(pinsOf, pinInstance[pin]) === 2 &&
      // A register whose data pin is not connected has two pins as well.
      !clockPins[cellOf[pinInstance[pin]]]?.length &&
      [INPUT, OUTPUT].every((direction) => pinDirection[pin] === direction || pinDirection[other] === direction),
  );
  return found;
}
