import { test as bare, expect } from '@playwright/test';
import { App, test } from './app.ts';
import { ComparePage, recordsOf } from './compare-page.ts';
import { chipFiles, textFile, triangle } from './files.ts';
import { staticHost } from './static-host.ts';

/** The editor, as its user meets it. */
class Editor {
  constructor(app) {
    this.app = app;
    this.code = app.page.getByRole('textbox', { name: 'Code' });
    this.output = app.page.getByRole('log', { name: 'Output' });
    this.failed = this.code.locator('.cm-failed');
  }

  async run(text) {
    await this.code.press('Control+a');
    await this.code.press('Delete');
    await this.app.page.keyboard.insertText(text);
    await this.app.button('Run').click();
  }
}

/** Counts the sandboxes that the page starts from now on, in any load. */
function countSandboxes(page) {
  return page.addInitScript(() => {
    window.sandboxes = 0;
    new MutationObserver((changes) => {
      window.sandboxes += changes.flatMap(({ addedNodes }) => [...addedNodes]).filter((own) => own.srcdoc).length;
    }).observe(document, { subtree: true, childList: true });
  });
}

test('a starter is edited, ranked and stepped, is kept, and runs only on Run', async ({ app, page, stranger }) => {
  await Promise.all([page, stranger.page].map(countSandboxes));
  const compare = await ComparePage.open(app, triangle);
  const editor = new Editor(app);
  await app.button('Your algorithm').click();
  await expect(editor.code).toContainText('function solve');
  await compare.settled();
  expect(await page.evaluate(() => window.sandboxes)).toBe(0);
  const starter = await compare.saved('Your algorithm (JS)');

  await editor.run(starter.replace('rounds = 1', 'rounds = 0'));
  await expect.poll(() => compare.column('Vias')).toMatchObject({ A: '6', B: '1', D: '6' });
  await editor.run(starter.replace('const rounds = 1;', 'const rounds = missing.length;'));
  await expect(editor.failed).toHaveText(/const rounds = missing/);
  await expect(app.alert).toContainText(/Line \d+: ReferenceError: missing is not defined/);
  await editor.run('function solve() {\n  return { layers: [0 1] };\n}');
  await expect(app.alert).toContainText('Line 2: SyntaxError');
  await editor.run('const solve = ({ inputLayers }) => ({ layers: inputLayers.fill(0) });');
  await expect(app.alert).toContainText(/pieces \d+ and \d+ conflict/);
  expect((await compare.column('Status')).D).toBe('illegal');
  const edited = `// Mine.\n${starter.replace('rounds = 1', 'rounds = 9')}`;
  await editor.run(edited);
  await expect(compare.table.getByRole('row', { name: /yours/ }).locator('strong').first()).toHaveText('1');
  await app.expectAccessible();

  await app.choose('Step together');
  await app.button('Step forward').click();
  await expect(app.player).toContainText(/Flipping cluster \d+ saves \d/);
  await expect(editor.code.locator('.cm-step')).toContainText('run.step(caption');
  expect(await page.evaluate(() => window.sandboxes)).toBe(4);

  const [link, project] = [await app.share(), await app.save('Project (.viaduct)')];
  await app.reload();
  await expect(editor.code).toContainText('// Mine.');
  await app.choose('All panes');
  await compare.settled();
  expect((await compare.column('Vias')).D).toBe('1');
  expect(await page.evaluate(() => window.sandboxes)).toBe(0);

  const theirs = new ComparePage(stranger);
  await stranger.page.goto(link);
  await expect(stranger.player).toContainText('Run it to record its steps.');
  expect(await theirs.saved('Your algorithm (JS)')).toBe(starter);
  await stranger.pick(project);
  await expect(new Editor(stranger).code).toContainText('// Mine.');
  expect(await theirs.saved('Your algorithm (JS)')).toBe(edited);
  await stranger.choose('All panes');
  await theirs.settled();
  expect(await stranger.page.evaluate(() => window.sandboxes)).toBe(0);
});

