import { writerOf } from '../../src/formats/formats.ts';
import type { BoardEdits } from '../../src/model/board/board.ts';
import type { BoardDesign } from '../../src/model/design.ts';

/** A board with these edits, legal or not, in the format that it came in. */
export function writeBoard(design: BoardDesign, boardEdits: BoardEdits): Uint8Array {
  return writerOf(design).write(design, { layout: { ...design.layout, boardEdits } });
}
