import { expect, test } from 'vitest';
import { extentOf, readKicad } from '../../../test/support/board-text.ts';

const FONT = '(effects (font (size 1 1) (thickness 0.1)))';
const text = (words, more = '') => `(gr_text ${words} (at 0 0) (layer "F.Cu") ${FONT} ${more})`;
const part = (items, at = '0 0') =>
  `(footprint "Lib:Name" (layer "F.Cu") (at ${at}) (uuid "id") (fp_text reference locked "U100" (at 0 0) (layer "F.Fab"))
    (property "Value" "4k7") (property "MPN" "\${VALUE}-x") ${items})`;
const own = (words, more = '') => part(`(fp_text user ${words} (at 0 0) (layer "F.Cu") ${more} ${FONT})`);
const project = { 'x.kicad_pro': JSON.stringify({ text_variables: { P: 'from the project' }, net_settings: {} }) };

async function coverOf(body) {
  const { graphics } = (await readKicad(body, {}, project)).boardFile.board;
  return graphics.length > 0 ? extentOf(graphics.flatMap(({ shapes }) => shapes)) : null;
}
const variable = (name) => `"$\{${name}}"`;

test.each([
  [text('locked "Some words"'), 'Some words'],
  [text('locked'), 'locked'],
  [own('hide'), 'hide'],
  [own('locked "hide"'), 'hide'],
  [own('"%R=%V"'), 'U100=4k7'],
  [own(variable('MPN')), '4k7-x'],
  [own(variable('FOOTPRINT_NAME')), 'Name'],
  [text(variable('P')), 'from the project'],
  [text(variable('LAYER')), 'F.Cu'],
  [text(variable('CURRENT_DATE')), '2025-01-01'],
  [`(property "B" ${variable('P')}) ${text(variable('B'))}`, 'from the project'],
  [`(title_block (comment 2 "a comment")) ${text(variable('COMMENT2'))}`, 'a comment'],
  [`(title_block (rev ${variable('P')})) ${text(variable('REVISION'))}`, 'from the project'],
  [text(variable('id:MPN')) + part(''), '4k7-x'],
  [text(variable('U100:VALUE')) + part(''), '4k7'],
  [text(variable('NONE')), 'W'.repeat(32)],
  [`(property "B" ${variable('B')}) ${text(variable('B'))}`, 'W'.repeat(32)],
  [`(setup (pcbplotparams (plotinvisibletext true))) ${own('"plotted"', 'hide')}`, 'plotted'],
])('%s is as large as "%s"', async (body, shown) =>
  expect(await coverOf(body)).toEqual(await coverOf(text(`"${shown}"`))),
);

test.each(['hide', '(hide yes)'])('the text of a footprint is hidden by %s', async (flag) =>
  expect(await coverOf(own('locked "x"', flag))).toBeNull(),
);

test('variables that multiply without end are refused', async () => {
  const chain = Array.from({ length: 30 }, (_, i) => `(property "V${i}" "${`$\{V${i + 1}}`.repeat(2)}")`);
  await expect(coverOf(chain.join('') + text(variable('V0')))).rejects.toThrow(/:4: (The variables|This text)/);
});

test('stored letters count with their knockout, and alone only while they are current', async () => {
  const cache = (of) => `(render_cache "${of}" 0 (polygon (pts (xy -1 -1) (xy 1 -1) (xy 1 1))))`;
  expect(await coverOf(text('"Some words"', cache('Some words')))).toEqual([-1, -1, 1, 1]);
  expect(await coverOf(text('"a"', cache('a')).replace('"F.Cu"', '"F.Cu" knockout'))).toEqual([
    -1.35, -1.35, 1.35, 1.35,
  ]);
  expect((await coverOf(text('"Some words"', cache('old'))))[2]).toBeGreaterThan(4);
});

test('text that runs out of its box is covered', async () => {
  const box = (words) => `(gr_text_box "${words}" (start 0 0) (end 6 4) (margins 0 0 0 0) (layer "F.Cu") ${FONT})`;
  expect((await coverOf(box('fits')))[1]).toBeGreaterThan(-5);
  expect((await coverOf(box('WWWW '.repeat(8))))[1]).toBeLessThan(-(1 + 7 * 1.62));
});

test('a dimension in a footprint has the coordinates of the board, and its arrows are covered', async () => {
  const dimension = '(dimension (type aligned) (layer "F.Cu") (pts (xy 50 0) (xy 60 0)) (style (arrow_length 2)))';
  expect(await coverOf(part(dimension, '50 0'))).toEqual([46, -4, 64, 4]);
});

test('a barcode is covered with its margin and its text', async () => {
  const barcode =
    '(barcode (at 0 0 0) (layer "F.Cu") (size 10 4) (text "1") (text_height 1) (knockout yes) (margins 2 2))';
  expect(await coverOf(barcode)).toEqual([-7, -7, 7, 4]);
});
