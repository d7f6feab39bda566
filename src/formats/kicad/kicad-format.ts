import { MissingFile, ReadError } from '../../core/errors.ts';
import { listed } from '../../core/words.ts';
import { baseName } from '../../io/names.ts';
import { NO_EDITS } from '../../problems/board/model/edits.ts';
import type { BoardDesign } from '../../problems/design.ts';
import { designNameOf, type Format, headOf, onlyOne, type TextFile, type Writer } from '../format.ts';
import { boardDesign } from '../sexpr/board-design.ts';
import { keywordOf } from '../sexpr/parse.ts';
import { readCustomRules } from './dru.ts';
import { readProject } from './project.ts';
import { lockedIfRefused, readBoard } from './read-board.ts';
import { writeKicadBoard } from './write-board.ts';

type Kind = 'board' | 'KiCad project' | 'KiCad rules';

const PROJECT_KEYS = /"(design_settings|net_settings)"\s*:|"filename"\s*:\s*"[^"]*\.kicad_pro"/;
const KICAD_5_VERSION = 20171130;

function kindOf(file: TextFile): Kind | null {
  const head = headOf(file, 16384);
  const keyword = keywordOf(head);
  if (keyword === 'kicad_pcb') return 'board';
  if (/^(\/\/.*\s+)*\{/.test(head) && (PROJECT_KEYS.test(head) || /\.kicad_pro(\.gz)?$/.test(file.name)))
    return 'KiCad project';
  // KiCad leaves a blank rules file behind, which only its name gives away.
  return keyword === 'version' || keyword === 'rule' || /\.kicad_dru(\.gz)?$/.test(file.name) ? 'KiCad rules' : null;
}

/** Among several, as in a folder with backups, the one that is named like the board. */
function companionOf(board: TextFile, files: TextFile[]): TextFile | undefined {
  const named = files.filter((file) => designNameOf(file) === designNameOf(board));
  const folderOf = (file: TextFile): string => file.name.slice(0, -baseName(file.name).length);
  if (named.length > 0 || files.length < 2)
    return named.find((file) => folderOf(file) === folderOf(board)) ?? named[0] ?? files[0];
  throw new ReadError(files[1].name, 1, `Neither this nor ${files[0].name} is named like the board. Give only one.`);
}

/** Up to KiCad 5, a board holds its own rules. */
function projectRequest(board: TextFile, rules?: TextFile): string | undefined {
  if (Number(/\(\s*version\s+(\d+)/.exec(headOf(board))?.[1]) <= KICAD_5_VERSION) return undefined;
  const name = designNameOf(board);
  const custom = rules ? '' : `, and any custom rules in ${name}.kicad_dru`;
  return `Add ${name}.kicad_pro with its net classes${custom}. Until then, KiCad’s defaults apply.`;
}

function read(files: TextFile[]): BoardDesign {
  const ofKind = (kind: Kind): TextFile[] => files.filter((file) => kindOf(file) === kind);
  const isBackup = (file: TextFile): boolean => Boolean(file.bundled) && /^_autosave-|-bak$/.test(baseName(file.name));
  const boards = ofKind('board').filter((board) => !isBackup(board));
  const file = onlyOne(boards, 'board');
  if (!file) throw new MissingFile(files[0].name, null, 'This belongs to a KiCad board. Give the .kicad_pcb with it.');
  const project = companionOf(file, ofKind('KiCad project'));
  const rules = companionOf(file, ofKind('KiCad rules'));
  const settings = project && readProject(project);
  const { warnings, ...boardFile } = readBoard(file, settings);
  const { board } = boardFile;
  if (rules) warnings.push(...lockedIfRefused(rules, board, () => readCustomRules(rules, board, settings?.variables)));
  const isUsed = (own: TextFile): boolean => [file, project, rules].includes(own);
  const unused = files.filter((own) => !isUsed(own)).map(({ name }) => baseName(name));
  if (unused.length > 0) warnings.push(`Left aside ${listed(unused, 'file')}.`);
  const used = files.filter(isUsed).map(({ name }) => name);
  const missing = project ? undefined : projectRequest(file, rules);
  return { ...boardDesign(designNameOf(file), 'kicad', boardFile), warnings, files: { used, missing } };
}

const boardWriter: Writer<BoardDesign> = {
  id: 'kicad',
  patches: true,
  what: 'a KiCad board',
  endings: ['kicad_pcb'],
  supersedes: (file) => kindOf(file) === 'board',
  write: ({ boardFile }, { layout }) => writeKicadBoard(boardFile, layout?.boardEdits ?? NO_EDITS),
};

export const kicadFormat: Format = {
  name: 'KiCad boards and projects',
  endings: ['kicad_pro', 'kicad_dru', 'kicad_prl', 'kicad_sch', 'kicad_mod'],
  recognises: (file) => kindOf(file) !== null,
  companionKind: (file) => (kindOf(file) === 'board' ? null : kindOf(file)),
  isForAnother: (companion, board) => designNameOf(companion) !== designNameOf(board),
  ignoresOtherFiles: true,
  read,
  writers: [boardWriter],
};
