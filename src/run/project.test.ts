import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designText, sample, textFile } from '../../test/support/ispd-text.ts';
import { ReadError } from '../core/errors.ts';
import { timedChipFiles } from '../examples/timed/timed-chip.ts';
import { wireExamples } from '../examples/wires/gallery.ts';
import { readLink, writeLink } from '../io/project/link.ts';
import { readProject, writeProject } from '../io/project/project-file.ts';
import { readStored } from '../io/project/stored.ts';
import { assign } from './assign.ts';
import { checkFiles, projectOfFiles, withResult } from './project.ts';
import { read } from './read.ts';
import { loadInput, saveDesign } from './saved-input.ts';

const chip = [textFile('chip.gr', sample.design), textFile('chip.out', sample.route)];

async function fileOf(project) {
  return { name: 'work.viaduct', bytes: new Uint8Array(await (await writeProject(project)).arrayBuffer()) };
}

async function solved(empty, settings = {}) {
  const design = await loadInput(empty.input);
  const result = await assign(design, { settings, threads: 1 });
  return { result, project: withResult(empty, design, result, settings) };
}

async function expectKept(empty, settings) {
  const { result, project } = await solved(empty, settings);
  const { report, ...restored } = await checkFiles([await fileOf(project)]);

  expect(result.report.legal).toBe(true);
  expect({ ...report, seconds: null, warnings: null, boundVerified: undefined }).toEqual({
    ...result.report,
    seconds: null,
    warnings: null,
  });
  expect(restored.route).toEqual(result.route);
  return { result, restored };
}

test.each([
  ['a design with routes, under a rule', chip, { 'antenna-limit': 2 }],
  ['a design without routes', [textFile('bare.gr', designText({ a: ['0 0 1', '3 2 1'], b: ['0 3 1', '3 0 1'] }))], {}],
  ['a pin list', [textFile('pins.txt', '1 2 0 3\n2 0 3 1\n')], {}],
])('a project gives back the figures of %s', (_, files, settings) => expectKept(projectOfFiles(files), settings));

test('a project of a timed chip gives back its slacks', async () => {
  const { result, restored } = await expectKept(projectOfFiles(timedChipFiles()), { effort: 'fast' });

  expect(result.report.after.worstSlackPs).toBeTypeOf('number');
  expect(restored.timing.pinSlackPs).toEqual(result.timing.pinSlackPs);
  expect(restored.timingBefore.pinSlackPs).toEqual(result.timingBefore.pinSlackPs);
});

test('a chip that came without routes gets no slacks of its input beside a saved result', async () => {
  const unrouted = timedChipFiles().filter(({ name }) => !name.endsWith('.guide'));
  const { result, restored } = await expectKept(projectOfFiles(unrouted), { effort: 'fast' });

  expect([result.timingBefore, restored.timingBefore]).toEqual([undefined, undefined]);
});

test.each(['fixed-pins', 'any-angle', 'switchbox'])('the example %s needs no generator once it is saved', (id) => {
  const { build, settings } = wireExamples.find((example) => example.id === id);
  return expectKept({ ...projectOfFiles(chip), input: saveDesign(build()) }, settings);
});

test('a bound is given up under other rules, and when the result disproves it', async () => {
  const { project } = await solved(projectOfFiles(chip));
  const boasting = { ...project, results: [{ ...project.results[0], lowerBound: 3 }] };
  const boundOf = async (saved, rules) => (await checkFiles([await fileOf(saved)], rules)).report.lowerBound;

  expect(await boundOf(project)).toBe(2);
  expect(await boundOf(project, { 'antenna-limit': 2 })).toBeNull();
  expect(await boundOf(boasting)).toBeNull();
});

test('fields and rules of a later release do not lock a project; the rules are named', async () => {
  const { project } = await solved(projectOfFiles(chip));
  const rules = { 'later-rule': 3, 'antenna-limit': 'adaptive' };
  const results = [{ ...project.results[0], settings: rules, laterField: [1] }];
  const { report } = await checkFiles([await fileOf({ ...project, rules, results, notes: 'later' })]);

  expect(report).toMatchObject({ after: { vias: 2 }, lowerBound: null });
  expect(report.warnings.join()).toContain('without them: later-rule=3, antenna-limit=adaptive.');
});

test('a result of another design is refused', async () => {
  const { project } = await solved(projectOfFiles(chip));
  const { input } = projectOfFiles([textFile('other.gr', designText({ a: ['0 0 1', '1 0 1'] }))]);

  await expect(checkFiles([await fileOf({ ...project, input })])).rejects.toThrow(/work\.viaduct: .*does not fit/);
});

test('a project may be gzipped, but comes alone', async () => {
  const file = await fileOf(projectOfFiles(chip));

  expect((await read([{ name: 'work.gz', bytes: gzipSync(file.bytes) }])).name).toBe('chip');
  await expect(read([chip[0], file])).rejects.toThrow(/Open it alone/);
});

test('a project that is cut or changed anywhere is refused, or is what it was', async () => {
  const { name, bytes } = await fileOf((await solved(projectOfFiles(chip))).project);
  const whole = JSON.stringify(await readProject({ name, bytes }));
  const damages = fc.tuple(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }));

  await fc.assert(
    fc.asyncProperty(damages, async ([at, flip]) => {
      await expect(read([{ name, bytes: bytes.subarray(0, at) }])).rejects.toThrow(ReadError);
      const changed = await readProject({ name, bytes: bytes.with(at, bytes[at] ^ flip) }).then(
        JSON.stringify,
        (e) => e,
      );
      if (!(changed instanceof ReadError)) expect(changed).toBe(whole);
    }),
  );
});

test('a link that is cut anywhere is refused, and a design that is too large gets none', async () => {
  const link = await writeLink(projectOfFiles(chip));
  const noise = [{ name: 'noise', bytes: crypto.getRandomValues(new Uint8Array(30_000)) }];

  expect(await (await readLink(link)).input.files[1].content.text()).toBe(sample.route);
  for (let length = 3; length < link.length; length += 7)
    await expect(readLink(link.slice(0, length))).rejects.toThrow(/^The link: This is damaged/);
  expect(await writeLink(projectOfFiles(noise))).toBeNull();
});

test('all three forms say when they are from a newer version', async () => {
  const newer = /made by a newer Viaduct, in version 2 /;

  await expect(read([textFile('later.viaduct', 'viaduct-project 2\nanything')])).rejects.toThrow(newer);
  await expect(readLink('#v2=anything')).rejects.toThrow(newer);
  await expect(readStored({ version: 2 }, async () => [])).rejects.toThrow(newer);
});
