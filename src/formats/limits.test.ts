import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { defText, filesOf } from '../../test/support/chip-text.ts';
import { SAMPLES } from '../../test/support/sample-files.ts';
import { readLink } from '../io/project/link.ts';
import { read } from '../run/read.ts';
import { UnzipBudget } from './limits.ts';

const MB = 2 ** 20;
const DEFLATED = 8;
const open = (texts) => read(filesOf(texts));
const changed = (sample, name, old, by) => ({ ...SAMPLES[sample], [name]: SAMPLES[sample][name].replace(old, by) });
const withDef = (def) => ({ ...SAMPLES['a routed DEF'], 'x.def': defText(def) });
const withSdc = (script) => ({ ...SAMPLES['a chip'], 'x.sdc': `set a 1\n${script}` });
const many = (bracket) => bracket.repeat(2e6);
const HUGE_DIE = '( 0 0 ) ( 999999999 999999999 )';
const lines = (word, count, step) =>
  ['X', 'Y'].map((axis) => `${word} ${axis} 0 DO ${count} STEP ${step} ;`).join('\n');

test.each([
  ['an ISPD 1998 grid', () => ({ x: 'grid 900000 900000\n' }), 'x:1: A grid of 900000 x 900000 GCells'],
  ['an ISPD 2008 grid', () => ({ x: 'grid 900000 900000 8\n' }), 'x:1: A grid of 900000 x 900000 GCells'],
  ['an ISPD 2024 grid', () => changed('ISPD 2024', 'x.cap', '3 4 3', '3 900000 900000'), 'x.cap:1: A grid of 900000'],
  ['a count of layers', () => ({ x: 'grid 2 2 900000\n' }), 'x:1: Expected a number of layers from 2 to 16'],
  ['a count of nets', () => changed('ISPD 1998', 'x.gr', 'net 1', 'net 999999999'), 'x.gr:7: The file is cut off'],
  ['a count of pins', () => changed('ISPD 1998', 'x.gr', '0 2\n', '0 999999999\n'), 'x.gr:7: The file is cut off'],
  ['a die', () => withDef({ die: HUGE_DIE, head: '' }), 'x.def: A grid of 66666 x 66666 GCells'],
  ['a GCELLGRID', () => withDef({ die: HUGE_DIE, head: lines('GCELLGRID', 9e4, 1e3) }), 'x.def: A grid of 90000'],
  ['tracks from a pitch', () => withDef({ units: 1, die: HUGE_DIE }), 'x.def: A layer has 999,999,999 tracks'],
  ['stated tracks', () => withDef({ head: lines('TRACKS', 1e9, 1) }), 'x.def:5: Expected a count from 0 to 1000000'],
  [
    'tracks times GCells',
    () => withDef({ die: HUGE_DIE, head: lines('GCELLGRID', 2000, 5e5) }),
    'x.def: The tracks cross 10,000,000,000 GCells',
  ],
  ['a via array', () => changed('a routed DEF', 'x.def', 'DO 2 BY 1', 'DO 900000 BY 900000'), 'Expected a count'],
  ['KiCad brackets', () => ({ x: `(kicad_pcb\n${many('(')}` }), 'x:2: Brackets are nested more than 100 deep'],
  ['Specctra brackets', () => ({ x: `(pcb a\n${many('(')}` }), 'x:2: Brackets are nested more than 100 deep'],
  ['.grid.json brackets', () => ({ x: `{"layers":\n${many('[')}` }), 'x:2: Brackets are nested more than 100 deep'],
  ['.kicad_pro brackets', () => changed('KiCad', 'x.kicad_pro', '0.3', many('[')), 'pro:5: Brackets are nested'],
  ['Liberty groups', () => changed('a chip', 'x.lib', '{', `{${many('a(){')}`), 'x.lib:1: Groups are nested'],
  ['SDC brackets', () => withSdc(`set b ${many('[')}`), 'x.sdc:2: Brackets are nested more than 100 deep'],
  ['SDC braces', () => withSdc(`set b ${many('{')}`), 'x.sdc:2: A "{" is never closed'],
  ['an SDC expression', () => withSdc(`expr {${many('(')}}`), 'x.sdc:2: The expression is too long'],
  ['an SDC that loops', () => withSdc('while 1 {unknown}'), 'x.sdc:2: The file expands too far'],
  ['an SDC that doubles', () => withSdc('while 1 {set a $a$a}'), 'x.sdc:2: The file expands too far'],
  ['endless clocks', () => withSdc('while 1 {create_clock -name [incr a] -period 1}'), 'x.sdc:2: The file expands'],
  ['an SDC number', () => withSdc(`set_load ${many('1')}x b`), 'x.sdc:2: Expected a number'],
  ['a DEF number', () => withDef({ units: `1 ; DIEAREA ( ${many('1')}x` }), 'x.def:3: Expected an x coordinate'],
  ['a capacity', () => changed('ISPD 2024', 'x.cap', '1e1', `${many('1')}x`), 'x.cap:2: Expected one of the 5 costs'],
  [
    'a JSON string',
    () => ({ x: `{"layers": [[[1]]], "a": "${many('aaaaa')}",\n"b": x}` }),
    'x:2: The file is not valid',
  ],
  ['a net class pattern', () => changed('KiCad', 'x.kicad_pro', 'g*', '((g+))+x'), '"((g+))+x" repeats a repeat'],
  ['a loop without a variable', () => withSdc('foreach {} a {}'), 'x.sdc:2: The loop has no variable'],
  ['an SDC that calls itself', () => withSdc('set a {if 1 $a}; if 1 $a'), 'x.sdc:2: Commands are nested'],
  [
    'project brackets',
    () => ({ x: Buffer.concat([Buffer.from('viaduct-project 1\n'), gzipSync(`[]\n${many('[')}\n`)]) }),
    'nested more than 100 deep',
  ],
])('%s past the limit: refused', (_, texts, message) => expect(open(texts())).rejects.toThrow(message));

