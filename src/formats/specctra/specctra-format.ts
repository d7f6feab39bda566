import { MissingFile, ReadError } from '../../core/errors.ts';
import { NO_EDITS } from '../../problems/board/model/edits.ts';
import type { BoardDesign } from '../../problems/design.ts';
import { designNameOf, type Format, headOf, onlyOne, type TextFile, type Writer } from '../format.ts';
import { boardDesign } from '../sexpr/board-design.ts';
import { keywordOf } from '../sexpr/parse.ts';
import { readBoard } from './read-board.ts';
import { writeSession } from './write-session.ts';

const isBlank = (file: TextFile): boolean => headOf(file, 1) === '';
const isDesign = (file: TextFile): boolean => keywordOf(headOf(file)) === 'pcb';

/** A router that fails leaves a blank session behind, which only its name gives away. */
function isSession(file: TextFile): boolean {
  return keywordOf(headOf(file)) === 'session' || (/\.ses(\.gz)?$/i.test(file.name) && isBlank(file));
}

function read(files: TextFile[]): BoardDesign {
  const design = onlyOne(files.filter(isDesign), 'design');
  const session = onlyOne(files.filter(isSession), 'session');
  if (session && isBlank(session))
    throw new ReadError(session.name, 1, 'The session is empty. Route the design and export it again.');
  if (!design)
    throw new MissingFile(files[0].name, null, 'A session holds only wires. Give its design (.dsn) with it.');
  const { warnings, ...boardFile } = readBoard(design, session);
  const { tracks, vias } = boardFile.board;
  const missing = tracks.length + vias.length === 0 && 'It holds no wiring. Add its session (.ses).';
  return {
    ...boardDesign(designNameOf(design), 'specctra', boardFile),
    warnings,
    ...(missing && { files: { used: files.map(({ name }) => name), missing } }),
  };
}

const sessionWriter: Writer<BoardDesign> = {
  id: 'specctra',
  patches: true,
  what: 'a Specctra session',
  endings: ['ses'],
  supersedes: isSession,
  write: ({ boardFile }, { layout }) => writeSession(boardFile, layout?.boardEdits ?? NO_EDITS),
};

export const specctraFormat: Format = {
  name: 'Specctra designs and sessions',
  endings: ['dsn'],
  recognises: (file) => isDesign(file) || isSession(file),
  companionKind: (file) => (isSession(file) ? 'session' : null),
  read,
  writers: [sessionWriter],
};
