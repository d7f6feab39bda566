import { expect, test } from 'vitest';
import { generateChip } from '../../../examples/grid/generate-chip.ts';
import { timedChipFiles } from '../../../examples/timed/timed-chip.ts';
import { writeSpef } from '../../../formats/spef/write-spef.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { checkSaved } from '../../../run/check-saved.ts';
import { read } from '../../../run/read.ts';
import { saveResult } from '../../../run/saved-result.ts';
import { problemOf } from '../../registry.ts';
import { INPUT, OUTPUT } from '../model/chip/chip.ts';
import { writeParasitics } from './parasitics.ts';

test('a result’s SPEF, read back, gives its delays and slacks; saved, it keeps its bound', async () => {
  const design = await read(timedChipFiles());
  const settings = { objective: 'delay', effort: 'fast', 'wide-wires': true, coupling: true };
  const result = await assign(design, { settings, threads: 1 });
  const withSpef = await read([...timedChipFiles(), { name: 'result.spef', bytes: writeParasitics(design, result) }]);
  const { after, warnings } = check(withSpef, { wires: 'spef' }).report;
  expect(warnings).toEqual([]);
  expect(result.report.after.widenedLength).toBeGreaterThan(0);
  for (const key of ['totalDelay', 'tnsPs', 'worstSlackPs'])
    expect(after[key] / result.report.after[key]).toBeCloseTo(1, 3);

  expect(result.report.delayLowerBound).toBeGreaterThan(0);
  const saved = await checkSaved(design, saveResult(result, problemOf(design).store(result), settings));
  expect(saved.report.delayLowerBound).toBe(result.report.delayLowerBound);
});

test('names are escaped, but for the subscripts of buses', () => {
  const circuit = {
    instanceNames: ['u/r[0].$q:1'],
    pinInstance: [-1, 0],
    pinNames: ['in.a[3]', 'D'],
    pinDirection: [INPUT, OUTPUT],
  };
  const design = {
    name: 'a "b"',
    nets: { names: [], firstPin: [0, 2] },
    chip: { circuit, writtenNetNames: ['r\\[0\\].d[1]'] },
  };
  const text = new TextDecoder().decode(
    writeSpef(design, 'X', () => ({ femtofarads: [0], resistors: [], pinNodes: [0, 0] })),
  );
  expect(text).toContain('*DESIGN "a _b_"');
  expect(text).toContain(String.raw`*D_NET r\[0\]\.d[1] 0`);
  expect(text).toContain(String.raw`*P in\.a[3] I`);
  expect(text).toContain(String.raw`*I u/r\[0\]\.\$q\:1:D O`);
});

test('a design without cells has no SPEF', () => {
  const design = generateChip({ nets: 5 });
  expect(() => writeParasitics(design, check(design))).toThrow(/needs a chip/);
});
