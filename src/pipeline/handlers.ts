import type { Design } from '../model/design.ts';
import { boardHandler } from './board/handler.ts';
import { chipWiresHandler } from './chip-wires/handler.ts';
import { gridHandler } from './grid/handler.ts';
import type { AnyHandler } from './handler.ts';
import { pinsHandler } from './pins.ts';
import { wiresHandler } from './wires.ts';

const handlers = { grid: gridHandler, wires: wiresHandler, pins: pinsHandler };

export function handlerOf(design: Design): AnyHandler {
  if (design.problemKind === 'layer-pair') return chipWiresHandler;
  if (design.problemKind === 'board') return boardHandler;
  return handlers[design.kind];
}
