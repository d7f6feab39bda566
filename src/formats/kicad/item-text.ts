import type { Corner } from '../../problems/board/model/board.ts';
import type { TextFile } from '../format.ts';
import type { List } from '../sexpr/list.ts';
import { parseList } from '../sexpr/parse.ts';
import type { Span } from '../splice.ts';
import { MM } from './context.ts';

export const millimetres = (length: number): string => (length / MM).toFixed(6).replace(/\.?0+$/, '');
export const place = ([x, y]: Corner): string => `${millimetres(x)} ${millimetres(0 - y)}`;

/** One item of a file, parsed again by itself. */
export function itemAt(file: TextFile, { start, end }: Span): { text: TextFile; item: List } {
  const text = { name: file.name, bytes: file.bytes.subarray(start, end) };
  return { text, item: parseList(text, 'kicad') };
}
