import type { BoardEdits } from '../model/board/board.ts';
import type { BoardDesign } from '../model/design.ts';
import { writeKicadBoard } from './kicad/write-board.ts';
import { writeSession } from './specctra/write-session.ts';

/** A board with these edits, in the format that it came in. */
export function writeBoard({ format, boardFile }: BoardDesign, edits: BoardEdits): Uint8Array {
  return (format === 'specctra' ? writeSession : writeKicadBoard)(boardFile, edits);
}
