/** Up to `limit` nets whose names hold `query`, whatever the case: the name itself, then those that start with it. */
export function findNets(names: readonly string[], query: string, limit: number): number[] {
  const wanted = query.trim().toLowerCase();
  if (wanted === '') return [];
  const [same, starting, holding]: number[][] = [[], [], []];
  names.forEach((name, net) => {
    const at = name.toLowerCase().indexOf(wanted);
    if (at < 0) return;
    const matches = at > 0 ? holding : name.length > wanted.length ? starting : same;
    if (matches.length < limit) matches.push(net);
  });
  return [...same, ...starting, ...holding].slice(0, limit);
}
