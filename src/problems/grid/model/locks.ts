import { UsageError } from '../../../core/errors.ts';
import { matchesGlob } from '../../../core/glob.ts';
import { layerNamed, layersText, NO_LAYER } from '../../../core/layers.ts';
import { EAST, type Grid, type GridProblem, type Nets, NORTH } from './grid.ts';
import { routeOf } from './route-of.ts';
import { setAside } from './set-aside.ts';
import { lazyTreesOf, treesOf } from './some-nets.ts';

/** A net's name or a pattern of names, and a layer's name or its number from 1. */
export type Lock = [name: string, layer: string];

/** Per locked net: the layers of its east and of its north wires. */
export type LockedLayers = ReadonlyMap<number, readonly [east: number, north: number]>;

export const LOCKS_FORMAT = 'NET@LAYER, several with spaces or commas between';

export function parseLocks(text: string): Lock[] {
  const entry = /(\S+?)@([^\s,@]+)(?:[\s,]+|$)/y;
  const locks: Lock[] = [];
  const trimmed = text.trim();
  for (let at = 0; at < trimmed.length; at = entry.lastIndex) {
    const [, name, layer] = entry.exec(trimmed) ?? [];
    if (!name)
      throw new UsageError(`locks cannot hold "${trimmed.slice(at).split(/\s/)[0]}"; it takes ${LOCKS_FORMAT}.`);
    locks.push([name, layer]);
  }
  return locks;
}

export function formatLocks(locks: Iterable<Lock>): string {
  return Array.from(locks, ([name, layer]) => `${name}@${layer}`).join(' ');
}

/** The layer itself if it runs this way, else the nearest that does, and of two the lower. */
function nearestRunning({ defaultCapacity }: Grid, layer: number, direction: number): number {
  const running = [...defaultCapacity[direction].keys()].filter((other) => defaultCapacity[direction][other] > 0);
  return running.sort((a, b) => Math.abs(a - layer) - Math.abs(b - layer))[0] ?? layer;
}

/** Per net that a lock names, that lock. A net's own name goes before a pattern, and of two patterns the later. */
export function locksByNet(
  netNames: readonly string[],
  locks: Lock[],
): { lockOf: Map<number, Lock>; unmatched?: Lock } {
  const lockOf = new Map<number, Lock>();
  if (locks.length === 0) return { lockOf };
  const byName = new Map(locks.map((lock) => [lock[0], lock]));
  netNames.forEach((name, net) => {
    const lock = byName.get(name);
    if (lock) lockOf.set(net, lock);
  });
  const named = new Set(lockOf.values());
  const unmatched = new Set([...byName.values()].filter((lock) => !named.has(lock)));
  for (const lock of [...unmatched].filter(([name]) => /[*?]/.test(name))) {
    netNames.forEach((name, net) => {
      if (!matchesGlob(lock[0], name)) return;
      unmatched.delete(lock);
      if (!named.has(lockOf.get(net) as Lock)) lockOf.set(net, lock);
    });
  }
  return { lockOf: new Map([...lockOf].sort(([a], [b]) => a - b)), unmatched: [...unmatched][0] };
}

/** Throws a UsageError for a net or a layer that the design lacks. */
export function resolveLocks(grid: Grid, nets: Nets, locks: Lock[], layerNames: readonly string[]): LockedLayers {
  const layerOf = new Map<string, number>();
  for (const [name, text] of locks) {
    const refuse = (cause: string): UsageError => new UsageError(`locks cannot hold "${name}@${text}": ${cause}.`);
    const layer = layerNamed(text, layerNames);
    if (layer < 0) throw refuse(`the layers are ${layersText(layerNames)}`);
    if (grid.defaultCapacity.every((perLayer) => perLayer[layer] === 0)) throw refuse('that layer is closed to wires');
    const earlier = layerOf.get(name) ?? layer;
    if (earlier !== layer) throw refuse(`it is locked to layer ${layerNames[earlier]} too`);
    layerOf.set(name, layer);
  }
  const { lockOf, unmatched } = locksByNet(nets.names, locks);
  if (unmatched) throw new UsageError(`locks names the net "${unmatched[0]}", which the design lacks.`);
  return new Map(
    Array.from(lockOf, ([net, [name]]) => {
      const layer = layerOf.get(name) as number;
      return [net, [nearestRunning(grid, layer, EAST), nearestRunning(grid, layer, NORTH)]];
    }),
  );
}

/** Lays the locked nets' wires, and leaves to the solver the other nets and the room that remains. */
export function withLocks(problem: GridProblem, locked: LockedLayers): GridProblem {
  if (locked.size === 0) return problem;
  const isLocked = new Uint8Array(problem.nets.names.length);
  for (const net of locked.keys()) isLocked[net] = 1;
  const trees = treesOf(problem.trees, isLocked, 1);
  const layers = new Uint8Array(trees.edge.length).fill(NO_LAYER);
  for (const [net, byDirection] of locked) {
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++)
      layers[node] = byDirection[trees.edge[node] & 1];
    // A net without a tree is set aside already.
    if (trees.firstNode[net] === trees.firstNode[net + 1]) isLocked[net] = 0;
  }
  return setAside(problem, isLocked, routeOf({ grid: problem.grid, trees }, layers), lazyTreesOf);
}
