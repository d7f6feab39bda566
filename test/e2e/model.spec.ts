/**
 * A random user opens, runs, stops, edits, undoes and reloads. A model says what work the page should hold, and the
 * library says what its figures are. `PROPERTY_SEED` and `MODEL_STEPS` search further.
 */
import { expect } from '@playwright/test';
import fc from 'fast-check';
import { assign } from '../../src/run/assign.ts';
import { check } from '../../src/run/check.ts';
import { measureWiring, readResult } from '../../src/run/compare/check-result.ts';
import { read } from '../../src/run/read.ts';
import '../support/seed.ts';
import { test } from './app.ts';
import { ComparePage, numberIn } from './compare-page.ts';
import { chipFiles, textFile, triangle } from './files.ts';

const STEPS = Number(process.env.MODEL_STEPS ?? 40);

function chipSubject(name, nets) {
  const { design, route } = chipFiles(name, { nets, side: 10, tracks: [2, 2, 2, 2] });
  const field = (app) => app.page.getByLabel('Derate layer 3');
  async function choose(app, value) {
    if (!(await field(app).isVisible())) await app.page.getByRole('heading', { name: 'Edit', exact: true }).click();
    await app.enter(field(app), String(value));
  }
  const expectChosen = (app, value) => expect(field(app)).toHaveValue(String(value));
  return { name, files: [route, design], rule: 'derate-3', values: [0, 0.5], isLive: true, choose, expectChosen };
}

/** Each has one rule, with two values under which its figures differ. */
const SUBJECTS = [
  {
    name: 'triangle',
    files: [triangle],
    rule: 'pins',
    values: ['free', 'fixed'],
    choose: (app, value) => app.choose(value),
    expectChosen: (app, name) => expect(app.page.getByRole('radio', { name, exact: true })).toBeChecked(),
  },
  chipSubject('north', 50),
  chipSubject('south', 70),
];

const STRAYS = [
  textFile('next.lef', 'VERSION 5.8 ;\nMACRO A\n SIZE 1 BY 1 ;\nEND A\n'),
  textFile('cut.gr', 'grid 3 3'),
];

class User {
  /** `results` has, per value of the rule, the vias of the result that the page holds; true for one not yet seen. */
  work = { subject: SUBJECTS[0], value: 0, results: [null, null] };
  past = [];
  future = [];

  constructor(app) {
    this.app = app;
    this.page = app.page;
  }

  get settings() {
    const { subject, value } = this.work;
    return { [subject.rule]: subject.values[value] };
  }

  replace(change) {
    this.past.push(this.work);
    this.future = [];
    this.work = { ...this.work, ...change };
  }

  gainResult() {
    const { results, value } = this.work;
    if (results[value] !== null) this.replace({});
    this.work = { ...this.work, results: results.with(value, true) };
  }

  async settled() {
    await expect(this.app.title).not.toContainText('Reading');
    await expect(this.app.figures.locator('summary')).not.toContainText(/running|checking/);
  }

  async open(pick) {
    const subject = SUBJECTS.filter((own) => own !== this.work.subject)[pick % 2];
    // Given by itself, a chip's route would be tried on a chip that is open.
    if (this.work.subject.isLive) await this.app.pick(...subject.files);
    else for (const file of subject.files) await this.app.drop(file);
    this.replace({ subject, value: 0, results: [null, null] });
  }

  async stray(pick) {
    const file = STRAYS[pick % 2];
    await this.app.drop(file);
    await expect(this.app.tray.or(this.app.alert).getByText(file.name)).toBeVisible();
  }

  async run() {
    await this.app.button('Run').click();
    this.gainResult();
  }

  async stop() {
    await this.app.button('Run').focus();
    for (const key of 'rx') await this.page.keyboard.press(key);
    await this.settled();
    const earlier = this.work.results[this.work.value];
    if (await this.page.getByText('The last result stays').isVisible()) return;
    if (earlier !== null && !this.work.subject.isLive) expect(await this.app.vias()).toBeLessThanOrEqual(earlier);
    this.gainResult();
  }

