import { expect } from '@playwright/test';
import { readLink } from '../../src/io/project/link.ts';
import { readProjectOrLecture } from '../../src/io/project/project-file.ts';
import { test } from './app.ts';
import { triangle } from './files.ts';

const slideOf = (page) => page.getByRole('region', { name: 'Scene', exact: true });
const placeOf = (page) => page.getByRole('status', { name: 'Place' });

/** The parts of the slide whose content is cut off or lies outside the window. */
function overflowing(slide) {
  const isCut = (part) =>
    part.scrollHeight > part.clientHeight + 1 ||
    part.scrollWidth > part.clientWidth + 1 ||
    part.getBoundingClientRect().bottom > innerHeight + 1;
  return [...slide.querySelectorAll('.slide-words, .slide-text, .slide-caption, .slide-beside')]
    .filter(isCut)
    .map((part) => part.className);
}

test('the lecture on CVM is clicked through on a projector, and leaves the open work alone', async ({ app, page }) => {
  const [slide, place] = [slideOf(page), placeOf(page)];
  await app.start(triangle);
  await app.run();
  await app.button('Lecture').click();
  await expect(slide).toContainText('152 vias');
  const titles = await page.getByRole('list', { name: 'Scenes' }).locator('.clip').allTextContents();
  await app.button('Present').click();
  // The view has its own use for arrows, and so has a slider.
  await app.canvas.locator('[data-frames]').focus();
  await page.keyboard.press('ArrowRight');
  await expect(slide).toContainText('152 →64 viasproven optimal');
  await page.getByRole('slider').focus();
  await page.keyboard.press('PageUp');
  await expect(place).toHaveText(`1 / ${titles.length}`);

  const seen = [];
  for (let before = null, presses = 0; ; presses++) {
    await expect(slide).toHaveAttribute('aria-busy', 'false');
    const now = await place.textContent();
    if (now === before) break;
    seen.push(await slide.getByRole('heading', { level: 2 }).textContent());
    expect
      .soft([await slide.evaluate(overflowing), await app.alert.count(), await app.canvas.isVisible()], now)
      .toEqual([[], 0, true]);
    await page.keyboard.press(presses % 2 ? 'PageDown' : 'ArrowRight');
    before = now;
  }
  expect([...new Set(seen)]).toEqual(titles);
  expect(seen.length).toBeGreaterThan(titles.length + 10);

  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: /Your turn/ }).click();
  await page.keyboard.press('PageUp');
  await expect(place).toHaveText(/^16 \/ 25 · step (\d) of \1$/);
  await app.button('Explore').click();
  await expect(app.title).toContainText('triangle');
  expect(await app.vias()).toBe(1);
});

test('a teacher makes a lecture, edits it, saves it and gives it elsewhere', async ({ app, page, stranger }) => {
  const scenes = page.getByRole('list', { name: 'Scenes' }).locator('.clip');
  await app.start(triangle);
  await app.choose('Flat');
  await page.keyboard.press('l');
  await expect(app.alert).toContainText('scene 1 of your lecture');
  await app.chooseAlgorithm('chen-matching');
  await app.button('Step through').click();
  await app.player.getByRole('combobox', { name: 'Phase' }).selectOption({ label: 'Matching' });
  const caption = await page.locator('.step-caption').innerText();
  await app.button('Save').click();
  await app.button('Scene in your lecture').click();
  await expect(app.alert).toContainText('scene 2 of your lecture');
  await app.button('Write its text').click();
  await expect(page.getByRole('status', { name: 'This step' })).toHaveText(caption);

  await page.getByLabel('Heading').fill('Pairs');
  await page.getByLabel('Text for the class').pressSequentially('<b>l p');
  await page.keyboard.press('ArrowLeft');
  await expect(placeOf(page)).toContainText('2 / 2 · step 1 of');
  await app.button('Move up').click();
  await app.button('Delete the scene').click();
  await expect(scenes).toHaveText(['triangle']);
  await app.button('Undo').click();
  await expect(scenes).toHaveText(['Pairs', 'triangle']);
  await app.expectAccessible();

  // The same file, opened again, is the same design.
  await app.pick(triangle);
  await expect(app.figures).toBeVisible();
  const project = await readProjectOrLecture(await app.save('Project (.viaduct)'));
  expect(project.tabs.lecture).toBeUndefined();
  await app.button('Lecture').click();
  await app.button('Add Explore’s view').click();
  await expect(slideOf(page)).toContainText('6 vias');
  await app.reload();
  await expect(scenes).toHaveText(['Pairs', 'triangle', 'triangle']);
  const file = await app.save('Lecture (.viaduct)');
  expect(Object.keys((await readProjectOrLecture(file)).tabs.lecture.own.designs)).toHaveLength(1);

  await stranger.start({ ...triangle, name: 'theirs.route' });
  await stranger.drop(file);
  await expect(slideOf(stranger.page)).toContainText('Pairs<b>l p');
  await expect(stranger.page.getByRole('status', { name: 'This step' })).toHaveText(caption);
  await stranger.button('Open this scene in Explore').click();
  await expect(stranger.page.locator('.step-caption')).toHaveText(caption);
  await stranger.button('Undo opening triangle').click();
  await expect(stranger.title).toContainText('theirs');

  await app.button('Via minimization').click();
  expect((await readLink(new URL(await app.share()).hash)).tabs).toEqual({
    lecture: { showsOwn: false, scene: 0, step: 0 },
  });
});
