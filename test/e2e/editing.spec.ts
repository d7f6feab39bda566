import { expect } from '@playwright/test';
import { test } from './app.ts';

test('a change to a board is rejected, and the saved board keeps its vias', async ({ app, page }) => {
  await app.startWith('A circuit board');
  const fewest = await app.vias();
  await expect(app.figures).toContainText('No open nets, shorts or rule violations.');
  await page
    .getByRole('checkbox', { name: /^Accept: .*removes 2 vias, moves/ })
    .first()
    .uncheck();
  await expect.poll(() => app.vias()).toBe(fewest + 2);

  const { name, bytes } = await app.save('Board (KiCad)');
  expect([name.split('.').at(-1), bytes.toString().match(/\(via /g).length]).toEqual(['kicad_pcb', fewest + 2]);
  await page.getByText('joins a pour of its net').click();
  await app.button('GND').click();
  await expect(app.inspector).toContainText('This via stays. It joins a pour');
  await app.expectAccessible();

  await app.findNet('CLK');
  await app.button('Lock').click();
  await app.run();
  await expect(page.getByText('2 × is on a net that you locked')).toBeVisible();
});

test('a rejected change stays in the list through steps, a reload, a project and a link', async ({
  app,
  page,
  stranger,
}) => {
  await app.startWith('A circuit board');
  const fewest = await app.vias();
  const boxes = (own) => own.page.getByRole('checkbox', { name: /^Accept: / });
  const rejected = (own) => own.page.getByRole('checkbox', { name: /^Accept: /, checked: false });
  await boxes(app).first().waitFor();
  const count = await boxes(app).count();
  await page
    .getByRole('checkbox', { name: /^Accept: .*removes 2 vias, moves/ })
    .first()
    .uncheck();
  const expectKept = async (own) => {
    await expect.poll(() => own.vias()).toBe(fewest + 2);
    await expect(boxes(own)).toHaveCount(count);
    await expect(rejected(own)).toHaveCount(1);
  };
  await expectKept(app);
  await page.getByRole('combobox', { name: 'Order of the changes' }).selectOption('yield');
  const rows = await page.getByRole('list', { name: 'Changes to the board' }).getByRole('listitem').allTextContents();
  const yields = rows.map(
    (row) => (row.match(/removes (\d+)/)[1] - (row.match(/adds (\d+)/)?.[1] ?? 0)) / row.match(/moves ([\d.]+) mm/)[1],
  );
  expect(yields).toEqual(yields.toSorted((a, b) => b - a));
  expect(rows[0]).toMatch(/Pour lost: .* Newly under: /);

  await app.button('Step through').click();
  await expect(app.player).toBeVisible();
  await app.button('Close the player').click();
  await expectKept(app);
  await app.reload();
  await expectKept(app);
  await stranger.page.goto(await app.share());
  await expectKept(stranger);
  await rejected(stranger).check();
  await expect.poll(() => stranger.vias()).toBe(fewest);
  await stranger.pick(await app.save('Project (.viaduct)'));
  await expectKept(stranger);
});

test('a painted blockage updates the result, and a wrong lock is refused', async ({ app, page }) => {
  await app.startWith('Small chip');
  await page.getByRole('heading', { name: 'Edit', exact: true }).click();
  await app.button('Block').click();
  const { x, y, width, height } = await app.canvas.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 4);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 30, y + height / 4 + 10);
  await page.mouse.up();

  await expect(app.figures).toContainText('Updated from the last prices');
  await expect(page.getByRole('textbox', { name: /^Block/ })).toHaveValue(/^\d+-\d+,\d+-\d+@6$/);
  const locks = page.getByRole('textbox', { name: /^Lock/ });
  await locks.fill('nobody@2');
  await locks.press('Enter');
  await expect(app.alert).toContainText('"nobody", which the design lacks');
  await expect(locks).toHaveValue('');
});
