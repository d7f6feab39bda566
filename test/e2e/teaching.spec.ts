/** What the steps, lessons and puzzles say is true of the picture beside it. */
import { expect } from '@playwright/test';
import { COURSE } from '../../src/app/learn/course.ts';
import { test } from './app.ts';

async function stepThrough(app, example, algorithm) {
  await app.startWith(example);
  await app.chooseAlgorithm(algorithm);
  await app.page.keyboard.press('s');
  await expect(app.player.getByRole('slider', { name: 'Step' })).toHaveValue('0');
  return app.player.locator('.step-caption');
}

const goToPhase = (app, label) => app.player.getByRole('combobox', { name: 'Phase' }).selectOption({ label });

test('on the odd cycle, the steps show the vias that free wire removes, and call none essential', async ({
  app,
  page,
}) => {
  const caption = await stepThrough(app, 'An odd cycle', 'pinter-maxcut');
  await goToPhase(app, 'Clusters');
  await expect(caption).toContainText('they have 3 vias');
  await app.button('Step forward').click();
  await expect(caption).toContainText('takes 3 vias to 1');
  await expect(page.getByText('Via removed')).toBeVisible();
  await app.button('Step forward').click();
  await expect(caption).toContainText('starts from 1 via.');
  await expect(page.getByText('Essential via')).toBeHidden();
});

test('on a channel, Pinter’s steps lead from the input’s vias to a sum that makes the result', async ({ app }) => {
  const caption = await stepThrough(app, 'A routed channel', 'pinter-maxcut');
  await goToPhase(app, 'Candidates');
  await expect(caption).toContainText('takes 152 vias to 75');
  await goToPhase(app, 'Layers');
  await expect(caption).toContainText('takes 75 vias to 64');
  const terms = (await caption.innerText()).split('the sum of: ')[1].split('; ').map(Number.parseFloat);
  expect(terms).toEqual(expect.arrayContaining([10, 28]));
  expect(terms.reduce((a, b) => a + b)).toBe(64);
  await app.button('Step back').click();
  await expect(caption).toContainText('costing 10 vias');
});

async function openLevel(app, title) {
  await app.page.goto('./');
  await app.button('Puzzle').click();
  await app.page.getByRole('button', { name: title }).click();
  const status = app.page.locator('.puzzle-status');
  await expect(status).toContainText('to go');
  return { status, vias: async () => Number.parseInt(await app.page.locator('.diagram-score').innerText(), 10) };
}

test('greedy play falls into the greedy trap', async ({ app, page }) => {
  const { status, vias } = await openLevel(app, /The greedy trap/);
  const clusters = await page.getByRole('button', { name: /^Cluster/ }).all();
  for (;;) {
    const after = [];
    for (const cluster of clusters) {
      await cluster.press('Enter');
      after.push(await vias());
      await page.keyboard.press('Enter');
    }
    if (Math.min(...after) >= (await vias())) break;
    await clusters[after.indexOf(Math.min(...after))].press('Enter');
  }
  await expect(status).toContainText('The proven optimum is 2 vias: 1 to go.');
});

test('a hint says how many vias its flip adds or saves', async ({ app, page }) => {
  const { status, vias } = await openLevel(app, /Worse before better/);
  const verbs = new Set();
  while ((await vias()) > 0) {
    const before = await vias();
    await app.button('Hint').click();
    await expect(status).toContainText('Flip what is marked');
    const [, verb, count = 0] = /It (adds|saves) (\d+) via/.exec(await status.textContent()) ?? [];
    verbs.add(verb);
    await page.keyboard.press('Enter');
    await expect(status).not.toContainText('Flip what is marked');
    expect(await vias()).toBe(before + (verb === 'saves' ? -count : Number(count)));
  }
  expect([...verbs]).toEqual(expect.arrayContaining(['adds', 'saves']));
});

