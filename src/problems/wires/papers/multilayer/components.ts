export interface Components {
  /** Each in breadth-first order from its lowest member. */
  groups: number[][];
  groupOf: Int32Array;
}

/** The connected components of a graph on the vertices below `count`. */
export function components(count: number, neighbours: (vertex: number) => Iterable<number>): Components {
  const groups: number[][] = [];
  const groupOf = new Int32Array(count).fill(-1);
  for (let start = 0; start < count; start++) {
    if (groupOf[start] >= 0) continue;
    const group = [start];
    groupOf[start] = groups.length;
    for (const vertex of group) {
      for (const next of neighbours(vertex)) {
        if (groupOf[next] >= 0) continue;
        groupOf[next] = groups.length;
        group.push(next);
      }
    }
    groups.push(group);
  }
  return { groups, groupOf };
}
