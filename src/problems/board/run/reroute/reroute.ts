import { boundsOf, type Line } from '../../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../../core/geometry/line-index.ts';
import type { Session } from '../../../../run/session.ts';
import { BoardChecker } from '../../check/check-board.ts';
import { arrivalsOf } from '../../model/arrivals.ts';
import type { BoardEdits } from '../../model/board.ts';
import { type BoardChange, editsOfChanges, groupChanges } from '../../model/changes.ts';
import { applyEdits, followedBy, isUnedited, joinEdits } from '../../model/edits.ts';
import { type BoardProblem, deriveBoardProblem } from '../../model/problem.ts';
import { lineBetween } from '../../model/shapes.ts';
import { type BoardSolution, solveBoard } from '../solve.ts';
import { borneByPours, type Standing, withSoundCopper } from './admit.ts';
import { type Move, Planner } from './planner.ts';
import type { Habits } from './route.ts';
import { DetourSteps } from './steps.ts';
import { styleOf } from './tidy.ts';

const keyOf = ({ island, layer }: Move): string => `${layer} ${island.flatMap(({ legs }) => legs.map(({ from }) => from))}`;
const routesOf = ({ tracks }: BoardEdits): string => `${tracks.flatMap(({ track, isDetour }) => (isDetour ? track : []))}`;

/** Takes detours and solves the layers in turn, until neither saves a via. Every state on the way is legal. */
class Rerouting {
  private changes: BoardChange[] = [];
  private standing!: Standing;
  /** Has the edited board for its input. */
  private current!: BoardChecker;
  private readonly habits: Habits;
  /** Moves whose plan the checker has turned down. */
  private readonly refused = new Set<string>();
  /** Where something has happened since the last search; null before the first. */
  private stirred: Line[] | null = null;
  private readonly steps: DetourSteps | null;
  private round = 0;

  constructor(
    private readonly checker: BoardChecker,
    model: BoardProblem,
    private readonly session: Session,
  ) {
    const { board, rules } = checker;
    this.habits = { style: styleOf(board), maxDetour: rules.maxDetour, resolution: board.resolution ?? 0 };
    this.steps = session.trace && new DetourSteps(model, session.trace);
  }

  async run(first: BoardSolution): Promise<BoardSolution> {
    const { session } = this;
    this.settle(editsOfChanges(first.changes));
    let solved: BoardSolution | null = first;
    for (let isStuck = false; !isStuck; ) {
      while (this.stirred?.length !== 0 && !session.stopped) if (await this.takeDetours()) solved = null;
      isStuck = solved !== null || session.stopped;
      if (!isStuck) solved = await this.solveLayers();
      isStuck ||= solved === null && this.stirred?.length === 0;
    }
    const { changes } = this;
    const lowerBound = solved?.lowerBound ?? null;
    session.trace = this.steps?.finish(this.standing.edits, lowerBound) ?? null;
    const { hasLazyConstraints, notes } = solved ?? { hasLazyConstraints: false, notes: [] };
    const nothingCanMove = first.nothingCanMove && changes.length === 0;
    return { changes, problem: first.problem, lowerBound, hasLazyConstraints, nothingCanMove, notes };
  }

  /** A change that has come to save nothing is given up. */
  private settle(given: BoardEdits): void {
    const { checker } = this;
    this.changes = groupChanges(checker.board, given, checker.index.reach).filter(({ viasSaved }) => viasSaved > 0);
    const edits = editsOfChanges(this.changes);
    const board = applyEdits(checker.board, edits);
    this.current = isUnedited(edits) ? checker : new BoardChecker(board, checker.rules);
    this.standing = { edits, board, arrivals: isUnedited(edits) ? [] : arrivalsOf(checker.index, this.current.index) };
  }

  private stir(all: BoardEdits[]): void {
    const { tracks } = this.standing.board;
    for (const edits of all) {
      const stretches = edits.tracks.flatMap(({ track, parts }) => [tracks[track], ...parts]);
      this.stirred?.push(boundsOf(stretches.map(({ start, end }) => lineBetween(start, end))));
    }
  }

  private accept(all: BoardEdits[]): void {
    if (all.length > 0) this.settle(followedBy(this.checker.board, this.standing.edits, joinEdits(all)));
  }

  /** One round of changes that are independent of each other. Says whether it made any. */
  private async takeDetours(): Promise<boolean> {
    const { checker, session, standing } = this;
    const planner = new Planner(this.current, this.habits);
    const stirred = this.stirred && new LineIndex(this.stirred, () => 0);
    const moves = planner.moves().filter((move) => stirred?.near(move.box, 0).length !== 0 && !this.refused.has(keyOf(move)));
    const plans = new Map<BoardEdits, Move>();
    for (const [i, move] of moves.entries()) {
      if (await session.run.shouldStop()) break;
      session.run.progress({ phase: 'Looking for detours', fraction: 1 - (1 - i / moves.length / 2) / 2 ** this.round });
      const edits = planner.plan(move);
      if (edits) plans.set(edits, move);
    }
    this.round++;
    const sound = session.checking(() =>
      borneByPours(checker, standing, withSoundCopper(checker, standing, [...plans.keys()])),
    );
    if (process.env.WHY) console.log(' round', moves.length, plans.size, sound.length);
    for (const [edits, move] of plans) if (!sound.includes(edits)) this.refused.add(keyOf(move));
    this.stirred = [];
    this.stir([...plans.keys()]);
    this.steps?.detours(standing, sound);
    this.accept(sound);
    return sound.length > 0;
  }

  /** Null if it leaves the routes without a bound. */
  private async solveLayers(): Promise<BoardSolution | null> {
    const { checker, current, session, standing } = this;
    const model = session.run.derive(() => deriveBoardProblem(current));
    const solution = model && (await solveBoard(model, current, session, { checker, arrivals: standing.arrivals }));
    if (!solution || 'failure' in solution) return null;
    const found = solution.changes.map(({ edits }) => edits);
    const sound = session.checking(() => withSoundCopper(checker, standing, found));
    if (process.env.WHY) console.log(' layers', found.length, sound.length);
    this.stir(sound);
    this.accept(sound);
    this.steps?.layers(standing.edits, this.standing.edits);
    return routesOf(standing.edits) === routesOf(this.standing.edits) ? solution : null;
  }
}

/** Goes on from a solution on the input's routes. Its bound gives way to one for the final routes. */
export function reroute(checker: BoardChecker, model: BoardProblem, first: BoardSolution, session: Session): Promise<BoardSolution> {
  return new Rerouting(checker, model, session).run(first);
}
