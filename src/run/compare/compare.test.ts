import { describe, expect, test } from 'vitest';
import { readRouted, readTexts, routeText, sample, textFile } from '../../../test/support/ispd-text.ts';
import { timedChipFiles } from '../../examples/timed/timed-chip.ts';
import { wireExamples } from '../../examples/wires/gallery.ts';
import { assign } from '../assign.ts';
import { read } from '../read.ts';
import { write } from '../write.ts';
import { measureWiring, readResult } from './check-result.ts';
import { entryLabel, parseEntries } from './entries.ts';
import { planEntries } from './plan.ts';

const example = (id) => wireExamples.find((entry) => entry.id === id).build();
const plan = (design, text, shared = {}) => planEntries(design, parseEntries(text), shared);
const chip = await readTexts(sample.design, sample.route);

describe('entries', () => {
  test('keep their order, repeats and own options', () => {
    const labels = parseEntries('cola:alpha=1:beta=2, auto,cola:alpha=3,beta=4,auto').map(entryLabel);

    expect(labels).toEqual(['cola:alpha=1:beta=2', 'auto', 'cola:alpha=3:beta=4', 'auto']);
  });

  test.each(['', 'auto,', 'effort=fast', 'auto:fast', 'auto:=1'])('"%s" is a usage error', (text) => {
    expect(() => parseEntries(text)).toThrow(/Write ID,ID/);
  });

  test('a shared option reaches the entries that have it, and gives way to their own', () => {
    const planned = plan(chip, 'auto,cola,auto:effort=high', { effort: 'fast' });

    expect(planned.map(({ settings }) => settings.effort)).toEqual(['fast', undefined, 'high']);
  });

  test.each([
    ['auto,nobody', {}, /Unknown algorithm "nobody"/],
    ['auto,chen-matching:effort=fast', {}, /chen-matching:effort=fast: Unknown key "effort"/],
    ['auto,auto:effort=heroic', {}, /cannot be "heroic"/],
    ['auto,auto:layers=3', {}, /layers is a rule/],
    ['chen-matching', { effort: 'fast' }, /Unknown key "effort"/],
    ['auto,chen-matching', { layers: 3 }, /chen-matching: It does not apply here/],
  ])('%s with %j is refused before anything runs', (text, shared, message) => {
    expect(() => plan(example('odd-cycle'), text, shared)).toThrow(message);
  });

  test('whether a method applies is judged by the options of its entry', () => {
    const design = example('local-minimum');

    expect(plan(design, 'tang-exhaustive')).toHaveLength(1);
    expect(() => plan(design, 'tang-exhaustive:max-clusters=1')).toThrow(/does not apply/);
  });
});

describe('the result file of another program', () => {
  const judge = async (design, text, rules) =>
    measureWiring(design, await readResult(design, textFile('theirs', text)), rules).report;
  const b = ['0,1,1 2,1,1 2,1,2 2,3,2 2,3,1'];

  test.each([
    ['a chip', () => chip],
    ['a routed channel', () => example('routed-channel')],
    ['an odd cycle', () => example('odd-cycle')],
    ['a channel’s pins', () => example('cyclic-channel')],
    ['a switchbox', () => example('switchbox')],
  ])('has the figures of the run that wrote it: %s', async (_, build) => {
    const design = build();
    const result = await assign(design, { threads: 1 });
    const { report } = measureWiring(design, await readResult(design, { name: 'ours', bytes: write(design, result) }));

    expect(report).toMatchObject({ legal: true, after: result.report.after, lowerBound: null });
  });

  test('may be route guides, which are read with the chip’s own files', async () => {
    const files = timedChipFiles();
    const design = await read(files);
    const result = await assign(design, { algorithm: 'cola', threads: 1 });
    const readAs = (bytes) => readResult(design, { name: 'theirs', bytes }, async () => files);

    expect(measureWiring(design, await readAs(write(design, result))).report.after).toEqual(result.report.after);
    await expect(readAs(files[0].bytes)).rejects.toThrow(/theirs: This is not a file of route guides/);
  });

  test('may move wires, which shows in its figures', async () => {
    const report = await judge(chip, routeText({ a: ['0,0,1 0,0,2 0,1,2 0,1,3 3,1,3 3,1,2 3,0,2 3,0,1'], b }));

    expect(report).toMatchObject({ legal: true, after: { projectionUnchanged: false } });
  });

  test('is illegal if it leaves a net open', async () => {
    expect(await judge(chip, routeText({ b }))).toMatchObject({ legal: false, faults: [{ kind: 'open', nets: [0] }] });
  });

  test('is not blamed for a net that the input left without a route', async () => {
    const design = await readRouted({ a: ['0 0 1', '3 0 1'], b: ['0 1 1', '2 3 1'] }, { b });

    expect(await judge(design, routeText({ b }))).toMatchObject({ legal: true, after: { openNets: 1 } });
  });

  describe('on a channel', async () => {
    const net = (name, left, track, right, top) =>
      `.begin ${name}\n.V ${left} 0 ${track}\n.H ${left} ${track} ${right}\n.V ${right} ${track} ${top}\n.end\n`;
    const channel = await read([textFile('in.route', net(1, 0, 1, 4, 3) + net(2, 2, 2, 6, 3))]);

    test('may list the nets in another order, and take more tracks', async () => {
      const report = await judge(channel, net(2, 2, 3, 6, 4) + net(1, 0, 1, 4, 4));

      expect(report).toMatchObject({ legal: true, after: { vias: 4, tracks: 3, projectionUnchanged: false } });
    });

    test('is illegal with a short, or without a net', async () => {
      expect((await judge(channel, net(1, 0, 1, 4, 3) + net(2, 2, 1, 6, 3))).faults[0].kind).toBe('short');
      expect((await judge(channel, net(1, 0, 1, 4, 3))).faults[0]).toMatchObject({ kind: 'open', nets: [1] });
    });

    test.each([
      [net(7, 0, 1, 4, 3), /theirs: The design has no net named 7/],
      [net(1, 10, 1, 14, 3), /theirs: Its wires miss most of the pins/],
      ['.begin 1\n.H 0 x\n', /theirs:2: /],
      [sample.route, /theirs: This is not a routing/],
    ])('is refused if it is damaged or foreign: %#', async (text, message) => {
      await expect(judge(channel, text)).rejects.toThrow(message);
    });
  });

  test('is refused if it is no route', async () => {
    await expect(judge(chip, sample.design)).rejects.toThrow(/theirs: This is not an ISPD route/);
  });
});
