/**
 * How a tab gets its state into links, reloads and project files. Call once, beside the tab's store:
 *
 *   keepTab({
 *     name: 'learn',
 *     store: useLearn,
 *     schema: z.object({ lesson: z.string(), page: z.int() }),     // import * as z from 'zod/mini'
 *     save: ({ lesson, page }) => ({ lesson, page }),
 *     restore: (saved) => useLearn.setState(saved),
 *   });
 *
 * What `save` returns is stored by users for good: use ids rather than positions in lists, and add only optional
 * fields. Until a tab's code is loaded, its state waits here and is saved again as it came.
 */
import type { ZodMiniType } from 'zod/mini';
import { create, type StoreApi } from 'zustand';
import type { Solution } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { notify, reportError } from '../state/shell-store.ts';

/** Results on the open design, under keys of the tab's choosing. */
export type Solutions = Record<string, Solution>;

export interface Keeper<State, Saved> {
  /** For `keepTab`, the tab's id. */
  name: string;
  store: Pick<StoreApi<State>, 'getState' | 'subscribe'>;
  schema: ZodMiniType<Saved>;
  /** Plain JSON. Called on every change of the store. */
  save(state: State): Saved;
  /** For a link, if the tab keeps more than it shows. */
  onScreen?(saved: Saved): Saved;
  /** Kept in reloads and project files. A link carries none, so there `restore` has to run again what it needs. */
  solutions?(state: State): Solutions;
  /** The design and its rules are open by now. The checker has measured the solutions anew; they have no steps. */
  restore(saved: Saved, solutions: Solutions): void | Promise<void>;
}

export interface TabState {
  state: unknown;
  solutions: Solutions;
}

/** By tab id, what there is to keep. An entry changes only when its content does. */
export const useTabStates = create<Record<string, TabState>>(() => ({}));

const restorers = new Map<string, (kept: TabState) => void>();

const narrowers = new Map<string, (state: unknown) => unknown>();

export function stateOnScreen(tab: string, state: unknown): unknown {
  return narrowers.get(tab)?.(state) ?? state;
}

function isSame(a: TabState, b: TabState): boolean {
  const keys = Object.keys({ ...a.solutions, ...b.solutions });
  return (
    keys.every((key) => a.solutions[key] === b.solutions[key]) && JSON.stringify(a.state) === JSON.stringify(b.state)
  );
}

export function keepTab<State, Saved>(keeper: Keeper<State, Saved>): void {
  const { name, store, schema, save, onScreen, solutions, restore } = keeper;
  let restoring = 0;

  function record(): void {
    if (restoring > 0) return;
    const now = { state: save(store.getState()), solutions: solutions?.(store.getState()) ?? {} };
    const before = useTabStates.getState()[name];
    if (!before || !isSame(before, now)) useTabStates.setState({ [name]: now });
  }

  async function take(kept: TabState): Promise<void> {
    const parsed = schema.safeParse(kept.state);
    if (!parsed.success) {
      const field = parsed.error.issues[0].path.join('.') || 'state';
      return notify({
        tone: 'error',
        text: `What was saved of the ${name} tab is damaged (${field}); the rest is open.`,
      });
    }
    restoring++;
    try {
      await restore(parsed.data, kept.solutions);
    } catch (error) {
      reportError(error);
    }
    restoring--;
    record();
  }

  // If what is handed over is damaged, the tab's own state is still the one to keep.
  restorers.set(name, (kept) => void take(kept).then(record));
  if (onScreen) narrowers.set(name, (state) => onScreen(state as Saved));
  store.subscribe(record);
  const waiting = useTabStates.getState()[name];
  if (waiting) void take(waiting);
  else record();
}

/** Hands each tab its state, now or once its code is loaded. Tabs that are not named keep theirs. */
export function restoreTabs(tabs: Record<string, TabState>): void {
  useTabStates.setState(tabs);
  for (const [name, kept] of Object.entries(tabs)) restorers.get(name)?.(kept);
}

// Results that still wait for their tab belong to the design that has just been closed.
useDesign.subscribe(({ design }, before) => {
  if (design === before.design) return;
  for (const [name, { state }] of Object.entries(useTabStates.getState()))
    if (!restorers.has(name)) useTabStates.setState({ [name]: { state, solutions: {} } });
});
