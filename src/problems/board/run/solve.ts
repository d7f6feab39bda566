import type { NoAssignment, WireAssignment } from '../../../core/algorithm/algorithm.ts';
import { listAt } from '../../../core/lists.ts';
import type { Trace } from '../../../core/steps.ts';
import type { Session } from '../../../run/session.ts';
import { isFrozen } from '../../wires/model/frozen.ts';
import type { WireProblem } from '../../wires/model/problem.ts';
import type { BoardChecker } from '../check/check-board.ts';
import { type BoardChange, groupChanges } from '../model/changes.ts';
import { editsOf } from '../model/edits-of.ts';
import type { BoardProblem } from '../model/problem.ts';
import { viasPerMillimetre } from '../model/review.ts';
import { withoutDanglingStubs } from './dangling-stubs.ts';
import { heldBut, isLarge, planeBans } from './large-boards.ts';
import { type Earlier, type LazyConstraint, Separator } from './lazy-constraints.ts';
import { type Move, makes, withBans } from './moves.ts';

export interface BoardSolution {
  changes: BoardChange[];
  /** The problem that they came from. */
  problem: WireProblem;
  lowerBound: number | null;
  /** For the bound of the problem without bans. */
  prove?: WireAssignment['prove'];
  /** Whether any lazy constraint was added on the way. */
  hasLazyConstraints: boolean;
  nothingCanMove: boolean;
  notes: string[];
}

/** The solutions that make none of the banned moves. None has fewer vias than `bound`. */
interface Branch {
  bans: Move[];
  bound: number;
}

interface Attempt extends WireAssignment {
  problem: WireProblem;
  bans: Move[];
}

const MAX_REPAIRS = 30;
const REPAIR_DEPTHS = [0, 2, 20];
/** How many branches may be solved, and how many of their solutions checked. */
interface Budget {
  solves: number;
  checks: number;
}

/** By effort: once for better changes, and once for a proof. */
const BUDGETS = {
  fast: { solves: 0, checks: 0 },
  normal: { solves: 150, checks: 10 },
  high: { solves: 3000, checks: 200 },
};
const SOLVES_PER_BAN = 12;

/** Runs a method until its answer violates no lazy constraint. Every answer leaves a legal choice of changes. */
class BoardSearch {
  private readonly separator: Separator;
  private readonly fixedVias: number;
  private readonly known: LazyConstraint[] = [];
  private best: { attempt: Attempt; changes: BoardChange[]; vias: number; trace: Trace | null } | null = null;
  private lowerBound: number | null = null;
  private prove: WireAssignment['prove'];

  constructor(
    private readonly model: BoardProblem,
    private readonly checker: BoardChecker,
    private readonly session: Session,
    earlier?: Earlier,
  ) {
    this.separator = new Separator(model, checker, earlier);
    this.fixedVias = model.kept.filter(Boolean).length;
  }

  async run(): Promise<BoardSolution | NoAssignment> {
    const failure = await (isLarge(this.model) ? this.repairLocally() : this.repair());
    if (this.session.algorithmId === 'auto' && this.model.problem.clusters) {
      const budget = BUDGETS[this.session.settings.effort as keyof typeof BUDGETS];
      await this.improve(
        this.known.filter((own) => !isForced(own)).map(({ moves }) => moves[0]),
        { ...budget },
      );
      this.raiseBound(await this.branch([], { ...budget }));
    }
    if (!this.best) return failure as NoAssignment;
    const { attempt, changes, trace } = this.best;
    this.session.trace = trace;
    const { problem, notes = [] } = attempt;
    const nothingCanMove = changes.length === 0 && isFrozen(withBans(this.model, this.forcedBans));
    return {
      changes,
      problem,
      nothingCanMove,
      lowerBound: this.lowerBound,
      prove: this.prove,
      hasLazyConstraints: this.known.length > 0,
      notes,
    };
  }

  private async attempt(
    bans: Move[],
    restrict?: (problem: WireProblem) => WireProblem,
  ): Promise<Attempt | NoAssignment> {
    const { session, fixedVias } = this;
    const problem = withBans(this.model, bans);
    session.restartSteps();
    const isRestricted = bans.length > 0 || session.settings.reroute === true;
    const watch = { initialLayers: problem.pieces.inputLayer, fixedVias, isRestricted };
    const answer = await session.solve('wires', restrict?.(problem) ?? problem, watch);
    if ('failure' in answer) return answer;
    const lowerBound = answer.lowerBound === undefined ? undefined : answer.lowerBound + fixedVias;
    return { ...answer, lowerBound, problem, bans };
  }

  private judge(attempt: Attempt, inHurry: boolean): LazyConstraint[] {
    const { model, checker, session } = this;
    const staying = attempt.bans.flatMap((ban) => ('viaGoneFrom' in ban ? model.joints[ban.viaGoneFrom].vias : []));
    const { constraints, sound } = session.checking(() => {
      const found = editsOf(model, attempt.layers);
      const removedVias = found.removedVias.filter((via) => !staying.includes(via));
      const all = groupChanges(
        checker.board,
        withoutDanglingStubs(checker, { ...found, removedVias }),
        checker.index.reach,
      );
      // The published methods keep their weaknesses; ours makes no change that saves nothing.
      const changes = all.filter(({ viasSaved }) => viasSaved > 0 || session.algorithmId !== 'auto');
      changes.sort((a, b) => viasPerMillimetre(b) - viasPerMillimetre(a));
      return this.separator.separate(attempt.layers, changes, inHurry);
    });
    const vias = sound.reduce((left, { viasSaved }) => left - viasSaved, checker.board.vias.length);
    const isVouchedFor = !inHurry || constraints.length === 0;
    if (isVouchedFor && (!this.best || vias <= this.best.vias))
      this.best = { attempt, changes: sound, vias, trace: session.trace };
    this.known.push(...constraints);
    return constraints;
  }

