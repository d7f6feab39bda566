import { counted } from '../../core/words.ts';
import { quoted } from '../../io/names.ts';
import { stackProblem } from '../../problems/wires/model/border.ts';
import { MAX_ROW_TRACKS, type PinProblem, type Target } from '../../problems/wires/model/layout.ts';
import type { TextFile } from '../format.ts';
import { Scanner } from '../scanner.ts';
import { numberNets, readWeights } from './pin-list.ts';
import { isPinList, leadingLines, plainRows } from './pin-rows.ts';

const TERMINAL = /^\+?(\d{1,9})(?::(\d{1,9})(?:[-–](\d{1,9}))?)?$/;

export function isCellStack(file: TextFile): boolean {
  return /^(tracks|row)[\s,;]+\d/i.test(leadingLines(file)[0] ?? '') && !isPinList(file);
}

/**
 *     tracks 8
 *     row 1 0 2:5 3:4-7 4:1-2/5:8      from the top row down; NET, NET:TRACK or NET:LOW-HIGH, and 0 for no terminal
 *     weight NET VALUE                 optional
 */
export function readCellStack(file: TextFile): PinProblem {
  const scanner = new Scanner(plainRows(file, []));
  scanner.keywords('tracks');
  const tracks = scanner.integer('a number of tracks', 1, MAX_ROW_TRACKS);
  const rows: Target[][] = [];
  let columns = 0;
  let line = scanner.line;
  for (scanner.endLine(); !scanner.atEnd && !scanner.sees('w') && !scanner.sees('W'); scanner.endLine()) {
    line = scanner.line;
    scanner.keywords('row');
    const entries: Target[][] = [];
    do entries.push(readEntry(scanner, entries.length, tracks));
    while (!scanner.atLineEnd);
    columns ||= entries.length;
    if (entries.length !== columns)
      scanner.fail(
        `This row has ${counted(entries.length, 'entry', 'entries')}, but the first has ${columns}. Write 0 where there is no terminal.`,
      );
    rows.push(entries.flat());
  }
  const netOf = numberNets(rows.flat().map(({ net }) => net));
  if (netOf.size === 0) scanner.fail('The stack has no terminals. Each row is a line such as "row 1 0 2".', line);
  for (const target of rows.flat()) target.net = netOf.get(target.net) as number;
  const weights = scanner.atEnd ? {} : { weights: readWeights(scanner, netOf) };
  return { ...stackProblem(Array.from(netOf.keys(), String), columns, { tracks, rows }), ...weights };
}

/** For a stack with one terminal in a column at most. */
export function writeCellStack({ netNames, top, stack }: PinProblem): Uint8Array {
  const rows = stack?.rows.map((targets) => {
    const entries = Array.from(top, () => '0');
    for (const { column, net, low, high } of targets) entries[column] = `${netNames[net]}:${low}-${high}`;
    return `row ${entries.join(' ')}\n`;
  });
  return new TextEncoder().encode(`tracks ${stack?.tracks}\n${rows?.join('')}`);
}

/** The terminals of one column, from the bottom. */
function readEntry(scanner: Scanner, column: number, tracks: number): Target[] {
  const entry = scanner.word('a net number');
  if (/^0+$/.test(entry)) return [];
  const targets = entry.split('/').map((text): Target => {
    const [, net, from, to] = TERMINAL.exec(text) ?? [];
    if (!Number(net)) scanner.fail(`Expected 0, NET, NET:TRACK or NET:LOW-HIGH, but found ${quoted(entry)}.`);
    const [low, high] = [Number(from ?? 1), Number(to ?? from ?? tracks)];
    if (low < 1 || low > high || high > tracks)
      scanner.fail(`The tracks of ${quoted(text)} must rise, within 1 to ${tracks}.`);
    return { column, net: Number(net), low, high };
  });
  targets.sort((a, b) => a.low - b.low);
  if (targets.some(({ low }, i) => low <= targets[i - 1]?.high))
    scanner.fail(`The terminals of ${quoted(entry)} overlap.`);
  if (new Set(targets.map(({ net }) => net)).size < targets.length)
    scanner.fail(`${quoted(entry)} names a net twice. Give it one range of tracks.`);
  return targets;
}
