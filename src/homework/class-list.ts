/** A class list: a name to a line, or a table from a spreadsheet or a course site. */
import { windows1252toString } from '@exodus/bytes/single-byte.js';
import Papa from 'papaparse';
import { ReadError } from '../core/errors.ts';
import { entryOf } from '../core/groups.ts';
import { digits } from '../core/words.ts';
import { textOf } from '../formats/format.ts';
import { decode } from '../io/decode.ts';
import { isForeignBinary } from '../io/foreign.ts';
import { quoted } from '../io/names.ts';
import type { InputFile } from '../problems/design.ts';
import { MOST_CHARACTERS, MOST_STUDENTS } from './levels.ts';
import { folded, tidy } from './schema.ts';

export interface Student {
  /** No other student has it. */
  name: string;
  /** A student number or an address. */
  id?: string;
}

export interface ClassList {
  students: Student[];
  /** Each line that is left out, and each name that is not as it was given. */
  warnings: string[];
}

interface Row {
  line: number;
  cells: string[];
}

/** Matched against a heading in lower case, without accents, spaces and punctuation. */
const HEADINGS = {
  given: /^(student)?((first|given|fore)names?|first|vorname|prenom|nombres?|voornaam)$/,
  family:
    /^(student)?((last|family|sur)names?|last|nachname|familienname|nom(defamille)?|apellidos?|cognome|achternaam)$/,
  whole: /^((student|full|display|sortable|studentfull)?names?|students?|naam|nome|姓名|氏名)$/,
  id: /^((student|sis|sisuser|user)?(id|number|no)|idnumber|matrikel(nummer|nr)|username|学号)$/,
  address: /^(student)?e?mail(address|adresse)?$/,
};
const ROWS_ABOVE_HEADINGS = 10;
/** What a gradebook puts among its students. */
const NO_STUDENT = /^(#|(points possible|totals?|sum|average|count)\b[\s:\d]*$)/i;
/** The mark of an item in a typed list. */
const BULLET = /^(\d+[.)]|[-*•])\s+/;

const isLikeId = (cell: string): boolean => /\d{3}|@/.test(cell);
const isLikeName = (cell: string): boolean => /\p{L}/u.test(cell) && !/\d|@/.test(cell);

/** A comma may be part of a name, so the other delimiters go first. */
function rowsOf(fileName: string, text: string): Row[] {
  const lines = text.split('\n').filter((line) => line.trim());
  const isUsual = (mark: string): boolean => 2 * lines.filter((line) => line.includes(mark)).length >= lines.length;
  const { data, errors } = Papa.parse<string[]>(text.replace(/"[ \u00a0]+$/gm, '"'), {
    delimiter: ['\t', ';', '|'].find(isUsual) ?? ',',
    newline: '\n',
  });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next;
    next += cells.join().split('\n').length;
    return { line, cells: cells.map(tidy) };
  });
  if (errors.length > 0)
    throw new ReadError(fileName, rows[errors[0].row ?? 0].line, 'A quotation mark is not closed where its cell ends.');
  return rows.filter(({ cells }) => cells.some(Boolean));
}

function columnsOf(cells: string[]): Record<keyof typeof HEADINGS, number> {
  const plain = cells.map((cell) => folded(cell).replace(/[^\p{L}\d]/gu, ''));
  const find = (heading: keyof typeof HEADINGS): number => plain.findIndex((cell) => HEADINGS[heading].test(cell));
  return {
    given: find('given'),
    family: find('family'),
    whole: find('whole'),
    id: find('id'),
    address: find('address'),
  };
}

function hasNameHeading(cells: string[]): boolean {
  const { given, family, whole } = columnsOf(cells);
  return Math.max(given, family, whole) >= 0;
}

