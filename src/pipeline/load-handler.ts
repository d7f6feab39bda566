import type { Design } from '../model/design.ts';
import type { AnyHandler } from './handler.ts';

const loaders = {
  grid: async () => (await import('./grid/handler.ts')).gridHandler,
  wires: async () => (await import('./wires.ts')).wiresHandler,
  chipWires: async () => (await import('./chip-wires/handler.ts')).chipWiresHandler,
  board: async () => (await import('./board/handler.ts')).boardHandler,
  pins: async () => (await import('./pins.ts')).pinsHandler,
};

/** As `handlerOf`, but it loads the checker and the algorithms of this kind only. */
export function loadHandler(design: Design): Promise<AnyHandler> {
  if (design.problemKind === 'layer-pair') return loaders.chipWires();
  if (design.problemKind === 'board') return loaders.board();
  return loaders[design.kind]();
}