// Without the usual fixture, which fails a test when the browser reports that it has enforced a policy.
bare(
  'a script reaches neither a server nor stored work, and a loop is stopped; offline too',
  async ({ page, context }) => {
    const host = await staticHost(triangle);
    const app = new App(page);
    const [compare, editor] = [new ComparePage(app), new Editor(app)];
    try {
      await page.goto(host.site);
      await expect.poll(() => page.evaluate(() => crossOriginIsolated).catch(() => false)).toBe(true);
      await app.pick(triangle);
      await expect(app.title).toContainText('triangle');
      await app.button('Compare').click();
      await app.button('Your algorithm').click();
      await app.stored();
      const probe = `${host.origin}/probe`;
      // The page itself can do both, so the sandbox is what stops the script.
      await page.evaluate((url) => fetch(url), `${host.origin}/control`);
      expect(await page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name))).toContain(
        'viaduct',
      );

      await editor.run(`
      const event = (target, name) => new Promise((done, fail) => Object.assign(target, { [name]: done, onerror: fail }));
      const inWorker = (text) => event(new Worker(URL.createObjectURL(new Blob([text]))), 'onmessage');
      const tries = {
        fetch: () => fetch('${probe}', { mode: 'no-cors' }),
        request() { const own = new XMLHttpRequest(); own.open('GET', '${probe}', false); own.send(); },
        socket: () => event(new WebSocket('${probe.replace('http', 'ws')}'), 'onopen'),
        events: () => event(new EventSource('${probe}'), 'onopen'),
        scripts: () => importScripts('${probe}'),
        module: () => import('${probe}'),
        font: () => new FontFace('a', 'url(${probe})').load(),
        worker: () => event(new Worker('${probe}'), 'onmessage'),
        nested: () => inWorker('importScripts("${probe}"); postMessage(1)'),
        database: () => event(indexedDB.open('viaduct'), 'onsuccess'),
        deletion: () => event(indexedDB.deleteDatabase('viaduct'), 'onsuccess'),
        caches: () => caches.keys(),
        files: () => navigator.storage.getDirectory(),
      };
      async function solve({ inputLayers }) {
        for (const [name, attempt] of Object.entries(tries)) {
          try { await attempt(); console.log(name, 'worked'); } catch { console.log(name, 'refused'); }
        }
        console.log('origin', origin);
        return { layers: inputLayers };
      }`);
      await expect(editor.output).toContainText('origin null');
      expect((await editor.output.textContent()).match(/refused|worked/g)).toEqual(Array(13).fill('refused'));
      expect(host.requests.map(({ path }) => path).filter((path) => /control|probe/.test(path))).toEqual(['/control']);
    } finally {
      host.close();
    }

    await context.setOffline(true);
    await editor.run('function solve() { console.log("looping"); for (;;); }');
    await expect(editor.output).toHaveText('looping');
    const sandboxed = () => page.workers().filter((worker) => worker.url().startsWith('blob:null')).length;
    await expect.poll(sandboxed).toBe(1);
    await app.button('Stop').click();
    await expect(app.alert).toHaveText('Stopped before it had an answer.');
    await expect.poll(sandboxed).toBe(0);
    await editor.run('postMessage({ type: "reply", steps: 1 });');
    await expect(app.alert).toContainText('It sent a message of its own');
    await app.reload();
    await expect(editor.code).toContainText('postMessage');
    await editor.run('const solve = ({ inputLayers }) => ({ layers: inputLayers });');
    await expect.poll(() => compare.column('Vias')).toMatchObject({ A: '6', D: '6' });
  },
);

test('a tournament of chosen entries makes the paper’s table, and a sweep its plot', async ({ app, page }) => {
  const { design, route } = chipFiles('block', { nets: 30, side: 8 });
  const compare = await ComparePage.open(app, design, route);
  const add = async (id) => {
    await page.getByRole('button', { name: /Add a method/ }).click();
    await page.getByRole('dialog').getByText(id, { exact: true }).and(page.locator('code')).click();
  };
  const finished = () => expect(page.getByText('finished', { exact: true })).toBeVisible();
  const { inputLayers } = JSON.parse(await compare.saved('Problem (JSON)'));

  await app.choose('Tournament');
  const examples = page.getByRole('group', { name: 'Examples' }).getByRole('checkbox', { checked: true });
  while ((await examples.count()) > 0) await examples.last().uncheck();
  for (const id of ['auto', 'tila', 'cola']) await add(id);
  await app.button('Options of cola').click();
  await app.enter(page.getByLabel('β, pins'), '10');
  await page.getByRole('checkbox', { name: 'Your algorithm' }).check();
  await compare.pickWith(
    app.button('Add results'),
    textFile('block.same.json', JSON.stringify({ layers: inputLayers })),
  );
  await app.choose('delay');
  await app.enter(page.getByLabel('Seeds'), '1');
  await app.button('Run the tournament').click();
  await finished();
  const ranking = page.getByRole('table', { name: 'block' });
  await expect(ranking.getByRole('columnheader')).toContainText(['Entry', 'Vias', 'Total delay (ps)']);
  await expect(ranking.getByRole('columnheader', { name: 'Least', exact: true })).toHaveCount(0);
  await expect(ranking.getByRole('rowheader').last()).toHaveText('cola:beta=10 §');
  await expect(page.getByText('COLA is sensitive')).toBeVisible();

  await app.choose('Paper table');
  await page.getByRole('checkbox', { name: 'Time (s)' }).uncheck();
  await page.getByLabel('Ratios to').selectOption('auto');
  await app.expectAccessible();
  const [block, ratios] = recordsOf(await compare.saved('Table (CSV)'));
  const entries = ['input', 'auto', 'tila', 'cola:beta=10', 'yours', 'same.json'];
  expect(Object.keys(block).slice(1)).toEqual(entries.flatMap((entry) => [`${entry}.vias`, `${entry}.totalDelay`]));
  expect(block['same.json.vias']).toBe(block['input.vias']);
  expect(Number(ratios['yours.vias'])).toBeCloseTo(block['yours.vias'] / block['auto.vias']);

  await app.choose('Sweep');
  await add('cola');
  await page.getByLabel('Option or rule').selectOption('beta');
  await page.getByLabel('Values').fill('0,10,...,20');
  await app.button('Run the sweep').click();
  await finished();
  await expect(page.getByRole('img', { name: 'Vias against beta on block' }).locator('circle')).toHaveCount(3);
  expect(recordsOf(await compare.saved('Table (CSV)'))[1]).toMatchObject({
    beta: '10',
    'cola.vias': block['cola:beta=10.vias'],
  });
  await app.expectAccessible();

  await app.choose('Side by side');
  await page.getByRole('group', { name: 'Rules' }).getByLabel('Timing').selectOption('synthetic');
  await expect(compare.table).toContainText('TNS');
  await compare.settled();
  expect(await compare.table.evaluate(({ parentElement: box }) => box.scrollWidth - box.clientWidth)).toBe(0);
  await page.getByLabel('All figures').check();
  await expect(compare.table.getByRole('rowheader', { name: 'Max delay (ps)', exact: true })).toBeAttached();
});
