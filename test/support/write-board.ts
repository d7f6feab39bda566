import { writerOf } from '../../src/formats/formats.ts';
import type { BoardEdits } from '../../src/problems/board/model/board.ts';
import type { BoardDesign } from '../../src/problems/design.ts';

/** A board with these edits, legal or not, in the format that it came in. */
export function writeBoard(design: BoardDesign, boardEdits: BoardEdits): Uint8Array {
  return writerOf(design).write(design, { layout: { ...design.layout, boardEdits } });
}
