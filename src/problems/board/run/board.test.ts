import { describe, expect, test } from 'vitest';
import {
  boardDesign,
  boardText,
  column,
  hopping,
  platedPad,
  pour,
  row,
  solveParts,
  surfacePad,
  track,
  via,
} from '../../../../test/support/boards.ts';
import { textFile } from '../../../../test/support/ispd-text.ts';
import { writeProject } from '../../../io/project/project-file.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { checkFiles, projectOfFiles, withResult } from '../../../run/project.ts';
import { read } from '../../../run/read.ts';
import { write } from '../../../run/write.ts';

const needlessHop = hopping(1, 'F', row(0, 0, 3, 7, 10));
const toPlatedPad = [
  surfacePad(1, 'F', [0, 0]),
  track(1, 'F', row(0, 0, 3)),
  via(1, [3, 0]),
  track(1, 'B', row(0, 3, 8)),
  platedPad(1, [8, 0]),
];
const crossedHops = [needlessHop, hopping(2, 'B', column(5, -5, -2, 2, 5))];

describe('savings', () => {
  test('a track that drops through a via only to reach a plated pad needs none', async () => {
    expect(await solveParts(toPlatedPad)).toMatchObject({ vias: 0, status: 'optimal' });
  });

  test('without plating, that via stays', async () => {
    const { vias, status, keptVias } = await solveParts(toPlatedPad, { 'plated-holes': false });
    expect([vias, status]).toEqual([1, 'optimal']);
    expect(keptVias[0].text).toBe('Its track on F.Cu reaches pad P0_0.1; its track on B.Cu reaches pad P8_0.1.');
  });

  test('two nets that can only move together go from 4 vias to 0, in one change', async () => {
    const { vias, changes } = await solveParts(crossedHops);
    expect(vias).toBe(0);
    expect(changes).toMatchObject([{ nets: [0, 1], viasSaved: 4, movedLength: 8e6 }]);
    expect((await solveParts(crossedHops, { lock: 'b' })).vias).toBe(4);
  });

  test('a track changes its layer in a plated pad that it runs through', async () => {
    const parts = [hopping(1, 'F', row(0, 0, 3, 12)), platedPad(1, [7, 0])];
    const { vias, edits } = await solveParts(parts);
    expect(vias).toBe(0);
    expect(edits.tracks[0].parts.map(({ layer, end }) => [layer, end[0]])).toEqual([
      [1, 7e6],
      [0, 12e6],
    ]);
  });

  test('one new via takes the place of two, unless only existing sites are allowed', async () => {
    const fork = [
      surfacePad(1, 'B', [0, 0]),
      track(1, 'B', row(0, 0, 5)),
      ...[-4, 4].flatMap((y) => [
        track(1, 'B', column(5, 0, y)),
        via(1, [5, y]),
        track(1, 'F', row(y, 5, 9)),
        surfacePad(1, 'F', [9, y]),
      ]),
    ];
    const { vias, edits } = await solveParts(fork);
    expect(vias).toBe(1);
    expect(edits.addedVias).toMatchObject([{ diameter: 8e5, drill: 4e5, type: 'through' }]);
    expect((await solveParts(fork, { 'via-sites': 'existing' })).vias).toBe(2);

    // KiCad counts each segment of a track that is too narrow, so none is cut.
    const strict = await boardDesign(fork);
    strict.boardFile.board.leastTrackWidth = 3e5;
    expect((await assign(strict)).report.after.vias).toBe(2);
  });

  test('a stub of track under a via goes with it', async () => {
    const { vias, edits } = await solveParts([...toPlatedPad, track(1, 'B', column(3, 0, 0.35))]);
    expect(vias).toBe(0);
    expect(edits.tracks.filter(({ parts }) => parts.length === 0)).toHaveLength(1);
  });

  test('an arc moves whole', async () => {
    const arc = '(arc (start 3 0) (mid 5 2) (end 7 0) (width 0.25) (layer "B.Cu") (net 1))';
    const parts = [needlessHop.replace(track(1, 'B', row(0, 3, 7)), arc)];
    expect((await solveParts(parts)).vias).toBe(0);
    // Its chord is clear of this pad, but the arc is not.
    expect((await solveParts([...parts, surfacePad(2, 'F', [5, 2.5])])).vias).toBe(2);
  });

  test('a board without tracks is solved as it is', async () => {
    expect(await solveParts([platedPad(1, [0, 0])])).toMatchObject({ vias: 0, status: 'feasible', changes: [] });
  });
});

