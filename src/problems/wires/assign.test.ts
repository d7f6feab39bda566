import { describe, expect, test } from 'vitest';
import { pinProblem, pinsDesign, wiresDesign } from '../../examples/wires/designs.ts';
import { wireExamples } from '../../examples/wires/gallery.ts';
import { sketch } from '../../examples/wires/small-layouts.ts';
import { assign, check, read, UsageError, write } from '../../index.ts';
import { refusals } from '../../run/rules.ts';
import { describeFailure } from './assign.ts';
import { packVias } from './model/records.ts';

const example = (id) => wireExamples.find((entry) => entry.id === id).build();
const drawn = (nets) => wiresDesign('drawn', sketch(nets).build());
const reread = (design, result) => read([{ name: 'out', bytes: write(design, result) }]);

describe('wires', () => {
  test('a proven answer is optimal, under the rules that the report lists', async () => {
    const { report } = await assign(example('odd-cycle'));
    expect(report).toMatchObject({ status: 'optimal', legal: true, before: { vias: 3 }, after: { vias: 1 }, gap: 0 });
    expect(report.settings).toMatchObject({ layers: 2, pins: 'free', 'via-sites': 'anywhere', 'via-span': 'any' });
  });

  test('an answer without a bound is only feasible', async () => {
    const { report } = await assign(example('odd-cycle'), { algorithm: 'xiong-kuh-swap' });
    expect(report).toMatchObject({ status: 'feasible', lowerBound: null });
  });

  test('the layer count is the input’s unless set', async () => {
    expect(check(example('via-under-wire')).report.settings.layers).toBe(3);
    expect((await assign(example('odd-cycle'), { settings: { layers: 3 } })).report.after.vias).toBe(0);
  });

  test('a method that does not cover the problem refuses it, and the picker is told why', async () => {
    const design = example('via-under-wire');
    await expect(assign(design, { algorithm: 'chen-matching' })).rejects.toThrow(UsageError);
    expect(refusals(design)).toMatchObject({ auto: null, 'chen-matching': expect.stringMatching(/layers/) });
  });

  test('an infeasible problem comes with its obstruction, and nothing to write', async () => {
    const design = example('no-room');
    const result = await assign(design);
    expect(result.report).toMatchObject({ status: 'infeasible', legal: false, before: null, after: null });
    expect(result.report.failure).toMatch(/^No assignment exists.*odd cycle/);
    expect(result.obstruction.kind).toBe('odd-cycle');
    expect(() => write(design, result)).toThrow('There is no result to write.');
    expect(Object.keys(refusals(design))).toContain('auto');
  });

  test('a method that gives up proves nothing', () => {
    expect(describeFailure('chang-global', { failure: 'It ran out of evictions.' })).toContain('does not prove');
  });

  test.each([
    ['short', { a: '@1 0,1 4,1', b: '@1 2,0 2,2' }, 'A short between net a and net b on layer 1 at (2, 1).'],
    ['open', { a: ['0,0 1,0', '3,0 4,0'] }, 'Net a is open: it falls into 2 parts, one of them at (4, 0).'],
  ])('a %s in the input is a fault for check and a warning for assign', async (kind, nets, message) => {
    expect(check(drawn(nets)).report).toMatchObject({ legal: false, faults: [{ kind, message }] });
    const { report } = await assign(drawn(nets));
    expect(report).toMatchObject({ legal: true, after: { shorts: 0 }, warnings: [`In the input: ${message}`] });
  });

  test('auto keeps an input that is better than any assignment that joins every junction', async () => {
    // A ring on two layers, with a pin on each side: connected by one via, though its layers change twice.
    const ring = sketch({ a: ['@1 0,1 0,0 2,0 2,1', '@2 0,3 0,4 2,4 2,3'] });
    ring
      .wire('a', 0, [0, 1], [0, 2])
      .wire('a', 1, [0, 2], [0, 3])
      .wire('a', 0, [2, 1], [2, 2])
      .wire('a', 1, [2, 2], [2, 3]);
    const layout = { ...ring.build(), vias: packVias([{ x: 0, y: 200, net: 0, low: 0, high: 1 }]) };
    const { report } = await assign(wiresDesign('ring', layout), { settings: { pins: 'fixed' } });
    expect(report).toMatchObject({ status: 'feasible', after: { vias: 1 }, lowerBound: null });
  });
});

describe('pin lists', () => {
  test('check finds nothing to measure, and no fault', () => {
    expect(check(example('switchbox')).report).toMatchObject({ legal: true, after: null });
  });

  test.each(['cyclic-channel', 'switchbox'])('%s is routed, written and read back to the same figures', async (id) => {
    const design = example(id);
    const result = await assign(design);
    expect(result.report).toMatchObject({
      legal: true,
      before: null,
      after: { openNets: 0, tracks: expect.any(Number) },
    });
    const again = check(await reread(design, result), { pins: 'fixed' }).report;
    const { density: _ofPinLists, longestNet: _ofRouters, ...figures } = result.report.after;
    expect(again).toMatchObject({ legal: true, after: { ...figures, changedLength: 0 } });
  });

  test('a net that cannot be routed is named, and makes the result illegal', async () => {
    const full = pinsDesign('full', pinProblem([1, 2, 3], [3, 1, 2], [4], [4]));
    const { report } = await assign(full);
    expect(report.legal).toBe(false);
    expect(report.faults[0].message).toMatch(/^Net \d is open/);
  });

  test('a method for wires gets the pins routed first, and the report says so', async () => {
    const { report } = await assign(example('cyclic-channel'), { algorithm: 'chen-matching' });
    expect(report.legal).toBe(true);
    expect(report.after.vias).toBeLessThan(report.before.vias);
    expect(report.warnings[0]).toContain('first routed by greedy-channel');
  });
});
