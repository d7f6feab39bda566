import type { Highlight, StepTable } from '../../../../core/steps.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import type { Occupancy } from '../maze/occupancy.ts';
import type { RouteTrace } from '../route-trace.ts';

export const pseudocode = [
  'join facing pins of a net with a straight wire',
  'join pins on adjacent sides with an L, if that hinders neither opposite pin',
  'step every other pin in; extend each end that another net covers',
  'until every net is joined:',
  '  grow each end towards the rest of its net, and the ends that it covers',
  '  join a blocked net by A*',
  '  if there is no path, rip up what blocks it; reroute complete nets by A*',
  'trim dead ends',
];

const stages = {
  straight: { phase: 'Patterns', line: 0 },
  bend: { phase: 'Patterns', line: 1 },
  corner: { phase: 'Corners', line: 2 },
  grow: { phase: 'Growth', line: 4 },
  maze: { phase: 'Rip-up and reroute', line: 5 },
  ripUp: { phase: 'Rip-up and reroute', line: 6 },
  trim: { phase: 'Result', line: 7 },
};

export type Stage = keyof typeof stages;

/** What the five techniques of the switchbox router share. */
export class SwitchboxContext {
  constructor(
    readonly box: PinProblem,
    readonly occupancy: Occupancy,
    readonly trace: RouteTrace,
  ) {}

  /** Null unless recording. */
  get steps(): SwitchboxContext | null {
    return this.trace.open && this;
  }

  /** A step that shows `nets` as they now lie. */
  record(
    stage: Stage,
    nets: number[],
    caption: string,
    highlights: Highlight[] = [{ tone: 'focus', nets }],
    table?: StepTable,
  ): void {
    const wires = nets.flatMap((net) => this.occupancy.wiresOf(net));
    this.trace.redraw({ ...stages[stage], caption, highlights, table }, nets, wires);
  }
}
