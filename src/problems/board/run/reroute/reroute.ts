import { distanceBetween, type Line } from '../../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../../core/geometry/line-index.ts';
import { entryOf } from '../../../../core/groups.ts';
import { type MazeKernel, startMaze } from '../../../../engine/maze/kernel.ts';
import type { Session } from '../../../../run/session.ts';
import { BoardChecker } from '../../check/check-board.ts';
import { arrivalsOf } from '../../model/arrivals.ts';
import type { BoardEdits } from '../../model/board.ts';
import { type BoardChange, describeEdits, editsOfChanges, groupChanges } from '../../model/changes.ts';
import { detouredTracks } from '../../model/detours.ts';
import { applyEdits, followedBy, isUnedited, joinEdits } from '../../model/edits.ts';
import { type BoardProblem, deriveBoardProblem } from '../../model/problem.ts';
import { lineBetween } from '../../model/shapes.ts';
import { type BoardSolution, solveBoard } from '../solve.ts';
import { borneByPours, type Standing, withSoundCopper } from './admit.ts';
import { type Habits, type Manner, mannersAfter, usualManner } from './manner.ts';
import { type Move, movesOn } from './moves.ts';
import { Planner } from './planner.ts';
import { lineOfLeg } from './runs.ts';
import { DetourSteps } from './steps.ts';
import { styleOf } from './tidy.ts';

/** In nanometres: a move is tried again once something has happened so near it. */
const STIR_REACH = 1e6;
const UNSOLVED = { lowerBound: null, hasLazyConstraints: false, nothingCanMove: false, notes: [] };

const linesOf = ({ chains }: Move): Line[] => chains.flatMap(({ legs }) => legs.map(lineOfLeg));
const keyOf = ({ chains, layerAt, slide }: Move): string =>
  `${[...layerAt.values()]} ${slide?.at} ${chains.flatMap(({ legs }) => legs.map(({ from }) => from))}`;

/** Takes detours and solves the layers in turn, until neither saves a via. Every state on the way is legal. */
class Rerouting {
  private changes: BoardChange[] = [];
  private standing!: Standing;
  /** Has the edited board for its input. */
  private current!: BoardChecker;
  private readonly habits: Habits;
  private readonly manner: Manner;
  /** By move whose plan the checker has turned down: the manners in which it is yet to be tried. */
  private readonly retries = new Map<string, Manner[]>();
  /** Where something has happened since the last search; null before the first. */
  private stirred: Line[] | null = null;
  /** The moves that have had no fair trial. */
  private again = new Set<string>();
  private readonly steps: DetourSteps | null;
  private round = 0;

  constructor(
    private readonly checker: BoardChecker,
    model: BoardProblem,
    private readonly session: Session,
    private readonly maze: MazeKernel,
  ) {
    const { board, rules } = checker;
    this.habits = { style: styleOf(board), resolution: board.resolution ?? 0 };
    this.manner = usualManner(rules.maxDetour, session.settings.effort);
    this.steps = session.trace && new DetourSteps(model, session.trace);
  }

  async run(first: BoardSolution): Promise<BoardSolution> {
    const { session } = this;
    this.settle(editsOfChanges(first.changes));
    // The solution for the routes as they stand, if they have been solved.
    let solved: BoardSolution | null = first;
    const isSearched = (): boolean => this.stirred?.length === 0 && this.again.size === 0;
    while (!session.stopped && !(isSearched() && solved)) {
      if (isSearched()) solved = await this.solveLayers();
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
    for (const { track, parts } of all.flatMap((edits) => edits.tracks))
      for (const { start, end } of [tracks[track], ...parts]) this.stirred?.push(lineBetween(start, end));
  }

  private accept(all: BoardEdits[]): void {
    if (all.length > 0) this.settle(followedBy(this.checker.board, this.standing.edits, joinEdits(all)));
  }

  private refuse(move: Move, edits: BoardEdits): void {
    const refused = describeEdits(this.standing.board, edits);
    entryOf(this.retries, keyOf(move), () => mannersAfter(this.manner, move.chains[0].net, refused));
  }

  /** One round of changes that are independent of each other. Says whether it made any. */
  private async takeDetours(): Promise<boolean> {
    const { checker, session, standing } = this;
    const planner = new Planner(this.current, this.habits, this.maze);
    const { stirred } = this;
    const index = new LineIndex(stirred ?? [], () => STIR_REACH);
    const isStirred = (line: Line): boolean =>
      !stirred || index.near(line, 0).some((i) => distanceBetween(line, stirred[i]) < STIR_REACH);
    const moves = movesOn(planner.runs).filter((move) => linesOf(move).some(isStirred) || this.again.has(keyOf(move)));
    const plans = new Map<BoardEdits, Move>();
    for (const [i, move] of moves.entries()) {
      if (await session.run.shouldStop()) break;
      session.run.progress({
        phase: 'Looking for detours',
        fraction: 1 - (1 - i / moves.length / 2) / 2 ** this.round,
      });
      const left = this.retries.get(keyOf(move)) ?? [this.manner];
      let edits: BoardEdits | null = null;
      while (!edits && left.length > 0) edits = planner.plan(move, left.shift() as Manner);
      if (edits) plans.set(edits, move);
    }
    this.round++;
    const sound = session.checking(() =>
      borneByPours(checker, standing, withSoundCopper(checker, standing, [...plans.keys()])),
    );
    this.stirred = [];
    this.again = new Set([...planner.hindered, ...plans.values()].map(keyOf));
    for (const [edits, move] of plans) if (!sound.includes(edits)) this.refuse(move, edits);
    this.stir(sound);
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
export async function reroute(
  checker: BoardChecker,
  model: BoardProblem,
  first: BoardSolution,
  session: Session,
): Promise<BoardSolution> {
  return new Rerouting(checker, model, session, await startMaze()).run(first);
}
