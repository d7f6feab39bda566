import type { ProblemOf, Routing } from '../../../core/algorithm/algorithm.ts';
import { counted } from '../../../core/words.ts';
import type { PinProblem } from '../../wires/model/layout.ts';
import type { RouteTrace } from './route-trace.ts';
import { columnsAdded, type Paths, type Wiring } from './wiring.ts';
import { layoutOf } from './wiring-layout.ts';

export type RoutingProblem = ProblemOf<'pins'>;

/** A router's result, with the steps that led to it. */
export interface Attempt<Made extends Paths = Wiring> {
  wiring: Made;
  trace: RouteTrace;
}

export function isSwitchbox({ left, right }: PinProblem): boolean {
  return left !== null || right !== null;
}

export function refuseStack({ stack }: PinProblem): string | null {
  return stack ? 'It routes a single region, and this is a stack of cell rows.' : null;
}

export function channelsOnly(problem: PinProblem): string | null {
  return isSwitchbox(problem)
    ? 'It routes channels, and this is a switchbox: it has pins on four sides.'
    : refuseStack(problem);
}

export function switchboxesOnly(problem: PinProblem): string | null {
  return isSwitchbox(problem)
    ? null
    : (refuseStack(problem) ?? 'It routes switchboxes, and this is a channel: its height is not given.');
}

/** "net 4", "nets 4, 7". */
export function namedNets({ netNames }: PinProblem, nets: number[]): string {
  return `${nets.length === 1 ? 'net' : 'nets'} ${nets.map((net) => netNames[net]).join(', ')}`;
}

export function notesOn(problem: PinProblem, wiring: Paths): string[] {
  const notes: string[] = [];
  if (wiring.openNets.length > 0) notes.push(`The router left ${namedNets(problem, wiring.openNets)} open.`);
  const added = isSwitchbox(problem) ? 0 : columnsAdded(wiring, problem.top.length);
  if (added > 0)
    notes.push(
      `The routing runs ${counted(added, 'column')} past the right end of the ${problem.stack ? 'rows' : 'channel'}.`,
    );
  const leftmost = wiring.wires.reduce((least, { from }) => Math.min(least, from[0]), 0);
  if (leftmost < 0 && !isSwitchbox(problem))
    notes.push(`The routing runs ${counted(-leftmost, 'column')} past the left end of the channel.`);
  return notes;
}

/** Makes an attempt the run's answer. */
export function accept(problem: RoutingProblem, { wiring, trace }: Attempt<Paths>, notes: string[] = []): Routing {
  trace.publish(wiring.wires);
  return { layout: layoutOf(problem, wiring), notes: [...notesOn(problem, wiring), ...notes] };
}
