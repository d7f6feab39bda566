const LINES = {
  clusters: 'two layers: tie wires that must move together into clusters',
  reduce: '  set aside each cluster whose neighbours decide it',
  blocks: '  split the rest into blocks; for each block, leaves first:',
  eliminate: '    if it is narrow, eliminate its clusters one by one',
  planar: '    else if it is planar, match its odd faces',
  branch: '    else solve windows, then branch and cut on odd cycles',
  undo: '  put the clusters set aside back, the last one first',
  parts: 'more layers: solve each narrow part by elimination',
  shift: '  cut the rest into overlapping strips, and shift costs until they agree',
  search: '  sweep all strips at once, keeping the states that they rate best',
  anneal: '  if a wide gap is left, anneal, redrawing a subtree of a net at a time',
  fuse: '  repair it, swap layers in pairs, and keep each region that beats the best',
  windows: '  solve strips exactly, with all other pieces fixed',
  bound: '  bound: add up what disjoint cliques, or strips, need on their own',
  result: 'return the answer, and the bound on its vias',
};

export const PSEUDOCODE: string[] = Object.values(LINES);

export function lineOf(name: keyof typeof LINES): number {
  return Object.keys(LINES).indexOf(name);
}
