/** A hidden page draws nothing, and is not waited for long. */
const MOST_WAIT_MS = 250;

/** Resolves once what has just changed is drawn, for work that must not hold up the picture. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, MOST_WAIT_MS);
    // The view may ask for its frame only after this one has.
    requestAnimationFrame(() => requestAnimationFrame(() => resolve()));
  });
}
