import type { Exports } from '../generated/maze.ts';
import { instantiate, lazyModule } from '../kernel.ts';

export type MazeKernel = Exports;

const mazeModule = lazyModule(() => import('../generated/maze.ts'));

export async function startMaze(): Promise<MazeKernel> {
  return instantiate<Exports>(await mazeModule());
}
