import * as z from 'zod/mini';
import { scoreOf, scoreText } from '../../core/figures.ts';
import { MAIN_RESULT, SET_ASIDE_KEY } from '../../run/saved-result.ts';
import { keepTab, type Solutions } from '../persistence/keep-tab.ts';
import { countSchema, runSchema, settingsSchema, sightOf, sightSchema } from '../persistence/schemas.ts';
import type { Solution } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { notify, useShell } from '../state/shell-store.ts';
import { rejectedKeys, withRejected } from './board-review.ts';
import { DEFAULT_SEED, FRESH, useExplore } from './explore-store.ts';
import { run, solve, sorted } from './solving.ts';

const stateSchema = z.object({
  algorithm: z.string(),
  options: settingsSchema,
  seed: countSchema,
  ...sightSchema.shape,
  step: z.nullable(countSchema),
  /** The run on screen, from which its steps, and in a link its result, are made again. */
  run: z.nullable(runSchema),
});

type Saved = z.infer<typeof stateSchema>;
type SavedRun = NonNullable<Saved['run']>;

function viasOf(solution: Solution): number | null {
  return solution.report.after && scoreOf(solution.report.after);
}

export function runOf(solution: Solution): SavedRun {
  const { algorithm = FRESH.algorithm, settings = {}, seed = DEFAULT_SEED, record } = solution.request;
  const rejected = [...rejectedKeys(solution)];
  return {
    algorithm,
    settings,
    seed,
    net: record?.net,
    vias: viasOf(solution),
    ...(rejected.length > 0 && { rejected }),
  };
}

function save(): Saved {
  const state = useExplore.getState();
  const { algorithm, options, seed, step, solution } = state;
  return { algorithm, options, seed, ...sightOf(state), step, run: solution && runOf(solution) };
}

/** For a run that comes without a state, as from the command line. Those of its settings that are no `rules` are its options. */
export function stateFor(made: SavedRun | null, rules: object): Saved {
  const { algorithm, showing, view } = FRESH;
  const options = Object.fromEntries(Object.entries(made?.settings ?? {}).filter(([key]) => !(key in rules)));
  const choice = { algorithm: made?.algorithm ?? algorithm, options, seed: made?.seed ?? DEFAULT_SEED };
  return { ...choice, showing, view, camera: null, step: null, run: made };
}

/** Leaves out what this design, or this release, does not have. */
function showSetup(
  { algorithm, options, seed, showing, view, camera, endpoint = null, check = 'setup' }: Saved,
  results: ReturnType<typeof sorted>,
): void {
  const { algorithms = [], netNames = [] } = useDesign.getState().design ?? {};
  const choice = algorithms.some(({ id }) => id === algorithm) && { algorithm, options };
  const selectedNets = view.selectedNets.filter((net) => net < netNames.length);
  const start = { camera, step: null };
  useExplore.setState({
    ...choice,
    camera,
    seed,
    showing,
    endpoint,
    check,
    view: { ...view, selectedNets },
    ...results,
    start,
  });
}

/** A solver may have been stopped then, or have changed since. A result that was saved is never given up for that. */
async function showAgain(
  found: Solution,
  { vias, rejected, algorithm }: SavedRun,
  state: Saved,
  kept?: Solution,
): Promise<void> {
  const { step, camera, showing } = state;
  const fresh = await withRejected(found, new Set(rejected));
  if (fresh.source !== useDesign.getState().source) return;
  const differs = viasOf(fresh) !== vias;
  const { solution, setAside } = sorted(differs && kept ? kept : fresh, useExplore.getState().setAside);
  const position = solution?.trace && step !== null ? Math.min(step, solution.trace.steps.length) : null;
  useExplore.setState({
    solution,
    setAside,
    step: position,
    showing,
    start: { camera: camera && { ...camera }, step: position },
  });
  if (!differs) return;
  const figures = fresh.report.after ?? fresh.report.before ?? {};
  const [now, then] = [viasOf(fresh), vias].map((score) => (score === null ? 'no result' : scoreText(figures, score)));
  const shown = kept
    ? 'The saved result is shown, without its steps.'
    : 'That run was stopped, or the method has changed.';
  notify({
    tone: 'hint',
    text: `${algorithm} now gives ${now}, where it gave ${then} when this was saved. ${shown}`,
  });
}

function runAgain(made: SavedRun, state: Saved, kept?: Solution): Promise<void> {
  const { algorithm, settings, seed, net } = made;
  const request = { algorithm, settings, seed, record: state.step === null ? undefined : { net } };
  return solve(request, ({ solution }) => showAgain(solution, made, state, kept));
}

async function restore(saved: Saved | undefined, solutions: Solutions): Promise<void> {
  const kept: Solution | undefined = solutions[MAIN_RESULT.key];
  const state = saved ?? stateFor(kept ? runOf(kept) : null, useDesign.getState().design?.ruleSpecs ?? {});
  showSetup(state, sorted(kept, solutions[SET_ASIDE_KEY]));
  if (state.run && (!kept || state.step !== null)) await runAgain(state.run, state, kept);
  else if (
    Object.keys(solutions).length === 0 &&
    useDesign.getState().source?.type === 'example' &&
    useShell.getState().tab === 'explore'
  )
    void run();
}

keepTab({
  name: MAIN_RESULT.tab,
  store: useExplore,
  schema: z.optional(stateSchema),
  save,
  solutions: ({ solution, setAside }): Solutions => ({
    ...(solution && { [MAIN_RESULT.key]: solution }),
    ...(setAside && { [SET_ASIDE_KEY]: setAside }),
  }),
  restore,
});
