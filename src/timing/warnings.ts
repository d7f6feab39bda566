import { listed } from '../core/words.ts';
import type { LinkedNetlist } from './graph/linked.ts';
import type { TimingGraph } from './graph/timing-graph.ts';
import type { Constraints } from './inputs/constraints.ts';
import type { PathGraph } from './paths/path-graph.ts';

function unclockedPins(linked: LinkedNetlist, { tags, tag, firstState, endState }: PathGraph): number[] {
  const isClocked = (pin: number): boolean =>
    tag.subarray(firstState[2 * pin], endState[2 * pin + 1]).some((reaching) => tags.all[reaching].isClock);
  return linked.cells.flatMap((cell, instance) => {
    const pin = cell?.checks.length ? linked.pinOf(instance, cell.checks[0].clockPin) : -1;
    return pin < 0 || isClocked(pin) ? [] : [pin];
  });
}

/** What the timer left out, and why. */
export function timerWarnings(
  linked: LinkedNetlist,
  { cuts }: TimingGraph,
  paths: PathGraph,
  { clocks, inputDelays, outputDelays }: Constraints,
  checks: number,
): string[] {
  const loops = cuts.map(({ from, to }) => linked.names([from, to]).join(' → '));
  const unclocked = clocks.length > 0 ? linked.names(unclockedPins(linked, paths)) : [];
  const wrongWay = [
    ...inputDelays.filter(({ pin }) => !linked.drives[pin]),
    ...outputDelays.filter(({ pin }) => linked.drives[pin]),
  ];
  const ports = [...new Set(linked.names(wrongWay.map(({ pin }) => pin)))];
  return [
    ...linked.warnings(),
    loops.length > 0 && `Loops were broken, so no path is timed through ${listed(loops, 'arc')}.`,
    unclocked.length > 0 && `No clock reaches ${listed(unclocked, 'register pin')}; their paths are not timed.`,
    ports.length > 0 && `A port is timed in one direction only, so a delay at ${listed(ports, 'port')} was not used.`,
    checks === 0 && clocks.length > 0 && 'No path is constrained, so there are no slacks.',
  ].filter((warning) => warning !== false);
}
