import { describe, expect, test } from 'vitest';
import { flipsToGoal, solver } from '../../../test/support/lessons.ts';
import { targetsOf } from '../shared/diagram/flip-targets.tsx';
import { flipped, measure } from '../shared/diagram/moves.ts';
import { COURSE } from './course.ts';
import { problemOf, startLayers } from './figures/wires/problem.ts';
import { findTerm, formsOf, GLOSSARY } from './glossary.ts';
import { isQuestion, textsOf } from './lesson.ts';
import { answerOf, solve, withVariant } from './subject.ts';
import { spansOf } from './text/markup.ts';

const sections = COURSE.flatMap((lesson) => lesson.sections);
const figures = sections.flatMap(({ id, figure }) =>
  (figure.variants ?? [{ label: '' }]).map(({ label }, i) => [`${id} ${label}`, withVariant(figure, i)]),
);

test('ids are unique, and every lesson asks for a prediction', () => {
  for (const ids of [COURSE.map(({ id }) => id), sections.map(({ id }) => id)]) expect([...new Set(ids)]).toEqual(ids);
  expect(COURSE.filter((lesson) => !lesson.sections.some(isQuestion))).toEqual([]);
});

describe('the glossary', () => {
  test('is in alphabetical order', () => {
    const names = GLOSSARY.map(({ name }) => name);
    expect(names).toEqual(names.toSorted((a, b) => a.localeCompare(b, 'en')));
  });

  test('has each of its terms marked where the course first uses it', () => {
    const spans = sections.flatMap((section) => textsOf(section).flatMap(spansOf));
    const unexplained = GLOSSARY.filter((term) => {
      const word = new RegExp(`\\b(${formsOf(term).join('|')})\\b`, 'i');
      return spans.find((span) => (span.kind === 'term' ? span.term === term : word.test(span.text)))?.kind !== 'term';
    });
    expect(unexplained.map(({ name }) => name)).toEqual([]);
  });

  test('refuses a mark that it cannot explain', () => {
    expect(() => spansOf('A [gadget].')).toThrow('“gadget” is marked as a term');
  });
});

test('a text is cut into terms, emphasis and layers', () => {
  expect(spansOf('[Vias], take *a*\n   to layer 2.').filter(({ text }) => text)).toEqual([
    { kind: 'term', text: 'Vias', term: findTerm('via'), after: ',' },
    { kind: 'plain', text: ' take ' },
    { kind: 'emphasis', text: 'a' },
    { kind: 'plain', text: ' to ' },
    { kind: 'layer', text: 'layer 2', layer: 1 },
    { kind: 'plain', text: '.' },
  ]);
});

test.each(sections.filter(isQuestion))('the solver’s answer to $id is among the choices', async (question) => {
  expect(question.choices).toContain(await answerOf(solver, question));
});

test.each(figures.filter(([, { goal }]) => goal === 'fewest'))(
  'the goal of %s is proven optimal',
  async (_, figure) => {
    expect((await solve(solver, figure)).report.status).toBe('optimal');
  },
);

test.each(figures.filter(([, { kind, goal }]) => kind === 'layout' && goal))(
  'the goal of %s takes flips, and the flips on offer reach it',
  async (_, figure) => {
    const problem = problemOf(figure);
    const { report, obstruction } = await solve(solver, figure);
    const flips = await flipsToGoal(figure);
    if (!flips) return expect(obstruction.pieces).not.toHaveLength(0);
    const isGoal = (layers) => {
      const { faults, figures: measured } = measure(problem, layers);
      return faults.length === 0 && (figure.goal === 'legal' || measured.vias === report.after.vias);
    };
    const targets = targetsOf(problem, figure.flips);
    const start = startLayers(problem, figure.flips);
    expect(isGoal(start)).toBe(false);
    expect(isGoal(flips.reduce((layers, i) => flipped(problem, layers, targets[i].pieces), start))).toBe(true);
  },
);

test.each(figures.filter(([, { explore }]) => explore))('Explore has steps to show for %s', async (_, figure) => {
  const { trace } = await solve(solver, { ...figure, algorithm: figure.explore, options: {} });
  expect(trace.steps.length).toBeGreaterThan(1);
});
