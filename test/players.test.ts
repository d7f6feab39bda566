import { expect, test } from 'vitest';
import { noteOn } from '../src/app/shared/algorithm/method-notes.ts';
import { costOf, FIGURES } from '../src/core/figures.ts';
import { plainSymbols } from '../src/core/symbols.ts';
import { catalogue } from '../src/problems/catalogue.ts';
import { unlabelled } from './support/captions.ts';
import { runOnExample } from './support/method-examples.ts';
import { workingFaults } from './support/workings.ts';

// Every method of the catalogue is held to this.

const AIMS = FIGURES.filter(({ priority, headline, objective }) => priority || headline || objective);

/** Whether the result beats the input on a figure that some method aims at, or there was none to beat. */
function gains({ before, after }) {
  return !before || AIMS.some((figure) => costOf(figure, after) < costOf(figure, before));
}

const differs = ({ before, after }) => before.vias === undefined || after.vias !== before.vias;

function textsOf({ caption, working = [], table }) {
  const rows = table?.rows.flatMap(({ cells, workings = [] }) => [...cells, ...workings.flat()]) ?? [];
  return [caption, ...working, ...rows];
}

test.each(catalogue)('$kind $id does something on its example, and labels what it names', async (algorithm) => {
  expect(algorithm.example, 'Give it an `example`, or give one to its `family`.').toBeDefined();
  const { report, trace } = (await runOnExample(algorithm)).result;

  expect(report.status).toMatch(/^(optimal|feasible)$/);
  // A paper's baseline is there to lose.
  expect(/baseline/.test(algorithm.name) ? differs(report) : gains(report)).toBe(true);
  expect(trace.steps.length).toBeGreaterThan(2);
  expect(trace.steps.flatMap(unlabelled)).toEqual([]);
  expect(trace.steps.filter(({ line }) => !algorithm.pseudocode[line])).toEqual([]);
  expect(
    trace.steps
      .flatMap(textsOf)
      .filter((text) => /NaN|undefined|Infinity|[_^]\{/.test(plainSymbols(String(text ?? '')))),
  ).toEqual([]);
  expect([...new Set(trace.steps.flatMap(workingFaults))]).toEqual([]);
});

test('every published method says where it departs from its paper', () => {
  expect(catalogue.filter(({ id, citation }) => citation && !noteOn(id)).map(({ id }) => id)).toEqual([]);
});

test('a note has what its method shares with others, and nothing of its neighbours', () => {
  expect(noteOn('chen-matching')).toMatch(
    /Signed edges[\s\S]*<h3>The planar methods[\s\S]*<table>[\s\S]*<h3>Two layers/,
  );
  expect(noteOn('chen-matching')).not.toMatch(/super-vertex|<a /);
});

test('a name without a label is noticed', () => {
  const names = [
    { text: 'c1', wires: [0] },
    { text: 'c2', wires: [] },
    { text: 'net n4', nets: [3] },
  ];
  const faults = unlabelled({ caption: 'Clusters c1 and c2 of net n4 meet net n5 at (1, 2), in face f7.', names });
  expect(faults.map((fault) => fault.split(' has')[0])).toEqual(['c2', 'n5', '(1, 2)', 'f7']);
});

test('a wrong sum, and a cell that its working does not reach, are noticed', () => {
  const faultsOf = (cell, ...lines) =>
    workingFaults({ table: { rows: [{ cells: [cell], workings: [lines] }] } }).length;
  expect(faultsOf('3', '  r_{4} = 1:  2 + (2 − 1) = 3', 'mvc(v_{3}, 2) = 3')).toBe(0);
  expect(faultsOf('3', '  r_{4} = 1:  2 + (3 − 1) = 3', 'mvc(v_{3}, 2) = 3')).toBe(1);
  expect(faultsOf('4', 'mvc(v_{3}, 2) = 3')).toBe(1);
  expect(faultsOf('0.5', 'R · C = 0.2 kΩ · (1 / 2 + 3) fF = 0.5')).toBe(1);
});
