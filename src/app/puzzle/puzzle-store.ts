import * as z from 'zod/mini';
import { create } from 'zustand';
import { UserError } from '../../core/errors.ts';
import { scoreOf } from '../../core/figures.ts';
import { LEVELS } from '../../examples/puzzles/levels.ts';
import { settingsOf } from '../../examples/puzzles/puzzle.ts';
import { deriveProblem } from '../../problems/wires/model/derive.ts';
import type { WireProblem } from '../../problems/wires/model/problem.ts';
import { keepInBrowser } from '../persistence/keep-in-browser.ts';
import { keepTab } from '../persistence/keep-tab.ts';
import { type FlipUnit, layersIn } from '../shared/diagram/moves.ts';
import { type History, historyFrom, withStep } from '../shared/history.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { LiveSolver } from '../shared/worker/live-solver.ts';
import type { Solution } from '../shared/worker/messages.ts';
import { reportError } from '../state/shell-store.ts';
import { attemptAt, noteAttempt } from './attempts.ts';
import { choiceSchema, levelOf, type PuzzleChoice } from './choice.ts';
import { type Hint, hintFor, isPosition, matches, startLayers } from './game.ts';

/** The solver's answer. */
export interface Best {
  layers: Uint8Array;
  vias: number;
  proven: boolean;
}

interface Round {
  choice: PuzzleChoice;
  problem: WireProblem;
  history: History<Uint8Array>;
  unit: FlipUnit;
  hint: Hint | null;
  /** The position that came in a link or a file, until the puzzle is begun anew. If it wins, the win is not the player's. */
  given: Uint8Array | null;
  /** Both null while the solver works. */
  best: Best | null;
  failure: string | null;
}

interface PuzzleState extends Round {
  /** Ids of levels. */
  solved: string[];
}

const SECONDS_TO_SOLVE = 10;
const solver = new LiveSolver();

function roundOf(choice: PuzzleChoice): Round {
  const { unit, build } = levelOf(choice);
  const { layout, rules } = build();
  const problem = deriveProblem(layout, rules);
  return {
    choice,
    problem,
    history: historyFrom(startLayers(problem)),
    unit,
    hint: null,
    given: null,
    best: null,
    failure: null,
  };
}

export const usePuzzle = create<PuzzleState>(() => ({ ...roundOf({ type: 'level', id: LEVELS[0].id }), solved: [] }));

export function isWon({ problem, history, best }: Round): boolean {
  return best !== null && matches(problem, history.present, best.vias);
}

function verdictOf(problem: WireProblem, { report, drawing }: Solution): Pick<Round, 'best' | 'failure'> {
  const layout = drawing && factsOf(drawing).layout;
  if (!report.after || !layout) return { best: null, failure: report.failure };
  const best = {
    layers: layersIn(problem, layout),
    vias: scoreOf(report.after),
    proven: report.status === 'optimal',
  };
  return { best, failure: null };
}

/**
 * Asks the worker for the optimum, unless `signal` says that it is no longer wanted. That of an exercise is never
 * sought, so nothing on the page can show it.
 */
export async function findBest(problem: WireProblem, signal: AbortSignal): Promise<void> {
  if (usePuzzle.getState().choice.type === 'exercise') return;
  const source = { type: 'layout', name: 'Puzzle', synthetic: true, layout: problem.layout } as const;
  const request = { settings: settingsOf(problem), timeLimit: SECONDS_TO_SOLVE };
  const solution = await solver.solve(source, request, signal).catch(reportError);
  if (!solution || usePuzzle.getState().problem !== problem) return;
  usePuzzle.setState(verdictOf(problem, solution));
  noteIfSolved();
}

/**
 * `layers` count from 1, as they are stored. An exercise goes on where this browser left it; if other layers are
 * given, Undo leads back there.
 */
export function play(choice: PuzzleChoice, layers?: number[]): void {
  const round = roundOf(choice);
  const [left, given] = [choice.type === 'exercise' ? attemptAt(choice.exercise)?.layers : undefined, layers].map(
    (stored) => {
      const position = stored?.map((layer) => layer - 1);
      return position && isPosition(round.problem, position) ? Uint8Array.from(position) : null;
    },
  );
  const isOther = left && given && String(left) !== String(given);
  const history = isOther ? withStep(historyFrom(left), given) : historyFrom(given ?? left ?? round.history.present);
  usePuzzle.setState({ ...round, history, given });
  if (layers && !given) throw new UserError('The saved moves do not fit this puzzle, so it starts afresh.');
}

export function storedLayers({ history }: Round): number[] {
  return Array.from(history.present, (layer) => layer + 1);
}

function noteIfSolved(): void {
  const state = usePuzzle.getState();
  const { choice, solved, given } = state;
  const cameWon = given !== null && isWon({ ...state, history: historyFrom(given) });
  if (choice.type === 'level' && !solved.includes(choice.id) && isWon(state) && !cameWon)
    usePuzzle.setState({ solved: [...solved, choice.id] });
}

export function setHistory(history: History<Uint8Array>): void {
  const isAnew = String(history.present) === String(startLayers(usePuzzle.getState().problem));
  usePuzzle.setState({ history, hint: null, ...(isAnew && { given: null }) });
  const state = usePuzzle.getState();
  if (state.choice.type === 'exercise') noteAttempt(state.choice.exercise, storedLayers(state));
  noteIfSolved();
}

export function moveTo(layers: Uint8Array): void {
  setHistory(withStep(usePuzzle.getState().history, layers));
}

/** Switches to the unit of the hint, so that a click on it does what it says. */
export function showHint(): void {
  const { problem, history, best, unit } = usePuzzle.getState();
  const hint = best && hintFor(problem, history.present, best.layers, unit);
  if (hint) usePuzzle.setState({ hint, unit: hint.unit });
}

keepTab({
  name: 'puzzle',
  store: usePuzzle,
  schema: z.object({
    puzzle: choiceSchema,
    flip: z.enum(['stretch', 'cluster']),
    /** A link that hands out an exercise has none. */
    layers: z.optional(z.array(z.int().check(z.gte(1)))),
  }),
  save: (state) => ({ puzzle: state.choice, flip: state.unit, layers: storedLayers(state) }),
  restore({ puzzle, flip, layers }): void {
    play(puzzle, layers);
    usePuzzle.setState({ unit: flip });
  },
});

keepInBrowser({
  name: 'solved-puzzles',
  store: usePuzzle,
  schema: z.array(z.string()),
  save: ({ solved }) => solved,
  restore: (solved) => usePuzzle.setState({ solved }),
});
