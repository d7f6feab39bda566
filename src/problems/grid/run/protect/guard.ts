import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../../core/algorithm/part-run.ts';
import { WarmStart } from '../../../../core/algorithm/warm-start.ts';
import { entryOf } from '../../../../core/groups.ts';
import type { LeftAlone } from '../../../../core/left-alone.ts';
import { resolveSettings, type Settings } from '../../../../core/settings.ts';
import type { Session } from '../../../../run/session.ts';
import type { GridDesign } from '../../../design.ts';
import { ProtectionChecker } from '../../check/protections.ts';
import type { Chip } from '../../model/chip/chip.ts';
import { type Baseline, CLOCK, DISPLACED, FIXED, type ProtectedParts } from '../../model/chip/protected.ts';
import { namedNets } from '../../model/flatten-warnings.ts';
import type { Route } from '../../model/grid.ts';
import { routeOf } from '../../model/route-of.ts';
import { mixedRoute, setAside } from '../../model/set-aside.ts';
import { locksOf } from '../edit-rules.ts';
import { isBetter } from '../judge.ts';
import type { Measured, RoutedDesign } from '../measure.ts';
import { timingSetupOf } from '../timing.ts';
import { withJogs } from './add-jogs.ts';
import { fallbackOf, guardsSlack } from './harms.ts';
import { hold } from './hold.ts';
import { lastStep } from './last-step.ts';
import { lastingRoute } from './lasting-changes.ts';
import { ANTENNA, leftAloneOf, ROOM, SLACK, SOLID } from './left-alone.ts';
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

