import * as z from 'zod/mini';
import { objectiveSpec } from '../../run/compare/objective.ts';
import { seedsSpec } from '../../run/run-specs.ts';
import { keepTab, type Solutions } from '../persistence/keep-tab.ts';
import { cameraSchema, countSchema, settingsSchema, viewSchema } from '../persistence/schemas.ts';
import { useDesign } from '../state/design-store.ts';
import { isCurrent } from '../state/provenance.ts';
import { notify } from '../state/shell-store.ts';
import { type CompareState, NO_RESULTS, type Outcome, useCompare } from './compare-store.ts';
import { defaultPair, LEAST_PANES, MOST_PANES, type PaneEntry } from './entries.ts';
import { isEdited, useScript } from './script/script-store.ts';
import { useSweep } from './sweep/sweep-store.ts';
import { useTournament } from './tournament/tournament-store.ts';

const entrySchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('algorithm'), algorithm: z.string(), options: settingsSchema }),
  z.object({ type: z.literal('input') }),
  /** Its text is kept apart from the tab, and its result as the pane's solution. */
  z.object({ type: z.literal('script') }),
  /** Its wires are kept as the pane's solution. */
  z.object({
    type: z.literal('file'),
    name: z.string(),
    movedPins: z.optional(z.array(z.tuple([countSchema, countSchema]))),
  }),
]);

const limit = z.number().check(z.gte(0));

const experimentShape = {
  seeds: z.int().check(z.gte(1), z.lte(seedsSpec.max)),
  timeLimit: limit,
  objective: z._default(z.enum(objectiveSpec.choices), objectiveSpec.default),
  entries: z._default(z.array(z.object({ algorithm: z.string(), options: settingsSchema })), []),
  figures: z.optional(z.array(z.string())),
};

const tournamentSchema = z.object({
  ...experimentShape,
  withOpenDesign: z.boolean(),
  examples: z.array(z.string()),
  entersScript: z._default(z.boolean(), false),
  rules: z._default(settingsSchema, {}),
  view: z._default(z.enum(['rankings', 'paper']), 'rankings'),
  baseline: z.optional(z.string()),
});

const sweepSchema = z.object({
  ...experimentShape,
  key: z.optional(z.string()),
  values: z.optional(z.string()),
  plotted: z.optional(z.string()),
});

const schema = z.object({
  /** The name of the design that the panes were set up for. */
  design: z.string(),
  page: z.enum(['panes', 'tournament', 'sweep', 'trade-off']),
  entries: z.array(entrySchema).check(z.maxLength(MOST_PANES)),
  run: z.object({ seed: z.optional(countSchema), timeLimit: z.optional(limit) }),
  showing: z.enum(['all', 'difference', 'steps']),
  pair: z.tuple([countSchema, countSchema]),
  step: countSchema,
  endTogether: z.boolean(),
  view: viewSchema,
  camera: z.nullable(cameraSchema),
  isEditing: z._default(z.boolean(), false),
  tournament: tournamentSchema,
  sweep: z.optional(sweepSchema),
});

type Saved = z.infer<typeof schema>;

function savedEntry(entry: PaneEntry): Saved['entries'][number] {
  if (entry.type !== 'file') return entry;
  return {
    type: 'file',
    name: entry.name,
    movedPins: entry.kept.movedPins,
  };
}

/** The fields that a schema names. */
function fieldsOf<Schema extends z.ZodMiniObject>({ shape }: Schema, state: z.infer<Schema>): z.infer<Schema> {
  return Object.fromEntries(Object.keys(shape).map((key) => [key, state[key]])) as z.infer<Schema>;
}

function save({ page, entries, run, showing, pair, step, endTogether, view, camera, isEditing }: CompareState): Saved {
  return {
    design: useDesign.getState().design?.name ?? '',
    entries: entries.map(savedEntry),
    ...{ page, run, showing, pair, step, endTogether, view, camera, isEditing },
    tournament: fieldsOf(tournamentSchema, useTournament.getState()),
    sweep: fieldsOf(sweepSchema, useSweep.getState()),
  };
}

/** By pane. A run that shared the cores is left to be made again, and so is that of a script edited since. */
function solutionsOf({ entries, outcomes, earlier }: CompareState): Solutions {
  const kept = entries.flatMap((entry, pane) => {
    if (entry.type === 'file') return [[pane, entry.kept]];
    if (entry.type === 'script' && isEdited(useScript.getState(), useDesign.getState().design?.ownKind)) return [];
    const outcome = outcomes.get(entry) ?? earlier.get(entry);
    return outcome?.solution && !outcome.sharedCores ? [[pane, outcome.solution]] : [];
  });
  return Object.fromEntries(kept);
}

function entryOf(saved: Saved['entries'][number], pane: number, solutions: Solutions): PaneEntry {
  if (saved.type !== 'file') return { ...saved };
  const { name, movedPins } = saved;
  const kept = solutions[pane];
  if (kept?.drawing) return { type: 'file', name, kept: { ...kept, movedPins } };
  notify({ tone: 'hint', text: `The result file ${name} did not come along, so its pane shows the input.` });
  return { type: 'input' };
}

function restore(
  { design: name, page, tournament, sweep, entries: savedEntries, ...saved }: Saved,
  solutions: Solutions,
): void {
  const { design } = useDesign.getState();
  useTournament.setState({ figures: undefined, baseline: undefined, ...tournament });
  if (sweep) useSweep.setState({ figures: undefined, values: undefined, plotted: undefined, ...sweep });
  useCompare.setState({ page });
  if (name !== design?.name || savedEntries.length < LEAST_PANES) return;
  const entries = savedEntries.map((entry, pane) => entryOf(entry, pane, solutions));
  // The rules may have changed while this waited for the tab to be loaded.
  const outcomes = entries.flatMap((entry, pane): [PaneEntry, Outcome][] =>
    (entry.type === 'algorithm' || entry.type === 'script') && solutions[pane] && isCurrent(solutions[pane])
      ? [[entry, { solution: solutions[pane], sharedCores: false }]]
      : [],
  );
  const isPair = saved.pair[0] !== saved.pair[1] && saved.pair.every((pane) => pane < entries.length);
  useCompare.setState({
    ...NO_RESULTS,
    ...saved,
    entries,
    outcomes: new Map(outcomes),
    pair: isPair ? saved.pair : defaultPair(entries),
    view: { ...saved.view, selectedNets: saved.view.selectedNets.filter((net) => net < design.netNames.length) },
    savedCamera: saved.camera,
  });
}

/** The tab's stores, watched as one. */
const store = {
  getState: useCompare.getState,
  subscribe: (listener: (state: CompareState, before: CompareState) => void): (() => void) => {
    const ends = [
      useCompare.subscribe(listener),
      ...[useTournament, useSweep, useScript].map((other) =>
        other.subscribe(() => listener(useCompare.getState(), useCompare.getState())),
      ),
    ];
    return () => {
      for (const end of ends) end();
    };
  },
};

export function keepCompare(): void {
  keepTab({ name: 'compare', store, schema, save, solutions: solutionsOf, restore });
}