describe('what stays', () => {
  test('a locked track, until its net is freed', async () => {
    const parts = [needlessHop.replace(track(1, 'B', row(0, 3, 7)), track(1, 'B', row(0, 3, 7), 'locked'))];
    expect((await solveParts(parts)).vias).toBe(2);
    expect((await solveParts(parts, { free: 'a' })).vias).toBe(0);
  });

  test('a differential pair, until its class is freed', async () => {
    const pair = [needlessHop, hopping(2, 'F', row(2, 0, 3, 7, 10))];
    const names = ['/D+', '/D-'];
    expect((await solveParts(pair, {}, { names })).reasons).toEqual(['pair', 'pair', 'pair', 'pair']);
    expect((await solveParts(pair, { free: 'class:Default' }, { names })).vias).toBe(0);
    expect((await solveParts(pair, { free: 'D*+' }, { names })).vias).toBe(2);
  });

  test('a net with a meander, but not one with a staircase', async () => {
    const after = (corners) => [needlessHop, track(1, 'F', [[10, 0], ...corners])];
    const meander = [11, 12, 13, 14, 15, 16].flatMap((x) => (x % 2 ? column(x, 0, 2) : column(x, 2, 0)));
    const staircase = [11, 12, 13, 14, 15, 16].flatMap((x) => column(x, x - 11, x - 10));
    expect((await solveParts(after(meander))).reasons).toEqual(['tuned', 'tuned']);
    expect((await solveParts(after(staircase))).vias).toBe(0);
  });

  test.each([
    ['in-pad', [surfacePad(1, 'F', [3, 0])]],
    ['in-pad', ['(gr_poly (pts (xy 2.8 0.3) (xy 3.2 0.3) (xy 3 2)) (layer "B.Cu") (width 0) (fill solid))']],
    ['pour', [pour(1, 'B', [2, -2], [4, 2])]],
    ['stacked', [via(1, [3, 0.7])]],
    ['parallel', [via(1, [3, 1]), track(1, 'F', column(3, 0, 1)), track(1, 'B', column(3, 0, 1))]],
  ])('a via that is %s', async (reason, more) => {
    expect((await solveParts([...toPlatedPad, ...more])).keptVias[0]).toMatchObject({ via: 0, reason });
  });

  test('a track at a back-drilled pad, even if its net is freed', async () => {
    const bare = platedPad(1, [8, 0]).replace('(net', '(backdrill (size 1)) (net');
    const parts = [...toPlatedPad.with(4, bare), hopping(2, 'F', column(8.85, -3, 3))];
    const { vias } = await solveParts(parts, { free: 'a' });
    expect(vias).toBe(1);
  });

  test.each([
    ['(remove_unused_layers no)', true, []],
    ['(start_end_only yes)', true, ['partial']],
    ['(backdrill (size 0.6) (layers "B.Cu" "In2.Cu"))', true, ['partial']],
    ['(front_post_machining countersink (size 1) (angle 90))', false, ['partial']],
  ])('a via with %s, if it lacks copper somewhere (inner layers: %s)', async (flags, fourLayers, reasons) => {
    const parts = toPlatedPad.with(2, via(1, [3, 0], flags));
    expect((await solveParts(parts, {}, { fourLayers })).reasons).toEqual(reasons);
  });

  test('a via whose tracks end on either side of it, apart', async () => {
    const parts = toPlatedPad.with(1, track(1, 'F', row(0, 0, 2.7))).with(3, track(1, 'B', row(0, 3.3, 8)));
    expect((await solveParts(parts)).reasons).toEqual(['bridge']);
  });

  test('a net or class that the board lacks is refused', async () => {
    await expect(solveParts(toPlatedPad, { lock: 'a, x' })).rejects.toThrow('lock names "x", but the board has no');
    await expect(solveParts(toPlatedPad, { free: 'class:RF' })).rejects.toThrow('net classes are Default');
  });
});