  /** Bans the first move of each constraint, and tries again. */
  private async repair(): Promise<NoAssignment | null> {
    for (let round = 0; round < MAX_REPAIRS; round++) {
      const attempt = await this.attempt(this.known.map(({ moves }) => moves[0]));
      if ('failure' in attempt) return attempt;
      if (round === 0) this.prove = attempt.prove;
      if (this.known.every(isForced)) this.raiseBound(attempt.lowerBound);
      const isLast = round + 1 === MAX_REPAIRS || (await this.session.run.shouldStop());
      if (this.judge(attempt, round > 0 && !isLast).length === 0 || isLast) break;
    }
    return null;
  }

  /** Solves the whole once, and from then on only the nets that violate a constraint, with those in their way. */
  private async repairLocally(): Promise<NoAssignment | null> {
    const { model, session } = this;
    const { pieces, joints } = model.problem;
    const netOf = (move: Move): number =>
      pieces.net[
        'piece' in move ? move.piece : listAt(joints.arms, 'viaAt' in move ? move.viaAt : move.viaGoneFrom)[0]
      ];
    const cautious = planeBans(model);
    let attempt = await this.attempt(cautious);
    if ('failure' in attempt) return attempt;
    if (cautious.length === 0) {
      this.raiseBound(attempt.lowerBound);
      this.prove = attempt.prove;
    }
    for (let round = 1; ; round++) {
      const violated = this.judge(attempt, false);
      if (violated.length === 0 || round === MAX_REPAIRS || (await session.run.shouldStop())) return null;
      const bans = [...cautious, ...this.known.map(({ moves }) => moves[0])];
      const [{ layers }, nets] = [attempt, violated.map(({ moves }) => netOf(moves[0]))];
      let next: Attempt | NoAssignment | undefined;
      for (const depth of REPAIR_DEPTHS)
        if (!next || 'failure' in next)
          next = await this.attempt(bans, (problem) => heldBut(problem, layers, nets, depth));
      if (!next || 'failure' in next) return null;
      attempt = next;
    }
  }

  private raiseBound(bound: number | undefined): void {
    if (bound !== undefined) this.lowerBound = Math.max(this.lowerBound ?? 0, bound);
  }

  /** Frees the ban of one constraint at a time, to find a cheaper way round it. */
  private async improve(bans: Move[], budget: Budget): Promise<void> {
    let kept = bans;
    for (const ban of bans) {
      if (this.best?.vias === this.lowerBound) return;
      const [others, before] = [kept.filter((other) => other !== ban), this.best];
      const share = { solves: Math.min(budget.solves, SOLVES_PER_BAN), checks: budget.checks };
      budget.solves -= share.solves;
      await this.branch(others, share);
      Object.assign(budget, { solves: budget.solves + share.solves, checks: share.checks });
      if (this.best && this.best !== before) kept = this.best.attempt.bans;
    }
  }

  /** Branch and bound on which move of each constraint to give up, lowest bound first. Returns the bound under `bans`. */
  private async branch(bans: Move[], budget: Budget): Promise<number> {
    const open: Branch[] = [{ bans, bound: this.lowerBound ?? 0 }];
    /** The least bound of the branches that were closed on a mere suspicion, or not solved to the end. */
    let unsettled = Number.POSITIVE_INFINITY;
    const toBeat = (): number => this.best?.vias ?? 0;
    while (open.length > 0 && open[0].bound < toBeat() && budget.solves > 0 && budget.checks > 0) {
      if (await this.session.run.shouldStop()) break;
      budget.solves--;
      const branch = open.shift() as Branch;
      const attempt = await this.attempt([...new Set([...this.forcedBans, ...branch.bans])]);
      if ('failure' in attempt) continue;
      const bound = Math.max(branch.bound, attempt.lowerBound ?? 0);
      if (bound >= toBeat()) continue;
      const applies = ({ moves, isCertain }: LazyConstraint): boolean =>
        isCertain && moves.every((move) => makes(this.model, attempt.layers, move));
      if (!this.known.some(applies)) {
        budget.checks--;
        this.judge(attempt, true);
      }
      const [constraint] = this.known.filter(applies).sort((a, b) => a.moves.length - b.moves.length);
      if (constraint) open.unshift(...constraint.moves.map((move) => ({ bans: [...branch.bans, move], bound })));
      else unsettled = Math.min(unsettled, bound);
      open.sort((a, b) => a.bound - b.bound);
    }
    return Math.min(unsettled, toBeat(), open[0]?.bound ?? unsettled);
  }

  private get forcedBans(): Move[] {
    return this.known.filter(isForced).map(({ moves }) => moves[0]);
  }
}

function isForced({ moves, isCertain }: LazyConstraint): boolean {
  return isCertain && moves.length === 1;
}

export function solveBoard(
  model: BoardProblem,
  checker: BoardChecker,
  session: Session,
  earlier?: Earlier,
): Promise<BoardSolution | NoAssignment> {
  return new BoardSearch(model, checker, session, earlier).run();
}
