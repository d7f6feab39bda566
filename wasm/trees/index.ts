// From a route to its trees, and from trees with layers back to a route, a stretch of nets at a time.
export { cleanup, flatten, setGrid, setRoute } from './flatten';
export { setTrees } from './forest';
export { countNeeds, needs } from './needed-vias';
export { addSegments, countStacks, findJunctions, setKept, setSegments, setWidening } from './segments';

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}
