import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../../core/algorithm/part-run.ts';
import { WarmStart } from '../../../../core/algorithm/warm-start.ts';
import { entryOf } from '../../../../core/groups.ts';
import { resolveSettings, type Settings } from '../../../../core/settings.ts';
import type { Session } from '../../../../run/session.ts';
import type { GridDesign } from '../../../design.ts';
import { ProtectionChecker } from '../../check/protections.ts';
import type { Chip } from '../../model/chip/chip.ts';
import { type Baseline, CLOCK, DISPLACED, FIXED } from '../../model/chip/protected.ts';
import { namedNets } from '../../model/flatten-warnings.ts';
import type { Route } from '../../model/grid.ts';
import { routeOf } from '../../model/route-of.ts';
import { setAside } from '../../model/set-aside.ts';
import { locksOf } from '../edit-rules.ts';
import { isBetter } from '../judge.ts';
import type { Measured, RoutedDesign } from '../measure.ts';
import { timingSetupOf } from '../timing.ts';
import { fallbackOf, guardsSlack } from './harms.ts';
import { lastStep } from './last-step.ts';
import { restack } from './restack.ts';
import { Restorer } from './restorer.ts';
import { SlackGuard } from './slack-guard.ts';

/** Our own method updates its result quickly. The published ones run once, as their papers have it. */
const UPDATING = 'auto';
const MOST_UPDATES = 3;
/**
 * Where slack takes back more than this share of the saving, a solve that heeds slack a little keeps more of it: it
 * gains on some nets of a path what it loses on others.
 */
const WORTH_TIMING = 0.15;
const WITH_TIMING = { objective: 'slack', 'timing-weight': 0.2, effort: 'fast' };

/** That solve has a warm start of its own, beside the run's. */
const timedWarmStarts = new WeakMap<WarmStart, WarmStart>();

const [ANTENNA, SOLID, SLACK, ROOM] = [4, 5, 6, 7];

const REASONS: [reason: number, words: string][] = [
  [CLOCK, 'for carrying a clock'],
  [FIXED, 'for FIXED or COVER wiring'],
  [SLACK, 'to keep slack'],
  [ANTENNA, 'to keep antennas short'],
  [SOLID, 'to keep vias out of blocked metal'],
  [ROOM, 'to leave these their tracks'],
];

/** A route that does no harm. */
interface Safe {
  route: Route;
  /** Per net: why it is as in the input, or 0. */
  reasons: Uint8Array;
  /** Per net: 1 if it should be held as this route has it. */
  isHeld: Uint8Array;
  hasCrowded: boolean;
  /** Of the vias that the solver's route saved. */
  lostShare: number;
}

/** Keeps one run of any algorithm within the protections. */
export class Guard {
  private readonly checker: ProtectionChecker;
  private readonly slack?: SlackGuard;

  /** The design is under its rules, and has the routes that it came with, if any. */
  constructor(
    private readonly design: GridDesign,
    private readonly baseline: Baseline,
    private readonly session: Session,
  ) {
    const { grid, nets, chip, route } = design;
    this.checker = new ProtectionChecker(grid, nets, chip as Chip, baseline);
    if (route && guardsSlack(design, session.settings))
      this.slack = new SlackGuard(timingSetupOf(design, session.settings), route);
    if (session.algorithmId === UPDATING) session.run.keepWarm();
  }

  /** The design without the nets that must stay. */
  hold(design: RoutedDesign): RoutedDesign {
    const marks = this.baseline.roles.map((role) => Number(role === CLOCK || role === FIXED));
    return { ...design, problem: setAside(design.problem, marks, this.baseline.route) };
  }

  /**
   * Takes the harm out of the solver's route. Where that crowds other nets, the solver tries again with the
   * harmful ones held. Returns the best of these routes, with a note on what was left alone.
   */
  async settle(
    task: GridTask,
    answer: GridAssignment,
    route: Route,
    measure: (route: Route) => Measured,
  ): Promise<{ measured: Measured; notes: string[] }> {
    const { session } = this;
    let safe = this.mend(route, this.start);
    let best = { ...safe, measured: measure(safe.route) };
    const consider = (other: Safe): void => {
      const measured = measure(other.route);
      if (isBetter({ ...measured, netsWithLooseCopper: [] }, best.measured.figures, answer.aim))
        best = { ...other, measured };
    };
    const goesOn = async (): Promise<boolean> => session.algorithmId === UPDATING && !(await session.run.shouldStop());
    if (!answer.aim && safe.lostShare > WORTH_TIMING && (await goesOn())) {
      const warm = entryOf(timedWarmStarts, session.run.warm as WarmStart, () => new WarmStart());
      consider(this.mend(await this.solveAgain(task, warm, WITH_TIMING), this.start));
    }
    for (let updates = 0; updates < MOST_UPDATES && safe.hasCrowded && (await goesOn()); updates++) {
      const held = setAside(task, safe.isHeld, safe.route);
      safe = this.mend(await this.solveAgain(held, session.run.warm as WarmStart), safe);
      consider(safe);
    }
    if (session.trace && !answer.moved)
      session.trace.steps.push(...lastStep(task, session.trace, answer.layers, best.route));
    return { measured: best.measured, notes: this.notes(best) };
  }