/** Runs in the page. */
function layoutFaults() {
  const boxOf = (element) => element.getBoundingClientRect();
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const overlap = (a, b, inset) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > inset &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > inset;
  const isOffScreen = (element) =>
    boxOf(element).width > 1 && (boxOf(element).left < 0 || boxOf(element).right > innerWidth);
  const coversVia = (label) =>
    all('.diagram-via', label.closest('svg')).some((via) => overlap(boxOf(via), boxOf(label), boxOf(via).width / 3));
  const progress = boxOf(document.querySelector('.contents-progress'));
  const faults = {
    'off the screen': all('.learn :is(button, input, select, p, table, figure, figure svg, dd)').filter(
      (element) => !element.closest('.keyboard-only') && isOffScreen(element),
    ),
    'too narrow for its text': all('.timeline-bar span, .order-card > span, .learn-page').filter(
      (element) => element.scrollWidth > element.clientWidth + 3,
    ),
    'under the progress bar': all('.contents button').filter((button) => overlap(boxOf(button), progress, 0)),
    'covers a via': all('.diagram-graph :is(rect, circle)').filter(coversVia),
  };
  return [
    ...Object.entries(faults).flatMap(([fault, found]) =>
      found.map(({ outerHTML }) => `${fault}: ${outerHTML.slice(0, 120)}`),
    ),
    ...(document
      .querySelector('.learn-page')
      .textContent.match(/(?<![\d.,]|ayer )\b1 (via|net|GCell|track|cluster|odd face|violation)s\b/g) ?? []),
    ...(document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : []),
  ];
}

test('every lesson and step fits a screen 390 px wide, and no label covers a via', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('./');
  await app.button('Learn').click();
  const expectFit = async () => expect(await page.evaluate(layoutFaults)).toEqual([]);
  for (const { title, sections } of [...COURSE, { title: 'Glossary', sections: [] }]) {
    await test.step(title, async () => {
      await page.getByRole('navigation', { name: 'Lessons' }).getByTitle(title, { exact: true }).click();
      await expect(page.getByRole('heading', { level: 2 })).toHaveText(title);
      await expectFit();
      for (const choices of await page.getByRole('group', { name: 'Your prediction' }).all())
        await choices.getByRole('button').first().click();
      await expect(app.alert).toHaveCount(0);
      await expect(page.getByText('Asking the solver')).toHaveCount(0);
      await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
      await expectFit();
      const stepped = sections.filter(
        ({ figure }) => ['steps', 'table', 'convergence'].includes(figure.kind) || figure.stepped,
      );
      for (const { figure } of stepped) {
        const slider = page
          .getByRole('figure', { name: figure.title })
          .getByRole('slider', { name: 'Step', exact: true });
        await expect(slider).not.toHaveAttribute('max', '0');
        await slider.focus();
        for (let step = Number(await slider.getAttribute('max')); step > 0; step--) {
          await page.keyboard.press('ArrowRight');
          await expectFit();
        }
      }
    });
  }
});

test('lesson 4 ends on its vias, and lesson 5 does not make every net of three pins branch', async ({ app, page }) => {
  await page.goto('./');
  await app.button('Learn').click();
  await page.getByRole('button', { name: 'Max-cut, odd faces and matching' }).click();
  const figure = page.getByRole('figure', { name: 'Matching the odd faces' });
  await expect(figure).toHaveAttribute('aria-busy', 'false');
  await figure.getByRole('slider', { name: 'Step', exact: true }).press('End');
  await expect(figure.getByRole('status', { name: 'This step' })).toContainText('3 vias');
  await expect(figure.locator('.diagram-sheet .diagram-via')).toHaveCount(3);
  await expect(figure.locator('.diagram-graph')).toHaveCount(0);

  await page.getByRole('button', { name: 'Where it becomes hard' }).first().click();
  await expect(page.getByRole('region', { name: 'Three ways are fine' })).toContainText(
    'can run from each pin to the next',
  );
});
