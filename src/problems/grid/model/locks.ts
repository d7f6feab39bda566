import { UsageError } from '../../../core/errors.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { EAST, type Grid, type GridProblem, type Nets, NORTH, wireUsage } from './grid.ts';
import { routeOf } from './route-of.ts';
import { nodesOf, treesOf } from './some-nets.ts';

/** A net's name and its layer, counted from 1. */
export type Lock = [name: string, layer: number];

/** Per locked net: the layers of its east and of its north wires. */
export type LockedLayers = ReadonlyMap<number, readonly [east: number, north: number]>;

export const LOCKS_FORMAT = 'NET@LAYER, several with spaces or commas between';

export function parseLocks(text: string): Lock[] {
  const entry = /(\S+?)@(\d+)(?:[\s,]+|$)/y;
  const locks: Lock[] = [];
  const trimmed = text.trim();
  for (let at = 0; at < trimmed.length; at = entry.lastIndex) {
    const [, name, layer] = entry.exec(trimmed) ?? [];
    if (!name)
      throw new UsageError(`locks cannot hold "${trimmed.slice(at).split(/\s/)[0]}"; it takes ${LOCKS_FORMAT}.`);
    locks.push([name, Number(layer)]);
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

/** Throws a UsageError for a net or a layer that the design lacks. */
export function resolveLocks(grid: Grid, nets: Nets, locks: Lock[]): LockedLayers {
  const layerOf = new Map<string, number>();
  for (const [name, layer] of locks) {
    const refuse = (cause: string): UsageError => new UsageError(`locks cannot hold "${name}@${layer}": ${cause}.`);
    if (layer < 1 || layer > grid.layers) throw refuse(`the layers are 1 to ${grid.layers}`);
    if (grid.defaultCapacity.every((perLayer) => perLayer[layer - 1] === 0))
      throw refuse('that layer is closed to wires');
    if ((layerOf.get(name) ?? layer) !== layer) throw refuse(`it is locked to layer ${layerOf.get(name)} too`);
    layerOf.set(name, layer);
  }
  const locked = new Map<number, [number, number]>();
  const missing = new Set(layerOf.keys());
  for (let net = 0; net < nets.names.length && layerOf.size > 0; net++) {
    const layer = layerOf.get(nets.names[net]);
    if (layer === undefined) continue;
    locked.set(net, [nearestRunning(grid, layer - 1, EAST), nearestRunning(grid, layer - 1, NORTH)]);
    missing.delete(nets.names[net]);
  }
  for (const name of missing) throw new UsageError(`locks names the net "${name}", which the design lacks.`);
  return locked;
}

/** Lays the locked nets' wires, and leaves to the solver the other nets and the room that remains. */
export function withLocks(problem: GridProblem, locked: LockedLayers): GridProblem {
  if (locked.size === 0) return problem;
  const { grid, nets } = problem;
  const isLocked = new Uint8Array(nets.names.length);
  for (const net of locked.keys()) isLocked[net] = 1;
  const [free, trees] = [0, 1].map((mark) => treesOf(problem.trees, isLocked, mark));
  const layers = new Uint8Array(trees.edge.length).fill(NO_LAYER);
  const capacity = grid.capacity.slice();
  for (const [net, byDirection] of locked) {
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++) {
      const layer = byDirection[trees.edge[node] & 1];
      const slot = trees.edge[node] * grid.layers + layer;
      layers[node] = layer;
      capacity[slot] = Math.max(0, capacity[slot] - wireUsage(grid, layer, nets.minWidth[net]));
    }
  }
  return {
    ...problem,
    trees: free,
    inputLayers: nodesOf(problem.inputLayers, problem.trees.firstNode, free.firstNode),
    grid: { ...grid, capacity },
    kept: routeOf({ ...problem, trees }, layers),
    unlockedTrees: problem.trees,
  };
}
