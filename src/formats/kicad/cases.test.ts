import { expect, test } from 'vitest';
import { boardFiles } from '../../../test/support/kicad-drc.ts';
import { assign } from '../../run/assign.ts';
import { check } from '../../run/check.ts';
import { read } from '../../run/read.ts';

const open = (name, board = 'b') => read(boardFiles(`test/fixtures/boards/kicad-${name}/${board}.kicad_pcb`));
const viasLeft = async (design, settings = {}) => (await assign(design, { settings, threads: 1 })).report.after.vias;

test.each([
  ['hidden-gr-text', 'b'],
  ['locked-text', 'b'],
  ['locked-text', 'gr_text-kicad7'],
  ['pattern-alternation', 'b'],
  ['shape-netclass', 'b'],
])('both vias stay in %s/%s', async (name, board) => expect(await viasLeft(await open(name, board))).toBe(2));

test('a net is locked by any of its classes', async () => {
  const design = await open('lock-second-class');
  expect([await viasLeft(design), await viasLeft(design, { lock: 'class:RF' })]).toEqual([0, 2]);
});

test('a track leaves a rounded outline at its corner', async () => {
  const { report } = check(await open('rounded-outline'));
  expect(JSON.stringify(report.faults)).toContain('a track of net SIG and the edge of the board');
});

test('a file newer than KiCad 10 is refused', () =>
  expect(open('footprint-transform')).rejects.toThrow(/b.kicad_pcb:1: File version 20260616 is newer .* Give a board/));
