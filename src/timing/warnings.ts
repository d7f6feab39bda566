import { listed } from '../core/words.ts';
import type { Model } from './paths/model.ts';

/** The pins that cells check against, and that no clock reaches. */
export function unclockedPins({ linked, paths }: Model): number[] {
  const clockNames = linked.plans.map((plan) => [...new Set(plan?.cell.checks.map(({ clockPin }) => clockPin))]);
  const pins: number[] = [];
  for (const instance of linked.registers) {
    for (const name of clockNames[linked.netlist.circuit.cellOf[instance]]) {
      const pin = linked.pinOf(instance, name);
      if (pin >= 0 && !paths.clocks.reaches(pin)) pins.push(pin);
    }
  }
  return pins;
}

/** What the timer left out, and why. */
export function timerWarnings(model: Model, endpoints: number): string[] {
  const { linked, graph, relations } = model;
  const { clocks, inputDelays, outputDelays } = model.constraints;
  const loops = graph.cuts.map(({ from, to }) => linked.names([from, to]).join(' → '));
  const unclocked = clocks.length > 0 ? linked.names(unclockedPins(model)) : [];
  const wrongWay = [
    ...inputDelays.filter(({ pin }) => !linked.drives[pin]),
    ...outputDelays.filter(({ pin }) => linked.drives[pin]),
  ];
  const ports = [...new Set(linked.names(wrongWay.map(({ pin }) => pin)))];
  const [drifting, shifted] = [[...relations.drifting], [...relations.shifted]];
  return [
    ...linked.warnings(),
    loops.length > 0 && `Loops were broken, so no path is timed through ${listed(loops, 'arc')}.`,
    unclocked.length > 0 && `No clock reaches ${listed(unclocked, 'register pin')}; their paths are not timed.`,
    ports.length > 0 && `A port is timed in one direction only, so a delay at ${listed(ports, 'port')} was not used.`,
    drifting.length > 0 &&
      `Paths are timed between clocks without a common period, by their closest edges in 1,000 periods: ${listed(drifting, 'the pair', 'pairs')}.`,
    shifted.length > 0 &&
      `Paths are timed by the closest edges of ${listed(shifted, 'the clocks', 'pairs of clocks')}; OpenSTA can miss those, and give more slack.`,
    endpoints === 0 && clocks.length > 0 && 'No path is constrained, so there are no slacks.',
  ].filter((warning) => warning !== false);
}
