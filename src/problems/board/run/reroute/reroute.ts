import { boundsOf, type Line } from '../../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../../core/geometry/line-index.ts';
import { addTo } from '../../../../core/groups.ts';
import type { Session } from '../../../../run/session.ts';
import { BoardChecker } from '../../check/check-board.ts';
import { arrivalsOf } from '../../model/arrivals.ts';
import type { BoardEdits } from '../../model/board.ts';
import { type BoardChange, editsOfChanges, groupChanges } from '../../model/changes.ts';
import { detouredTracks } from '../../model/detours.ts';
import { applyEdits, followedBy, isUnedited, joinEdits, netsOf } from '../../model/edits.ts';
import { type BoardProblem, deriveBoardProblem } from '../../model/problem.ts';
import { lineBetween } from '../../model/shapes.ts';
import { type BoardSolution, solveBoard } from '../solve.ts';
import { borneByPours, type Standing, withSoundCopper } from './admit.ts';
import { type Move, Planner } from './planner.ts';
import type { Habits } from './route.ts';
import { DetourSteps } from './steps.ts';
import { styleOf } from './tidy.ts';

const PLANS_PER_MOVE = 2;
const UNSOLVED = { lowerBound: null, hasLazyConstraints: false, nothingCanMove: false, notes: [] };

const keyOf = ({ island, layer }: Move): string =>
  `${layer} ${island.flatMap(({ legs }) => legs.map(({ from }) => from))}`;

/** Takes detours and solves the layers in turn, until neither saves a via. Every state on the way is legal. */
class Rerouting {
  private changes: BoardChange[] = [];
  private standing!: Standing;
  /** Has the edited board for its input. */
  private current!: BoardChecker;
  private readonly habits: Habits;
  /** By move: for each plan that the checker has turned down, the nets that it shoved. */
  private readonly refused = new Map<string, number[][]>();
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
    // The solution for the routes as they stand, if they have been solved.
    let solved: BoardSolution | null = first;
    while (!session.stopped && (this.stirred?.length !== 0 || !solved)) {
      if (this.stirred?.length === 0) solved = await this.solveLayers();
      else if (await this.takeDetours()) solved = null;
    }
    const { changes } = this;
    const { lowerBound, hasLazyConstraints, notes } = solved ?? UNSOLVED;
    session.trace = this.steps?.finish(this.standing.edits, lowerBound) ?? null;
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

  /** Without the neighbours of a refused plan, there may be another. */
  private isWorthTrying(move: Move): boolean {
    const plans = this.refused.get(keyOf(move)) ?? [];
    return plans.length < PLANS_PER_MOVE && plans.every((shoved) => shoved.length > 0);
  }

  /** One round of changes that are independent of each other. Says whether it made any. */
  private async takeDetours(): Promise<boolean> {
    const { checker, session, standing } = this;
    const planner = new Planner(this.current, this.habits);
    const stirred = this.stirred && new LineIndex(this.stirred, () => 0);
    const moves = planner.moves().filter((move) => stirred?.near(move.box, 0).length !== 0 && this.isWorthTrying(move));
    const plans = new Map<BoardEdits, Move>();
    const open = new Set(moves);
    // What disturbs no neighbour has the first claim to the room.
    for (const mayShove of [false, true]) {
      for (const [i, move] of moves.entries()) {
        if (!open.has(move) || (await session.run.shouldStop())) continue;
        const fraction = 1 - (1 - (mayShove ? i / moves.length / 2 : 0)) / 2 ** this.round;
        session.run.progress({ phase: 'Looking for detours', fraction });
        const edits = planner.plan(move, mayShove, this.refused.get(keyOf(move))?.flat() ?? []);
        if (edits && open.delete(move)) plans.set(edits, move);
      }
    }
    this.round++;
    const sound = session.checking(() =>
      borneByPours(checker, standing, withSoundCopper(checker, standing, [...plans.keys()])),
    );
    for (const [edits, move] of plans) {
      const shoved = [...netsOf(standing.board, edits)].filter((net) => net !== move.island[0].net);
      if (!sound.includes(edits)) addTo(this.refused, keyOf(move), shoved);
    }
    this.stirred = [];
    this.stir([...plans.keys()]);
    this.steps?.detours(standing, sound);
    this.accept(sound);
    return sound.length > 0;
  }

  /** Null if it is cut short, or makes a detour needless and so changes the routes again. */
  private async solveLayers(): Promise<BoardSolution | null> {
    const { checker, current, session, standing } = this;
    const model = session.run.derive(() => deriveBoardProblem(current));
    if (!model) return null;
    const solution = await solveBoard(model, current, session, { checker, arrivals: standing.arrivals });
    if ('failure' in solution) return { problem: model.problem, changes: [], ...UNSOLVED };
    const found = solution.changes.map(({ edits }) => edits);
    const sound = session.checking(() => withSoundCopper(checker, standing, found));
    this.stir(sound);
    this.accept(sound);
    this.steps?.layers(standing.edits, this.standing.edits);
    return detouredTracks(standing.edits) === detouredTracks(this.standing.edits) ? solution : null;
  }
}

/** Goes on from a solution on the input's routes. Its bound gives way to one for the final routes. */
export function reroute(
  checker: BoardChecker,
  model: BoardProblem,
  first: BoardSolution,
  session: Session,
): Promise<BoardSolution> {
  return new Rerouting(checker, model, session).run(first);
}