describe('pours', () => {
  const strip = (top, bottom) => [pour(2, 'F', [4, top], [6, bottom]), platedPad(2, [5, -8]), platedPad(2, [5, 8])];

  test('a track may enter a pour that flows round it', async () => {
    const parts = [needlessHop, ...strip(-10, 10).with(0, pour(2, 'F', [-3, -10], [13, 10]))];
    expect((await solveParts(parts)).vias).toBe(0);
    expect((await solveParts(parts, { pours: 'avoid' })).vias).toBe(2);
  });

  test('a track may not cut a pour in two', async () => {
    const { vias, status, keptVias } = await solveParts([needlessHop, ...strip(-10, 10)]);
    expect([vias, status]).toEqual([2, 'optimal']);
    expect(keptVias[0].text).toContain('lies over the pour of net b');
  });

  test('of two tracks that cut a pour only together, one moves, and that is proven best', async () => {
    const parts = [
      pour(3, 'F', [-1, -10], [20.5, 10]),
      platedPad(3, [5, -8]),
      platedPad(3, [5, 8]),
      hopping(1, 'F', row(0, -1, 2, 7, 10)),
      hopping(2, 'F', row(1.3, 10, 13, 17, 20)),
    ];
    expect(await solveParts(parts)).toMatchObject({ vias: 2, status: 'optimal' });
  });

  test('a pad keeps as many thermal spokes as the rule asks', async () => {
    const parts = [needlessHop, pour(2, 'F', [-3, -10], [13, 10]), platedPad(2, [5, 1.3]), platedPad(2, [5, 8])];
    expect((await solveParts(parts, { spokes: 3 })).vias).toBe(0);
    expect((await solveParts(parts, { spokes: 4 })).vias).toBe(2);
  });
});

describe('four layers', () => {
  const fourLayers = true;
  const plated = (net, layer, points) => [track(net, layer, points), ...points.map((at) => platedPad(net, at))];
  // On two layers the hop could only go if b went under it, where c is.
  const blocked = [needlessHop, ...plated(2, 'F', column(5, -4, 6)), hopping(3, 'B', row(3, 0, 10))];

  test('a track makes way on an inner layer, unless that is a plane', async () => {
    const settings = { 'via-sites': 'existing' };
    expect(await solveParts(blocked, settings, { fourLayers })).toMatchObject({ vias: 0, status: 'optimal' });
    const planes = [...blocked, ...['In1', 'In2'].map((layer) => pour(4, layer, [-5, -9], [15, 9]))];
    expect(await solveParts(planes, settings, { fourLayers })).toMatchObject({ vias: 2, status: 'feasible' });
    expect((await solveParts(planes, { ...settings, planes: 'use' }, { fourLayers })).vias).toBe(0);
  });

  test('a via that is still needed keeps its span', async () => {
    const parts = [hopping(1, 'F', row(0, 0, 3, 6))];
    expect(await solveParts(parts, {}, { fourLayers })).toMatchObject({ vias: 1, changes: [] });
  });
});

describe('files', () => {
  test('the written board reads back with the result’s figures', async () => {
    const { design, result } = await solveParts(crossedHops);
    const { after, legal } = check(await read([{ name: 'x.kicad_pcb', bytes: write(design, result) }])).report;
    expect(legal).toBe(true);
    expect(after).toEqual({ ...result.report.after, changedLength: 0 });
  });

  test('a project keeps the changes, and one that does not fit its board is refused', async () => {
    const files = [textFile('x.kicad_pcb', boardText(crossedHops))];
    const design = await read(files);
    const result = await assign(design);
    const project = withResult(projectOfFiles(files), design, result);
    const reopen = async () =>
      checkFiles([{ name: 'x.viaduct', bytes: new Uint8Array(await (await writeProject(project)).arrayBuffer()) }]);
    const reopened = await reopen();
    expect(reopened.report).toMatchObject({ status: 'optimal', board: result.report.board });
    expect(write(design, reopened)).toEqual(write(design, result));
    project.results[0].layout.boardEdits.removedVias = [99];
    await expect(reopen()).rejects.toThrow('x.viaduct');
  });

  test.for([
    [
      'a rules file that is refused',
      boardText(crossedHops),
      '(version 1) (rule a (constraint clearance (min',
      /x.kicad_dru:1/,
    ],
    ['a board that is too new', boardText(crossedHops).replace(/version \d+/, 'version 20261001'), '', /is newer than/],
  ])('a stored project with %s opens, locked', async ([, board, rules, reason]) => {
    const files = [textFile('x.kicad_pcb', board), textFile('x.kicad_dru', rules)];
    await expect(read(files)).rejects.toThrow(reason);
    const bytes = new Uint8Array(await (await writeProject(projectOfFiles(files))).arrayBuffer());
    const { after, warnings } = (await assign(await read([{ name: 'x.viaduct', bytes }]))).report;
    expect([after.vias, warnings.join()]).toEqual([4, expect.stringMatching(reason)]);
  });

  test('the steps end at the result', async () => {
    const { trace, problem } = await assign(await boardDesign(crossedHops), { record: {} });
    const layers = trace.initial.slice();
    for (const { changes } of trace.steps)
      for (const [i, wire] of changes?.wires.entries() ?? []) layers[wire] = changes.to[i];
    expect([...layers]).toEqual(Array.from(problem.pieces.net, (net) => 1 - net));
  });
});