  private get start(): Pick<Safe, 'reasons' | 'isHeld'> {
    return { reasons: this.baseline.roles, isHeld: new Uint8Array(this.baseline.roles.length) };
  }

  private async solveAgain(task: GridTask, warm: WarmStart, changes: Settings = {}): Promise<Route> {
    const { run, settings } = this.session;
    const algorithm = this.session.chosen('grid');
    const { updated } = warm;
    const again = new PartRun(run, [1, 1], false);
    again.keepWarm(warm);
    const { layers, widening } = await algorithm.solve(
      task,
      resolveSettings(algorithm.options, { ...settings, ...changes }),
      again,
    );
    warm.updated = updated;
    return routeOf(task, layers, widening);
  }

  private mend(solved: Route, earlier: Pick<Safe, 'reasons' | 'isHeld'>): Safe {
    const { design, baseline, checker, slack } = this;
    const reasons = earlier.reasons.map((reason) => (reason === ROOM ? 0 : reason));
    const isHeld = earlier.isHeld.slice();
    const locked = locksOf(design, this.session.settings);
    const isBarred = this.barredNets(solved).map((mark, net) => (locked.has(net) ? 0 : mark));
    const isDisplaced = (net: number): boolean => baseline.roles[net] === DISPLACED;
    const route = isBarred.includes(1) ? restack(design, solved, isBarred, checker, isDisplaced) : solved;
    for (let net = 0; net < isHeld.length; net++) isHeld[net] |= isBarred[net];

    const restorer = new Restorer(design, baseline, checker, route);
    const restore = (nets: number[]): void => {
      for (const net of nets) isHeld[net] = 1;
      restorer.restore(nets);
    };
    const harms = checker.harms(route, Infinity);
    for (const { cause, nets } of harms) reasons[nets[0]] ||= cause === 'solid' ? SOLID : ANTENNA;
    restore(harms.flatMap(({ nets }) => nets));

    const saved = restorer.viasSaved;
    const fallback = slack && fallbackOf(baseline, route);
    if (fallback) slack.allowFor(fallback);
    for (let round = 0; slack; round++) {
      const blamed = slack.blame(restorer, round);
      if (blamed.length === 0) break;
      for (const net of blamed) reasons[net] = SLACK;
      restore(blamed);
    }
    for (const net of restorer.evicted) reasons[net] ||= ROOM;
    const lostShare = (saved - restorer.viasSaved) / Math.max(1, saved);
    return { route: restorer.route, lostShare, reasons, isHeld, hasCrowded: restorer.hasCrowded };
  }

  private barredNets(route: Route): Uint8Array {
    const { checker, baseline } = this;
    if (!this.design.chip?.protectedParts?.isSolid.includes(1)) return new Uint8Array(baseline.roles.length);
    return baseline.roles.map((_, net) => Number(checker.load(route, net) && checker.barredPoint() >= 0));
  }

  private notes({ route, reasons }: Safe): string[] {
    const { nets } = this.design;
    const marked = (marks: Uint8Array, mark: number): number[] =>
      [...marks.keys()].filter((net) => marks[net] === mark);
    const parts = REASONS.flatMap(([reason, words]) =>
      reasons.includes(reason) ? [`${namedNets(nets, marked(reasons, reason))} ${words}`] : [],
    );
    const barred = marked(this.barredNets(route), 1);
    return [
      ...(barred.length > 0
        ? [
            `Vias pass through blocked metal in ${namedNets(nets, barred)}, which a lock or the 2D route leaves no other way.`,
          ]
        : []),
      ...(parts.length > 0 ? [`Left as in the input, unless protect=false: ${parts.join('; ')}.`] : []),
    ];
  }
}