test('so are the brackets of a link', async () => {
  const link = `#v1=${gzipSync(`[]\n${many('[')}\n`).toString('base64url')}`;
  await expect(readLink(link)).rejects.toThrow('nested more than 100 deep');
});

test('a gzip bomb of 4 GB is refused', async () => {
  const bomb = Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(4 * MB))));
  await expect(open({ x: bomb })).rejects.toThrow('x: The file unzips to more than 200 MB plus 100 times its size');
});

test('a file that merely shrinks a thousandfold is read', async () => {
  const { pins } = await open({ x: gzipSync(`7 3\n3 7\n#${' '.repeat(MB)}`) });
  expect(pins.netNames).toEqual(['3', '7']);
});

test.each([
  [4e9, 'x: The file unzips to more than 1.5 GB'],
  [1e9, 'x: The file unzips to more than 200 MB plus'],
])('a zip whose entry states %i bytes is refused before it is unzipped', async (size, message) => {
  const zip = Buffer.from(zipSync({ a: new Uint8Array(4 * MB) }, { level: 0 }));
  const entry = zip.lastIndexOf('PK\x01\x02');
  zip.writeUInt16LE(DEFLATED, entry + 10);
  zip.writeUInt32LE(size, entry + 24);
  await expect(open({ x: zip })).rejects.toThrow(message);
});

test('so is one that understates its size', async () => {
  const zip = Buffer.from(zipSync({ a: Buffer.from(`7 3\n3 7\n${'0 '.repeat(1000)}`) }));
  zip.writeUInt32LE(8, zip.indexOf('PK\x01\x02') + 24);
  await expect(open({ x: zip })).rejects.toThrow('x: a is damaged');
});

test('the files in a zip share one budget', () => {
  const budget = new UnzipBudget(MB);
  budget.spend('a', 160 * MB);
  expect(() => budget.spend('b', 160 * MB)).toThrow('b: The file unzips to more than');
});
