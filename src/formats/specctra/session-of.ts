import { encodeName } from '../../io/names.ts';
import type { Corner } from '../../problems/board/model/board.ts';
import type { TextFile } from '../format.ts';
import type { List } from '../sexpr/list.ts';
import { type Context, type Padstack, stepOf, unitOf } from './context.ts';
import { padstackOf } from './library.ts';
import { cornersOf, isLine, pointsOf, shapeIn, widthOf } from './shapes.ts';
import { typeOf } from './wiring.ts';
import { nameWord, quoteOf, stepsWord } from './words.ts';

/** How names and lengths are spelled in one session. */
export interface Spelling {
  quote: string;
  step: number;
}

export const placesText = (points: Corner[], { step }: Spelling): string[] =>
  points.map(([x, y]) => `${stepsWord(x, step)} ${stepsWord(y, step)}`);

export function padstackText({ name, shapes }: Padstack, layerNames: string[], spelling: Spelling): string {
  const lines = layerNames.flatMap((layerName, layer) =>
    shapes
      .filter(({ layers }) => layers & (1 << layer))
      .map(({ points, radius }) => {
        const kind = ['circle', 'path'][points.length - 1] ?? 'polygon';
        const size = stepsWord(2 * radius, spelling.step);
        return `(shape (${kind} ${nameWord(layerName, spelling.quote)} ${size} ${placesText(points, spelling).join(' ')}))`;
      }),
  );
  return `(padstack ${nameWord(name, spelling.quote)} ${lines.reverse().join(' ')} (attach off))`;
}

function itemText(item: List, unit: number, spelling: Spelling): string {
  const { quote, step } = spelling;
  const type = typeOf(item) ? ` (type ${typeOf(item)?.replace(/\W/g, '')})` : '';
  if (item.head === 'via') {
    return `(via ${nameWord(item.word(), quote)} ${placesText(cornersOf(item, 1, unit), spelling).join(' ')}${type})`;
  }
  const shapeText = (shape: List): string => {
    const [kind, width] = isLine(shape) ? ['path', widthOf(shape, unit)] : ['polygon', 0];
    const places = placesText(pointsOf(shape, unit), spelling).join('  ');
    return `(${kind} ${nameWord(shape.word(), quote)} ${stepsWord(width, step)} ${places})`;
  };
  const windows = item.all('window').map((window) => ` (window ${shapeText(shapeIn(window))})`);
  return `(wire ${shapeText(shapeIn(item))}${windows.join('')}${type})`;
}

/** The wiring that a design holds, as the session that a router would write for it. */
export function sessionOf(design: List, name: string, itemsByNet: Map<number, List[]>, context: Context): TextFile {
  const { layerNames, netNames } = context.board;
  const resolution = design.find('resolution');
  const spelling = { quote: quoteOf(design), step: resolution ? stepOf(resolution) : 100 };
  const word = (text: string): string => nameWord(text, spelling.quote);
  const unit = unitOf(design.find('wiring'), unitOf(design));
  const vias = [...itemsByNet.values()].flat().filter(({ head }) => head === 'via');
  const title = name.replace(/[^\w.-]/g, '_');
  const lines = [
    `(session ${title}.ses`,
    `  (base_design ${title}.dsn)`,
    '  (routes',
    `    (resolution ${resolution?.words.slice(0, 2).join(' ') ?? 'um 10'})`,
    `    (parser (string_quote ${spelling.quote}) (space_in_quoted_tokens on))`,
    '    (library_out',
    ...Array.from(
      new Set(vias.map((via) => padstackOf(via, context))),
      (padstack) => `      ${padstackText(padstack, layerNames, spelling)}`,
    ),
    '    )',
    '    (network_out',
    ...[...itemsByNet].flatMap(([net, items]) => [
      `      (net ${word(netNames[net])}`,
      ...items.map((item) => `        ${itemText(item, unit, spelling)}`),
      '      )',
    ]),
    '    )',
    '  )',
    ')\n',
  ];
  return { name: design.file, bytes: encodeName(lines.join('\n')) };
}