  async edit() {
    const { subject, results } = this.work;
    const value = 1 - this.work.value;
    await subject.choose(this.app, subject.values[value]);
    const isUpdated = subject.isLive && results[value] === null && results[1 - value] !== null;
    this.replace({ value, results: isUpdated ? results.with(value, true) : results });
  }

  async travel(verb, from, to) {
    if (from.length === 0) return expect(this.app.button(`Nothing to ${verb.toLowerCase()}`)).toBeDisabled();
    await this.page
      .getByRole('banner')
      .getByRole('button', { name: new RegExp(`^${verb} `) })
      .click();
    await expect(this.app.button(new RegExp(`^${verb === 'Undo' ? 'Redo' : 'Undo'} `))).toBeEnabled();
    to.push(this.work);
    this.work = from.pop();
  }

  undo() {
    return this.travel('Undo', this.past, this.future);
  }

  redo() {
    return this.travel('Redo', this.future, this.past);
  }

  async reload() {
    await this.app.reload();
    await this.app.stored();
    [this.past, this.future] = [[], []];
  }

  async compare() {
    await this.app.button('Compare').click();
    const compare = new ComparePage(this.app);
    await compare.settled();
    const { report } = await assign(await read(this.work.subject.files), { settings: this.settings, threads: 1 });
    const { A, B } = await compare.column('Vias');
    expect([A, B].map(numberIn)).toEqual([report.before.vias, report.after.vias]);
    await this.app.button('Explore').click();
  }

  /** Per column of the figures: its overflow, or null for a layout that has none. */
  async overflows() {
    const row = this.app.figures.getByRole('row', { name: /^Overflow/ });
    return (await row.getByRole('cell').allTextContents()).map(numberIn);
  }

  async expectItsWork() {
    const { app, settings } = this;
    const { subject, value, results } = this.work;
    await expect(app.title.locator('b')).toHaveText(subject.name);
    await subject.expectChosen(app, subject.values[value]);
    await this.settled();
    const design = await read(subject.files);
    const shown = { vias: await app.vias(), overflows: await this.overflows() };
    const figuresOf = (...columns) => ({
      vias: columns.at(-1).vias,
      overflows: columns.flatMap(({ totalOverflow }) => totalOverflow ?? []),
    });
    const input = check(design, settings).report.before;
    if (results[value] === null) {
      expect(shown).toEqual(figuresOf(input));
      await expect(app.figures.getByText('set aside')).toHaveCount(results[1 - value] === null ? 0 : 1);
      if (results[1 - value] !== null) await expect(app.figures).toContainText(`result of ${results[1 - value]} via`);
      return;
    }
    const wiring = await readResult(design, await app.save('Route'), null);
    const { report } = measureWiring(design, wiring, settings);
    expect({ ...shown, legal: report.legal }).toEqual({ ...figuresOf(input, report.after), legal: true });
    if (results[value] !== true) expect(shown.vias).toBe(results[value]);
    if (/optimal/.test(await app.figures.locator('summary').textContent()))
      expect(shown.vias).toBeLessThanOrEqual((await assign(design, { settings, threads: 1 })).report.after.vias);
    this.work = { ...this.work, results: results.with(value, shown.vias) };
  }
}

const ACTIONS = 'open open stray run run run stop edit edit edit undo undo undo redo reload compare'.split(' ');

test('whatever a user does, the figures are those of the design and rules on screen, and no work vanishes', async ({
  app,
}) => {
  test.setTimeout(STEPS * 6000);
  const script = fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(99))), STEPS);
  const user = new User(app);
  await app.start(triangle);
  await app.stored();
  for (const [step, [action, pick]] of script.entries())
    await test.step(`${step}: ${action}`, async () => {
      await user[action](pick);
      await user.expectItsWork();
    });
});
