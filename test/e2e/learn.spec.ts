import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { COURSE } from '../../src/app/learn/course.ts';
import { costsOf } from '../../src/app/learn/figures/flow/network.ts';
import { isQuestion } from '../../src/app/learn/lesson.ts';
import { answerOf, withVariant } from '../../src/app/learn/subject.ts';
import { fillTracks } from '../../src/problems/grid/papers/fill-tracks.ts';
import { flipsToGoal, hopLayersToGoal, orderToGoal, pricesToGoal, sidesToGoal, solver } from '../support/lessons.ts';
import { test } from './app.ts';
import { clickWire } from './board.ts';

const button = (within, name) => within.getByRole('button', { name, exact: true });

async function expectChange(shown, act) {
  const markup = () => shown.evaluateAll((all) => all.map(({ innerHTML }) => innerHTML).join());
  await shown.first().waitFor({ state: 'attached' });
  const before = await markup();
  await act();
  await expect.poll(markup).not.toBe(before);
}

async function stepToEnd(view) {
  const slider = view.getByRole('slider', { name: 'Step', exact: true });
  const caption = view.getByRole('status', { name: 'This step' });
  await expectChange(caption, () => button(view, 'Next step').click());
  await expectChange(caption, () => slider.press('End'));
}

async function setSlider(slider, value) {
  for (let now = Number(await slider.getAttribute('aria-valuenow')) - 1; now !== value; now += Math.sign(value - now))
    await slider.press(now < value ? 'ArrowUp' : 'ArrowDown');
}

async function setLayers(view, figure) {
  const handles = view.getByRole('slider');
  if (!figure.goal) return expectChange(view.getByRole('status'), () => handles.first().click());
  for (const [hop, layer] of (await hopLayersToGoal(figure)).entries()) await setSlider(handles.nth(hop), layer);
}

/** By kind of figure: what a reader does with it. Where there is a goal, that reaches it. */
const PLAY = {
  async layout(view, figure) {
    const [targets, dots] = [view.locator('.diagram-target'), view.locator('.diagram-graph .pickable')];
    if (!figure.goal && figure.overlay === 'cut')
      return expectChange(view.locator('.readout'), () => dots.first().click({ force: true }));
    if (!figure.goal) return expectChange(view.locator('.diagram-sheet'), () => clickWire(targets.first()));
    const flips = await flipsToGoal(figure);
    if (!flips) return button(view, 'Solve').click();
    for (const target of flips) await clickWire(targets.nth(target));
  },
  solid: (view) =>
    expectChange(view.getByRole('status').last(), () =>
      view.getByRole('button', { name: /^Flip/ }).first().press('Enter'),
    ),
  async pairing(view, figure) {
    for (const side of await sidesToGoal(figure)) await view.getByRole('checkbox').nth(side).click();
  },
  steps: stepToEnd,
  convergence: stepToEnd,
  async table(view) {
    await stepToEnd(view);
    await expect(view).toContainText('No overflow');
    await expectChange(view.locator('.corridor-sheet'), () => view.getByRole('checkbox').first().click());
  },
  chip: (view) => view.getByRole('combobox', { name: 'Net' }).selectOption({ index: 1 }),
  plan: (view) =>
    expectChange(view.getByRole('status').last(), () =>
      view.getByRole('checkbox', { name: 'Block GCell 3, 5' }).first().click(),
    ),
  row: (view, { row }) =>
    expectChange(view.locator('.timeline'), () =>
      row.moves ? view.getByRole('slider').press('End') : view.getByRole('radio').last().check(),
    ),
  corridor: setLayers,
  delay: setLayers,
  slack: setLayers,
  async flow(view, figure) {
    if (figure.stepped) return stepToEnd(view);
    for (const [net, layer] of (await fillTracks(costsOf(figure))).entries())
      await view
        .getByRole('checkbox')
        .nth(net * figure.corridor.layers + layer)
        .click();
    await expect(view).not.toContainText('2 of 1');
  },
  async antenna(view, figure) {
    if (figure.goal) return setLayers(view, figure);
    await view.getByRole('slider', { name: 'Layers built' }).press('End');
    await expect(view).toContainText('joined to the driver');
  },
  async channel(view) {
    await expect(view.locator('.routings')).toBeVisible();
    await expectChange(view.locator('.routings'), () => view.getByRole('slider').first().press('Home'));
  },
  async order(view, figure) {
    for (const [place, net] of (await orderToGoal(figure)).entries())
      await setSlider(view.getByRole('slider').nth(net), place);
  },
  async prices(view, figure) {
    for (const [i, amount] of (await pricesToGoal(figure)).entries())
      await view.getByRole('slider').nth(i).fill(String(amount));
  },
};

