/** Compares lists of scores, in which each later score only breaks ties. */
export function compareScores(first: number[], second: number[]): number {
  const at = first.findIndex((score, i) => score !== second[i]);
  return at < 0 ? 0 : first[at] - second[at];
}

/** The item with the highest scores; of equals, the first. */
export function highest<Item>(items: Iterable<Item>, scoresOf: (item: Item) => number[]): Item | undefined {
  let best: { item: Item; scores: number[] } | undefined;
  for (const item of items) {
    const scores = scoresOf(item);
    if (!best || compareScores(scores, best.scores) > 0) best = { item, scores };
  }
  return best?.item;
}
