/** Browsers can deny storage; a choice then lasts until the page is left. */
export function withStorage<T>(act: (storage: Storage) => T): T | null {
  try {
    return act(localStorage);
  } catch {
    return null;
  }
}
