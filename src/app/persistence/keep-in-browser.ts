import type { Keeper } from './keep-tab.ts';
import { sayStorageFailed } from './storage-notice.ts';

/**
 * For what is small and the user's own, such as lessons done and puzzles solved: it survives reloads, also under a
 * link, and goes into no link or project file. `restore` is called at once, and when another window saves.
 */
export function keepInBrowser<State, Saved>(keeper: Omit<Keeper<State, Saved>, 'solutions'>): void {
  const { name, store, schema, save, restore } = keeper;
  const key = `viaduct-${name}`;
  const textNow = (): string => JSON.stringify({ version: 1, state: save(store.getState()) });
  let lastText = textNow();

  function load(): void {
    try {
      const parsed = schema.safeParse(JSON.parse(localStorage.getItem(key) ?? '{}').state);
      if (parsed.success) void restore(parsed.data, {});
    } catch {
      // Blocked or damaged storage has nothing to give; the first save says so, or mends it.
    }
  }

  store.subscribe(() => {
    const text = textNow();
    if (text === lastText) return;
    lastText = text;
    try {
      localStorage.setItem(key, text);
    } catch (error) {
      sayStorageFailed(error);
    }
  });
  window.addEventListener('storage', (event) => event.key === key && load());
  load();
}