const NOTHING_TO_GAIN =
  'No change of layers would help a detailed router, so every net keeps its route, and its guide as it came.';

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
  /** Serves unless the run has one already. */
  private readonly ownWarmStart = new WarmStart();
  /** What the solver may fill beside the held nets. Nets that go back keep within it, or the bound would not hold. */
  private room: Pick<GridTask, 'grid' | 'kept'>;

  /** The design is under its rules, and has the routes that it came with, if any. */
  constructor(
    private readonly design: GridDesign,
    private readonly baseline: Baseline,
    private readonly session: Session,
  ) {
    const { grid, nets, chip, route } = design;
    this.room = { grid };
    this.checker = new ProtectionChecker(grid, nets, chip as Chip, baseline);
    if (route && guardsSlack(design, session.settings))
      this.slack = new SlackGuard(timingSetupOf(design, session.settings), route);
    if (session.algorithmId === UPDATING) session.run.keepWarm(this.ownWarmStart);
  }

  hold(routed: RoutedDesign): RoutedDesign {
    return hold(this.design, this.baseline, routed, this.session.settings);
  }

  /**
   * Takes the harm out of the solver's route. Where that crowds other nets, the solver tries again with the
   * harmful ones held. Returns the best of these routes.
   */
  async settle(
    task: GridTask,
    answer: GridAssignment,
    measure: (route: Route) => Measured,
  ): Promise<{ measured: Measured; leftAlone: LeftAlone[]; notes: string[] }> {
    const { session } = this;
    this.room = task;
    let safe = this.mend(this.finish(task, answer, this.start), this.start);
    const isWorthTiming = !answer.aim && safe.lostShare > WORTH_TIMING;
    // The solver's memory can go before the checker takes its own.
    if (!isWorthTiming && !safe.hasCrowded) this.ownWarmStart.forget();
    let best = { ...safe, measured: measure(safe.route) };
    const consider = (other: Safe): void => {
      const measured = measure(other.route);
      if (isBetter({ ...measured, netsWithLooseCopper: [] }, best.measured.figures, answer.aim))
        best = { ...other, measured };
    };
    const goesOn = async (): Promise<boolean> => session.algorithmId === UPDATING && !(await session.run.shouldStop());
    if (isWorthTiming && (await goesOn())) {
      const warm = entryOf(timedWarmStarts, session.run.warm as WarmStart, () => new WarmStart());
      consider(this.mend(this.finish(task, await this.solveAgain(task, warm, WITH_TIMING), this.start), this.start));
    }
    for (let updates = 0; updates < MOST_UPDATES && safe.hasCrowded && (await goesOn()); updates++) {
      const rest = setAside(task, safe.isHeld, safe.route);
      safe = this.mend(this.finish(rest, await this.solveAgain(rest, session.run.warm as WarmStart), safe), safe);
      consider(safe);
    }
    if (session.trace && !answer.moved && !task.isRerouted)
      session.trace.steps.push(...lastStep(task, session.trace, answer.layers, best.route));
    return {
      measured: best.measured,
      leftAlone: leftAloneOf(this.design.nets.names, best.reasons),
      notes: this.notes(best.route),
    };
  }

  private get start(): Pick<Safe, 'reasons' | 'isHeld'> {
    return { reasons: this.baseline.roles, isHeld: new Uint8Array(this.baseline.roles.length) };
  }

  private async solveAgain(task: GridTask, warm: WarmStart, changes: Settings = {}): Promise<GridAssignment> {
    const { run, settings } = this.session;
    const algorithm = this.session.chosen('grid');
    const { updated } = warm;
    const again = new PartRun(run, [1, 1], false);
    again.keepWarm(warm);
    const options = resolveSettings(algorithm.options, { ...settings, ...changes, reroute: false });
    const answer = await algorithm.solve(task, options, again);
    warm.updated = updated;
    return answer;
  }

  /** Our own method gives up the changes that a detailed router would undo, and adds the jogs that it can make. */
  private finish(task: GridTask, answer: GridAssignment, { isHeld }: Pick<Safe, 'isHeld'>): Route {
    const { design, session } = this;
    const { roles } = this.baseline;
    const solved = (): Route => answer.moved ?? routeOf(task, answer.layers, answer.widening);
    const { antennaLimit = null, viaDemand, wideWires } = task.rules ?? {};
    if (session.algorithmId !== UPDATING || antennaLimit !== null || viaDemand || wideWires) return solved();
    const route =
      answer.aim || answer.moved
        ? solved()
        : lastingRoute(task, answer.layers, this.ownRoute(task), (net) => roles[net] === DISPLACED);
    const locked = locksOf(design, session.settings);
    const isFree = (net: number): boolean =>
      !isHeld[net] && !locked.has(net) && roles[net] !== CLOCK && roles[net] !== FIXED;
    const mayJog = (net: number): boolean => isFree(net) && !answer.aim?.isSensitive[net];
    return withJogs(design.grid, design.nets, design.chip as Chip, route, mayJog, session.settings.reroute === true);
  }

  /** What a net has if none of its layers changes. Detailed wires have loops and stubs, which are of no use in a guide. */
  private ownRoute(task: GridTask): Route {
    const inTrees = (): Route => routeOf(task, task.inputLayers);
    if (!this.design.chip?.guides?.order.length) return inTrees();
    return task.isRerouted ? mixedRoute(task.isRerouted, inTrees(), this.baseline.route) : this.baseline.route;
  }

  private mend(solved: Route, earlier: Pick<Safe, 'reasons' | 'isHeld'>): Safe {
    const { design, baseline, checker, slack } = this;
    const reasons = earlier.reasons.map((reason) => (reason === ROOM ? 0 : reason));
    const isHeld = earlier.isHeld.slice();
    const locked = locksOf(design, this.session.settings);
    const misplaced = this.misplacedNets(solved).map((mark, net) => (locked.has(net) || isHeld[net] ? 0 : mark));
    const mayOverflow = (net: number): boolean => baseline.roles[net] === DISPLACED;
    const rules = { mayOverflow, mayUse: this.mayUse.bind(this) };
    const isRestacked = misplaced.includes(1);
    const route = isRestacked ? restack(design, solved, misplaced, checker, rules) : solved;
    for (let net = 0; net < isHeld.length; net++) isHeld[net] |= misplaced[net];

    const harms = checker.harms(route, Infinity);
    if (harms.length === 0 && !slack) return { route, lostShare: 0, reasons, isHeld, hasCrowded: isRestacked };

    const restorer = new Restorer({ ...design, grid: this.room.grid }, baseline, checker, route, this.room.kept);
    const restore = (nets: number[]): void => {
      for (const net of nets) isHeld[net] = 1;
      restorer.restore(nets);
    };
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
    restorer.close();
    const lostShare = (saved - restorer.viasSaved) / Math.max(1, saved);
    return { route: restorer.route, lostShare, reasons, isHeld, hasCrowded: isRestacked || restorer.hasCrowded };
  }

  /** The flow's layers for clocks bind those that cannot stay as they came. */
  private mayUse(net: number, layer: number): boolean {
    const { protectedParts, resources } = this.design.chip as Chip;
    if (this.baseline.roles[net] !== DISPLACED || protectedParts?.roles[net] !== CLOCK) return true;
    return layer >= (resources?.flow.lowestClockLayer ?? 0) && layer <= (resources?.flow.highestClockLayer ?? layer);
  }

  /** Per net: 1 if it has a via in solid metal, or a wire on a layer that it may not use. */
  private misplacedNets(route: Route): Uint8Array {
    const { checker } = this;
    const { grid } = this.design;
    const { isSolid, roles } = (this.design.chip as Chip).protectedParts as ProtectedParts;
    const hasSolid = isSolid.includes(1);
    return roles.map((role, net) => {
      if (!(hasSolid || role === CLOCK) || !checker.differs(route, net)) return 0;
      const isStray = role === CLOCK && checker.own.slots.view().some((slot) => !this.mayUse(net, slot % grid.layers));
      return Number(isStray || checker.barredPoint() >= 0);
    });
  }

  private notes(route: Route): string[] {
    const marks = this.misplacedNets(route);
    const misplaced = [...marks.keys()].filter((net) => marks[net]);
    const what = 'A via passes through blocked metal, or a clock leaves the flow’s layers for clocks';
    const isSame = this.design.route && this.baseline.roles.every((_, net) => !this.checker.differs(route, net));
    return [
      ...(isSame ? [NOTHING_TO_GAIN] : []),
      ...(misplaced.length > 0
        ? [`${what}, in ${namedNets(this.design.nets, misplaced)}. The rules and 2D routes leave no other way.`]
        : []),
    ];
  }
}