async function workThrough(region, { figure: given }) {
  const view = region.getByRole('figure', { name: given.title, exact: true });
  for (const [i, variant] of (given.variants ?? [null]).entries()) {
    const figure = withVariant(given, i);
    if (variant) await view.getByRole('radio', { name: variant.label }).check();
    await expect(view).toHaveAttribute('aria-busy', 'false');
    const goal = view.getByRole('status', { name: 'Goal' });
    if (figure.goal) await expect(goal).toContainText('Goal:');
    await PLAY[figure.kind](view, figure);
    if (figure.goal) await expect(goal).toContainText(/Done:|It cannot be done/);
  }
}

/** The rightmost wire of layer 2, a little inside its edge. */
async function pointOfOrangeWire(view) {
  const { data, width, height } = PNG.sync.read(await view.locator('.layout-canvas').screenshot());
  const isOrange = (x, y) => data[4 * (y * width + x)] - data[4 * (y * width + x) + 2] > 120;
  const y = Math.round(0.35 * height);
  return { x: [...Array(width).keys()].findLast((x) => isOrange(x, y)) - 4, y };
}

async function openLearn(app) {
  await app.page.goto('./');
  await app.button('Learn').click();
  return app.page.getByRole('navigation', { name: 'Lessons' });
}

test.use({ hasTouch: true });

test('a student completes every lesson, from the first paragraph to the puzzles', async ({ app, page }) => {
  const contents = await openLearn(app);
  for (const [place, lesson] of COURSE.entries()) {
    await test.step(lesson.title, async () => {
      await page.emulateMedia({ colorScheme: place % 2 ? 'dark' : 'light' });
      await expect(page.getByRole('heading', { level: 2 })).toHaveText(lesson.title);
      for (const section of lesson.sections) {
        const region = page.getByRole('region', { name: section.heading, exact: true });
        if (!isQuestion(section)) await workThrough(region, section);
        else {
          const right = section.choices.indexOf(await answerOf(solver, section));
          await region.getByRole('group', { name: 'Your prediction' }).getByRole('button').nth(right).click();
          await expect(region).toContainText('Right. The ');
        }
      }
      await expect(page.getByText('Lesson done.')).toBeVisible();
      await expect(contents).toContainText(`${place + 1} of ${COURSE.length} done`);
      await app.expectAccessible();
      await page.getByRole('button', { name: /^Next: |^Try the puzzles/ }).click();
    });
  }
  await expect(app.button('Puzzle')).toHaveAttribute('aria-current', 'page');
});

test('a wrong prediction is explained, outlasts a reload, and can be cleared', async ({ app, page }) => {
  await openLearn(app);
  const question = page.getByRole('region', { name: 'How few can it be?' });
  await expect(button(question, 'Solve')).toBeHidden();
  await button(question, '2').click();
  await expect(question).toContainText('Not quite. The solver ends with 0 vias.');
  await expect(question.locator('.diagram-score')).toHaveText('0 viasLegal');

  await app.reload();
  await expect(question).toContainText('Not quite.');
  await app.button('Clear my predictions').click();
  await expect(question.locator('.diagram-score')).toHaveText('4 viasLegal');
});

test('on a tablet, terms explain themselves, and a figure leads to Explore and back', async ({ app, page }) => {
  await page.setViewportSize({ width: 768, height: 1024 });
  const contents = await openLearn(app);
  await app.button('pins').click();
  await expect(page.getByRole('note')).toContainText('A contact of a component');
  await page.keyboard.press('Escape');

  const solid = page.getByRole('figure', { name: 'A via in 3D' });
  await solid.scrollIntoViewIfNeeded();
  await expect(async () => {
    await solid.locator('.layout-canvas').tap({ position: await pointOfOrangeWire(solid) });
    await expect(solid.getByRole('status').last()).toHaveText('0 vias', { timeout: 3000 });
  }).toPass({ timeout: 30_000 });

  await contents.getByRole('button', { name: 'Glossary' }).click();
  await app.expectAccessible();
  await page.getByRole('definition').filter({ hasText: 'Room for one wire' }).getByRole('button').click();
  await expect(page.getByRole('region', { name: 'GCells instead of geometry' })).toBeFocused();
  expect(await page.getByRole('article').evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);

  const section = page.getByRole('region', { name: 'One net, from the side' });
  const handle = section.getByRole('slider').first();
  await section.scrollIntoViewIfNeeded();
  const [from, to] = [await handle.boundingBox(), await section.getByText('Layer 3', { exact: true }).boundingBox()];
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...heights) =>
    screen.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: heights.map((y) => ({ x: from.x + from.width / 2, y })),
    });
  await touch('touchStart', from.y + from.height / 2);
  for (const y of [from.y, (from.y + to.y) / 2, to.y]) await touch('touchMove', y);
  await touch('touchEnd');
  await expect(handle).toHaveAttribute('aria-valuenow', '3');

  await button(section, 'Open in Explore').click();
  await expect(app.player).toBeVisible();
  await expect(app.title).toContainText('A row of GCells');
  await app.button('Learn').click();
  await expect(section).toBeInViewport();

  await contents.getByRole('button', { name: 'Elmore delay and slack' }).click();
  await app.button('Open a timed chip').first().click();
  await expect(app.title).toContainText(/timed/i);
});
