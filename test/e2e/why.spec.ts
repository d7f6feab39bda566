import { expect } from '@playwright/test';
import { layerColour, PALETTES } from '../../src/render/palette.ts';
import { test } from './app.ts';
import { textFile, triangle } from './files.ts';
import { countOf, placesOf } from './pixels.ts';

const why = (app) => app.inspector.getByRole('region', { name: 'Why' });
const lit = async (app, tone) => countOf(await app.pixels(), PALETTES.light[tone]);

/** By keyboard, from the selected net's list of its wires or vias. */
async function pickFirst(app, summary) {
  const list = app.inspector.locator('details', { hasText: summary });
  await list.locator('summary').press('Enter');
  await list.getByRole('button').first().press('Enter');
}

/** Two nets want the one track on layer 1, so the longer one has to climb to layer 3. */
const corridor = [
  textFile(
    'corridor.gr',
    `grid 6 2 3
vertical capacity 0 2 0
horizontal capacity 2 0 2
minimum width 1 1 1
minimum spacing 1 1 1
via spacing 1 1 1
0 0 10 10
num net 3
long 0 2 1
5 5 1
55 5 1
left 1 2 1
5 5 1
25 5 1
right 2 2 1
35 5 1
55 5 1
0
`,
  ),
  textFile(
    'corridor.out',
    `long 0
(5,5,1)-(55,5,1)
!
left 1
(5,5,1)-(25,5,1)
!
right 2
(35,5,1)-(55,5,1)
!
`,
  ),
];

test('a net shows its alternative, what blocks it, and the cost of moving a wire', async ({ app, page }) => {
  await app.start(...corridor);
  await app.run();
  await expect(page.getByRole('list', { name: 'Vias by cause' })).toContainText(/Pins 0% 0.*Crowding 100% 4/);
  await expect(page.getByRole('table', { name: 'Layers' }).getByRole('row', { name: /Layer 1/ })).toContainText(
    /40%−\d/,
  );

  await app.findNet('long');
  await expect(why(app)).toContainText('saves 4 vias, but 4 full edges block it');
  await expect(why(app).getByRole('listitem')).toHaveText(['left', 'right', 'Show all 2']);
  await expect.poll(() => lit(app, 'bad')).toBeGreaterThan(200);

  await pickFirst(app, '1 wire');
  await why(app).getByRole('button', { name: 'Layer 1 −4 vias, 4 full edges' }).press('Enter');
  await expect(why(app)).toContainText('On layer 1 this wire saves 4 vias');
  await app.expectAccessible();

  // The wire is the only thing on layer 3, and in the side view layer 1 lies below it.
  await app.findNet('long');
  await app.choose('Side');
  await expect(why(app)).toContainText('Its cheapest alternative');
  const places = placesOf(await app.pixels(), layerColour(2));
  const { x, y } = places[places.length >> 1];
  const box = await app.canvas.boundingBox();
  await page.mouse.move(box.x + x, box.y + y);
  await page.mouse.down();
  await page.mouse.move(box.x + x, box.y + box.height - 60, { steps: 4 });
  await page.mouse.up();
  await expect(why(app)).toContainText('On layer 1 this wire saves 4 vias');

  await app.visitHotSpot();
  await expect(app.inspector.getByRole('button', { name: 'Layer 1' })).toHaveAttribute('aria-pressed', 'true');
});

test('a via that is not forced shows what removes it, and the last one lights its odd cycle', async ({ app }) => {
  await app.start(triangle);
  await app.findNet('1');
  await pickFirst(app, '2 vias');
  await expect(why(app)).toContainText('This via is not forced.');

  await app.run();
  for (const net of ['1', '2', '3']) {
    await app.findNet(net);
    await expect(app.inspector.getByRole('heading', { name: `Net ${net}` })).toBeVisible();
    if (await app.inspector.getByText('1 via', { exact: true }).count()) break;
  }
  await pickFirst(app, '1 via');
  await expect(why(app)).toContainText(/An odd cycle forces this via.*3 times/);
  await why(app).getByRole('button', { name: 'Fly to the reason' }).click();
  await expect.poll(() => lit(app, 'focus')).toBeGreaterThan(500);
});
