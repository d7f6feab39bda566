import { describe, expect, test } from 'vitest';
import { readTexts, sample, textFile } from '../../../test/support/ispd-text.ts';
import { textOf } from '../../../test/support/manual.ts';
import { starterFor } from '../../../test/support/starters.ts';
import { buildExample } from '../../app/shared/built-examples.ts';
import { exampleById } from '../../app/shared/examples.ts';
import { layersAfter } from '../../core/steps.ts';
import { problemOf } from '../../problems/registry.ts';
import { assign } from '../assign.ts';
import { measureFile } from '../compare/check-result.ts';
import { read } from '../read.ts';
import { entrantOf } from './entrant.ts';
import { exportProblem } from './problem-json.ts';

const chip = await readTexts(sample.design, sample.route);
const open = async (id) => (exampleById(id).files ? read(await exampleById(id).files()) : buildExample(id));
const exported = async (design, rules = {}) => JSON.parse(await exportProblem(problemOf(design), design, rules));
const measure = (design, text, rules = {}) => measureFile(design, textFile('mine.json', text), rules);
const enter = (design, ask, options) =>
  assign(design, {
    entrant: entrantOf(problemOf(design), design, 'mine', async (problem) => ask(problem)),
    ...options,
  });

test.each([
  ['crowded-block', {}],
  ['timed-chip', {}],
  ['routed-channel', {}],
  ['routed-channel', { layers: 3 }],
  ['fixed-pins', { pins: 'fixed' }],
  ['cyclic-channel', {}],
  ['circuit-board', {}],
])('a starter gives one legal result as an entrant and through files: %s %j', async (id, settings) => {
  const design = await open(id);
  const solved = (problem) => starterFor(problem.kind)(structuredClone(problem), {}, { step() {} });
  const { report } = await enter(design, (problem) => ({ answer: solved(problem), seconds: 0 }), { settings });
  const fromJson = JSON.parse(await exportProblem(problemOf(design), design, settings), (key, value) =>
    Array.isArray(value) && !/names$/i.test(key) ? Int32Array.from(value) : value,
  );
  const file = await measure(design, JSON.stringify({ layers: [...solved(fromJson).layers] }), settings);

  expect(report).toMatchObject({ legal: true, after: { projectionUnchanged: true } });
  expect(file.report).toMatchObject({ algorithm: null, legal: true, after: report.after });
  if (report.kind !== 'grid') expect(report.after.vias).toBeLessThanOrEqual(report.before.vias);
});

test('every field that the reference names is exported', async () => {
  const problems = [await exported(chip), await exported(await open('odd-cycle'))];
  const sections = textOf('docs/reference/entrants.md').split('\n## ').slice(1, 3);
  const missing = sections.flatMap((section, i) => {
    const paths = section.match(/^\| `[^|]+/gm).flatMap((cell) => cell.match(/(?<=`)[\w.]+(?=`)/g));
    return paths.filter((path) => path.split('.').reduce((value, key) => value?.[key], problems[i]) === undefined);
  });

  expect(missing).toEqual([]);
});

test('a problem that has no assignment is not exported', async () => {
  await expect(exported(await open('no-room'))).rejects.toThrow(/leaves no problem to solve. No assignment exists/);
});

describe('an answer', () => {
  const withLayer = (value) => JSON.stringify({ layers: [null, value, 0, 0, null, 0, 0, 1, 1] });

  test.each([
    ['{"layers": [0,\n', /mine.json:\d: .*not valid JSON/],
    ['[0, 1]', /mine.json: The answer must return \{ layers \} with one layer per tree node: 9, not 0/],
    [withLayer(4), /tree node 1 on layer 4; the layers are 0 to 3/],
    [withLayer(0.5), /on layer 0.5;/],
    [withLayer('1'), /on layer "1";/],
    [withLayer({ toString: 1, valueOf: 1 }), /on something that is no number/],
  ])('is refused with its fault: %s', async (text, message) => {
    await expect(measure(chip, text)).rejects.toThrow(message);
  });

  test('cannot claim a bound', async () => {
    const { report } = await measure(
      chip,
      JSON.stringify({ ...JSON.parse(withLayer(0)), lowerBound: 2, notes: [7, 'Hi.'] }),
    );

    expect(report).toMatchObject({ status: 'feasible', lowerBound: null, after: { vias: 2 } });
    expect(report.warnings).toEqual(['Hi.', expect.stringContaining('lowerBound is left out')]);
  });

  test.each([
    ['odd-cycle', false],
    ['circuit-board', true],
  ])('with a short is told so in its own terms, and a board keeps none: %s', async (id, legal) => {
    const flat = ({ inputLayers }) => ({ answer: { layers: inputLayers.map(() => 0) }, seconds: 0 });
    const { report } = await enter(await open(id), flat);

    expect(report.legal).toBe(legal);
    expect(report.warnings.join()).toMatch(/The answer breaks its problem: pieces? \d+/);
  });

  test('has steps that end at it, whatever they name, and no more time than has passed', async () => {
    const steps = [{ caption: 'Odd.', line: 0, wires: [0, 1, 2, 99], to: [1, 0, 9, 0], lit: [1, 99] }];
    const answer = JSON.parse(withLayer(0));
    const { trace, report } = await enter(chip, () => ({ answer, seconds: 1e9, steps }), { record: {} });

    expect(trace.steps[0]).toMatchObject({ changes: { wires: [1], to: [0] }, highlights: [{ wires: [1] }] });
    expect([...layersAfter(trace, 2)]).toEqual(answer.layers.map((layer) => layer ?? 255));
    expect(report.seconds.assign).toBeLessThan(1e3);
  });
});
