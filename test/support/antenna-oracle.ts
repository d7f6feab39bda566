import { NO_LAYER } from '../../src/core/layers.ts';

const nodesOf = ({ trees }, net) =>
  Array.from({ length: trees.firstNode[net + 1] - trees.firstNode[net] }, (_, i) => trees.firstNode[net] + i);

/** Word for word as Liu and Li define it: the wire around a gate that lies below the top of its path to the driver. */
function antennaLength({ trees: { parent } }, nodes, layers, gate) {
  let top = -1;
  for (let node = gate; parent[node] >= 0; node = parent[node]) top = Math.max(top, layers[node]);
  const reached = new Set([gate]);
  for (const at of reached) {
    if (parent[at] >= 0 && layers[at] < top) reached.add(parent[at]);
    for (const node of nodes) if (parent[node] === at && layers[node] < top) reached.add(node);
  }
  return reached.size - 1;
}

export function violatingNets(problem, layers, limit) {
  return [...problem.nets.names.keys()].filter((net) => {
    const nodes = nodesOf(problem, net);
    const gates = nodes.slice(1).filter((node) => problem.trees.pinLow[node] !== NO_LAYER);
    return gates.some((gate) => antennaLength(problem, nodes, layers, gate) > limit);
  });
}

/** For a problem of one net: the fewest separators that make these layers safe by the paper's Definition 2. */
export function fewestSeparators({ trees: { parent } }, layers, limit) {
  let fewest = Number.POSITIVE_INFINITY;
  for (let separators = 0; separators < 2 ** parent.length; separators += 2) {
    const open = Array.from(parent, () => ({ length: 0, top: -1, lowestSeparator: Number.POSITIVE_INFINITY }));
    let count = 0;
    for (let node = parent.length - 1; node > 0 && count < fewest; node--) {
      const [below, above, layer] = [open[node], open[parent[node]], layers[node]];
      if ((separators >> node) & 1) {
        count += below.top < layer && layer <= below.lowestSeparator ? 1 : Number.POSITIVE_INFINITY;
        above.lowestSeparator = Math.min(above.lowestSeparator, layer);
      } else {
        above.length += below.length + 1;
        above.top = Math.max(above.top, below.top, layer);
        above.lowestSeparator = Math.min(above.lowestSeparator, below.lowestSeparator);
        if (layer >= below.lowestSeparator || above.length > limit) count = Number.POSITIVE_INFINITY;
      }
    }
    fewest = Math.min(fewest, count);
  }
  return fewest;
}