/** The index of the row of headings, or -1; and how to read a row below it. */
function layoutOf(fileName: string, rows: Row[]): { headings: number; read: (cells: string[]) => Student } {
  // A title, or a student's role, may be "Student" too; the headings are the first such row that is no lone cell.
  const widths = rows
    .slice(0, ROWS_ABOVE_HEADINGS)
    .map(({ cells }) => (hasNameHeading(cells) ? cells.findLastIndex(Boolean) + 1 : 0));
  const widest = Math.max(1, ...widths);
  const named = widths.findIndex((width) => width >= Math.min(2, widest));
  if (named >= 0) {
    const { given, family, whole, id, address } = columnsOf(rows[named].cells);
    // Beside a given name alone, "Name" is the family's.
    const parts =
      given >= 0 && (family >= 0 || whole >= 0)
        ? [given, family >= 0 ? family : whole]
        : [whole >= 0 ? whole : Math.max(given, family)];
    // Under a single heading, a comma is part of the name.
    const isSingle = rows[named].cells.length === 1;
    const read = (cells: string[]): Student => ({
      name: isSingle ? cells.filter(Boolean).join(', ') : tidy(parts.map((column) => cells[column] ?? '').join(' ')),
      id: cells[id] || cells[address] || undefined,
    });
    return { headings: named, read };
  }
  const firstWithId = rows.findIndex(({ cells }) => cells.some(isLikeId));
  if (firstWithId === 1 && rows[0].cells.length > 1 && rows.slice(1).every(({ cells }) => cells.some(isLikeId)))
    throw new ReadError(fileName, rows[0].line, 'No heading says which column has the names. Call it "Name".');
  const read = (cells: string[]): Student => {
    const [first, ...others] = cells.filter(Boolean);
    const filled = [first.replace(BULLET, ''), ...others];
    const name = filled.filter(isLikeName).join(', ');
    return name ? { name, id: filled.find(isLikeId) } : { name: filled.join(', ') };
  };
  return { headings: -1, read };
}

/** The same name and id make one student. Namesakes get their ids, or else numbers, after their names. */
function toldApart(listed: (Student & { line: number })[], warn: (line: number, text: string) => void): Student[] {
  const byName = new Map<string, typeof listed>();
  const once = listed.filter((student) => {
    const namesakes = entryOf(byName, student.name.toLowerCase(), () => []);
    const twin = student.id && namesakes.find(({ id }) => id === student.id);
    if (twin)
      warn(student.line, `${quoted(student.name)} is left out, since line ${twin.line} has the same name and id.`);
    return !twin && namesakes.push(student);
  });
  const taken = new Set(byName.keys());
  return once.map((student) => {
    const { name, id, line } = student;
    const namesakes = byName.get(name.toLowerCase()) ?? [];
    if (namesakes.length === 1) return { name, id };
    let own = `${name} (${id ?? namesakes.indexOf(student) + 1})`;
    while (taken.has(own.toLowerCase())) own += '′';
    taken.add(own.toLowerCase());
    warn(line, `${quoted(name)} is listed more than once, so this one is called "${own}".`);
    return { name: own, id };
  });
}

/** Throws a ReadError. */
export async function readClassList(given: InputFile): Promise<ClassList> {
  const fail = (line: number | null, reason: string): never => {
    throw new ReadError(given.name, line, reason);
  };
  const notes: [line: number, text: string][] = [];
  const warn = (line: number, text: string): void => void notes.push([line, `${given.name}:${line}: ${text}`]);
  const file = await decode(given);
  if (isForeignBinary(file) || file.bytes.includes(0))
    fail(null, 'This is no text. Save the class list as CSV, or with a name to a line.');
  if (file.bytes.length > 10 * 2 ** 20) fail(null, 'The file is over 10 MB, and so is no class list.');
  const asGiven = textOf(file);
  // What is not UTF-8 is, as a rule, what Excel saves as plain CSV in the West.
  const foreignAt = asGiven.search(/\p{Cs}/u);
  const text = foreignAt < 0 ? asGiven : windows1252toString(file.bytes);
  if (foreignAt >= 0) {
    const line = asGiven.slice(0, foreignAt).split('\n').length;
    warn(
      line,
      `The file is not UTF-8, and this line is read as ${quoted(text.split('\n')[line - 1])}. If that is wrong, save it as "CSV UTF-8".`,
    );
  }

  const rows = rowsOf(given.name, text);
  const { headings, read } = layoutOf(given.name, rows);
  const listed = rows.flatMap(({ line, cells }, i) => {
    if (i === headings) return [];
    const { name, id } = read(cells);
    const isHeadingsAgain = cells.join() === rows[headings]?.cells.join() || hasNameHeading([name]);
    if (
      i < headings ||
      !/[\p{L}\p{N}]/u.test(name) ||
      NO_STUDENT.test(name) ||
      cells[0].startsWith('#') ||
      isHeadingsAgain
    ) {
      warn(line, `${quoted(cells.filter(Boolean).join(', '))} is left out, since it names no student.`);
      return [];
    }
    if (Math.max(name.length, id?.length ?? 0) > MOST_CHARACTERS)
      fail(line, `A name or id has over ${MOST_CHARACTERS} characters.`);
    return { name, id, line };
  });
  if (listed.length === 0) fail(null, 'The file names no student.');
  if (listed.length > MOST_STUDENTS)
    fail(listed[MOST_STUDENTS].line, `A class has at most ${digits(MOST_STUDENTS)} students. Split the list.`);
  const students = toldApart(listed, warn);
  return { students, warnings: notes.sort(([a], [b]) => a - b).map(([, note]) => note) };
}
