import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { unzipSync, zipSync } from 'fflate';
import { measuresOf } from '../../src/homework/difficulty.ts';
import { problemOfWires } from '../../src/homework/instance.ts';
import { viasOfBits } from '../../src/problems/wires/model/clusters.ts';
import { test } from './app.ts';
import { clickWire } from './board.ts';
import { textFile, triangle } from './files.ts';

const NAMES = ['Zoë Müller', '=1+1', '<img src=x>', ...Array.from({ length: 57 }, (_, i) => `Student ${i + 4}`)];
const CLASS_LIST = textFile(
  'class.csv',
  `\ufeffName;ID\r\n${NAMES.map((name, i) => `${name};${1001 + i}\r\n`).join('')}`,
);

async function pressForFile({ page }, button) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

async function chooseFile({ page }, button, { name, bytes }) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: button }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: bytes });
}

/** The clusters to flip for the optimum, counted from 1. */
function flipsFor({ bytes }) {
  const { clusters } = problemOfWires(JSON.parse(Buffer.from(bytes)).wires);
  const { optimum } = measuresOf(clusters);
  const flipsIn = (set) => Array.from(clusters.inputBit, (_, i) => i + 1).filter((number) => (set >> (number - 1)) & 1);
  const best = Array.from({ length: 2 ** clusters.count }, (_, set) => set)
    .filter(
      (set) =>
        viasOfBits(
          clusters,
          clusters.inputBit.map((bit, i) => bit ^ ((set >> i) & 1)),
        ) === optimum,
    )
    .map(flipsIn);
  return { optimum, flips: best.sort((a, b) => a.length - b.length)[0] };
}

test('60 exercises are made, some are solved, and all are marked', async ({
  app: teacher,
  stranger: student,
  page,
}, info) => {
  await teacher.start(triangle);
  await teacher.button('Puzzle').click();
  await teacher.button('Make exercises…').click();
  await page.getByLabel('Title').fill('Week 3');
  await page.getByLabel('Seed').fill('7');
  await page.getByRole('dialog').getByRole('radio', { name: 'Easy' }).check();
  await chooseFile(teacher, 'Choose a file…', CLASS_LIST);
  await expect(page.getByRole('status', { name: 'Class' })).toContainText(
    '60 students (Zoë Müller, =1+1, <img src=x>,',
  );
  await teacher.button('Make exercises').click();
  const zip = unzipSync((await pressForFile(teacher, 'Save the files')).bytes);
  const files = Object.entries(zip).map(([name, bytes]) => ({ name, bytes }));
  const links = String((await pressForFile(teacher, 'Save the links')).bytes).match(/http\S+/g);
  const key = await pressForFile(teacher, 'Save the key');
  expect([files.length, new Set(links).size, files[0].name]).toEqual([60, 60, '01-Zoë-Müller.exercise.json']);
  await teacher.button('Close').click();

  // The first student follows a link and reaches the optimum, of which the page gives no sign.
  const progress = student.page.getByRole('status', { name: 'Progress' });
  const flip = (number) => clickWire(student.page.getByRole('button', { name: new RegExp(`^Cluster ${number} of`) }));
  const { optimum, flips } = flipsFor(files[0]);
  await student.page.goto(links[0]);
  await expect(student.page.getByRole('heading', { name: 'Week 3 · Zoë Müller' })).toBeVisible();
  const wording = async () =>
    (await student.page.locator('.workbench-stage').innerText()).replace(/\d+|\bvias?\b/g, '');
  const atStart = await wording();
  for (const number of flips) await flip(number);
  for (const press of ['h', 'n', 'Control+z', 'h', 'Control+y']) await student.page.keyboard.press(press);
  await expect(progress).toHaveText(new RegExp(`^You began with \\d+ vias, and have ${optimum}.$`));
  expect(await wording()).toBe(atStart);
  expect(atStart).not.toMatch(/optim|hint|solved|to go/i);
  await student.page.getByRole('button', { name: /Make way/ }).click();
  await student.drop(files[0]);
  await expect(progress).toContainText(`and have ${optimum}.`);
  const first = await pressForFile(student, 'Save submission');

  // The second stops short of it, and cannot learn it by marking the work.
  await student.drop(files[1]);
  await expect(student.page.getByRole('heading', { name: 'Week 3 · =1+1' })).toBeVisible();
  await flip(flipsFor(files[1]).flips[0]);
  const second = await pressForFile(student, 'Save submission');
  await student.drop({ name: 'mine.zip', bytes: zipSync({ 'a.json': first.bytes, 'b.json': second.bytes }) });
  const rowsIn = ({ page: own }) => own.getByRole('table', { name: 'Marks' }).locator('tbody tr');
  await expect(rowsIn(student).locator('td:nth-child(6)')).toHaveText(['–', '–']);
  await expect(student.page.getByRole('status', { name: 'Tally' })).toHaveText('2 legal');
  await chooseFile(student, 'Choose the key…', key);
  await expect(student.page.getByRole('status', { name: 'Tally' })).toContainText('1 optimal1 legal58 missing');

  const folder = info.outputPath('handed-in');
  const swapped = String(first.bytes).replace('Zoë Müller', '<img src=x>');
  const handedIn = [
    first,
    second,
    textFile('swapped.json', swapped),
    textFile('notes.txt', 'Sorry'),
    ...files.slice(4),
  ];
  mkdirSync(folder, { recursive: true });
  for (const { name, bytes } of [...handedIn, { ...second, name: 'again.json' }])
    writeFileSync(`${folder}/${name}`, bytes);
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  await expect(page.getByRole('status', { name: 'Tally' })).toContainText(
    '1 optimal56 unworked2 twice1 altered1 unreadable1 missing',
  );
  await expect(rowsIn(teacher).nth(3)).toHaveText(/^<img src=x> 1003altered.*It has the wires of Zoë Müller\.$/);
  await teacher.expectAccessible();
  const csv = String((await pressForFile(teacher, 'Save as CSV')).bytes)
    .trim()
    .split('\n');
  expect(csv).toHaveLength(63);
  expect(csv[1]).toMatch(new RegExp(`^Zoë Müller,1001,optimal,true,${optimum},${optimum},`));
  expect(csv[2]).toMatch(/^'=1\+1,1002,twice,true,/);
  await teacher.button('Zoë Müller').click();
  await expect(page.getByRole('status', { name: 'Progress' })).toContainText(`and have ${optimum}.`);
});
