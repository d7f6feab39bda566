import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import '../../../../../test/support/seed.ts';
import { caseTexts, solveTexts } from '../../../../../test/support/board-cases.ts';
import { MM, readTexts } from '../../../../../test/support/board-text.ts';
import {
  boardDesign,
  boardText,
  column,
  hopping,
  platedPad,
  pour,
  pts,
  rectangle,
  row,
  solveParts,
  surfacePad,
  track,
  via,
} from '../../../../../test/support/boards.ts';
import { textFile } from '../../../../../test/support/ispd-text.ts';
import { writeBoard } from '../../../../../test/support/write-board.ts';
import { writeProject } from '../../../../io/project/project-file.ts';
import { assign } from '../../../../run/assign.ts';
import { check } from '../../../../run/check.ts';
import { checkFiles, projectOfFiles, withResult } from '../../../../run/project.ts';
import { read } from '../../../../run/read.ts';
import { write } from '../../../../run/write.ts';
import { editsOfChanges } from '../../model/changes.ts';
import { checkerFor } from '../review.ts';

const REROUTE = { reroute: true };
const keepOut = (from, to) =>
  `(zone (net 0) (layers "F.Cu" "B.Cu") (keepout (tracks not_allowed) (vias not_allowed)) (polygon ${pts(rectangle(from, to))}))`;
const wired = (net, points) => [
  surfacePad(net, 'F', points[0]),
  track(net, 'F', points),
  surfacePad(net, 'F', points.at(-1)),
];
const partsOf = ({ tracks }) => tracks.flatMap(({ parts }) => parts);
const isOctilinear = ({ start, end }) => {
  const [dx, dy] = [0, 1].map((axis) => Math.abs(end[axis] - start[axis]));
  return dx === dy || dx * dy === 0;
};

/** Net a dips under a pad. */
const underPad = [hopping(1, 'F', row(0, 0, 7, 13, 20)), surfacePad(2, 'F', [10, 0.3])];
/** The only way round the pad is where net c runs. */
const hemmedIn = [...underPad, keepOut([9, 0.9], [11, 30]), ...wired(3, row(-0.6, 2, 18)).slice(1, 2)].concat(
  [2, 18].flatMap((x) => [track(3, 'F', column(x, -0.6, -9)), surfacePad(3, 'F', [x, -9])]),
);

test('a track bends round the one pad that is in its way, but only when asked to', async () => {
  const texts = caseTexts('one-pad-in-the-way');
  const { report, edits } = await solveTexts(texts, REROUTE);
  expect(report).toMatchObject({
    legal: true,
    rerouted: true,
    lowerBound: 0,
    after: { vias: 0, projectionUnchanged: false },
  });
  expect(report.board.changes).toMatchObject([{ text: expect.stringContaining('takes 1 detour (0.2 mm longer)') }]);
  expect(partsOf(edits).every(isOctilinear)).toBe(true);
  expect(partsOf(edits)).toHaveLength(5);
  expect((await solveTexts(texts)).report).toMatchObject({ lowerBound: 2, after: { vias: 2 } });
  expect((await solveTexts(texts, { ...REROUTE, 'max-detour': 0.2 })).vias).toBe(2);
});

test('a track that is narrower than the board allows is not cut into more segments', async () => {
  const thin = [underPad[0].replaceAll('(width 0.25)', '(width 0.15)'), underPad[1]];
  const viasWith = async (least) => {
    const design = await boardDesign(thin);
    design.boardFile.board.leastTrackWidth = least * MM;
    return (await assign(design, { settings: REROUTE })).report.after.vias;
  };
  expect([await viasWith(0.15), await viasWith(0.2)]).toEqual([0, 2]);
});

test('a board that is drawn at any angle gets such a detour', async () => {
  const slanted = [
    hopping(
      1,
      'F',
      [0, 7, 13, 20].map((x) => [x, x / 4]),
    ),
    surfacePad(2, 'F', [10, 2.8]),
  ];
  const { vias, edits } = await solveParts(slanted, REROUTE);
  expect([vias, partsOf(edits).some(isOctilinear)]).toEqual([0, false]);
});

describe('a neighbour', () => {
  test('is shoved aside, in the same change', async () => {
    const { vias, changes } = await solveParts(hemmedIn, REROUTE);
    expect([vias, changes]).toMatchObject([0, [{ nets: [0, 2] }]]);
    expect(changes[0].addedLength).toBeLessThan(2 * MM);
  });

  test.for([
    ['locked', { lock: 'c' }, {}],
    ['half of a pair', {}, { names: ['a', 'b', 'D+', 'D-'] }],
  ])('stays if it is %s', async ([, rules, options]) => {
    expect((await solveParts(hemmedIn, { ...REROUTE, ...rules }, options)).changes).toEqual([]);
  });

  test('between plated pads takes the other layer, by a detour of its own', async () => {
    const crossing = [platedPad(2, [10, -15]), track(2, 'F', column(10, -15, 15)), platedPad(2, [10, 15])];
    const parts = [hopping(1, 'F', row(0, -10, 7, 13, 30)), ...crossing, surfacePad(3, 'B', [10.2, 8])];
    expect([(await solveParts(parts)).vias, (await solveParts(parts, REROUTE)).vias]).toEqual([1, 0]);
  });
});

test('two underpasses become one', async () => {
  const walls = [10, 20].flatMap((x) => wired(2, column(x, -30, 30)));
  const parts = [hopping(1, 'F', row(0, 0, 8, 12, 18, 22, 30)), ...walls, surfacePad(3, 'B', [15, 0])];
  expect([(await solveParts(parts)).vias, (await solveParts(parts, REROUTE)).vias]).toEqual([4, 2]);
});

test('of two vias one goes, where the track can reach a plated pad from the back', async () => {
  const wall = (net, side, x, from, to) => [
    track(net, side, column(x, from, to)),
    ...[from, to].map((y) => surfacePad(net, side, [x, y])),
  ];
  const own = [surfacePad(1, 'F', [0, 0]), platedPad(1, [30, 0]), via(1, [5, 0]), via(1, [15, 0])];
  const tracks = [track(1, 'F', row(0, 0, 5)), track(1, 'B', row(0, 5, 15)), track(1, 'F', row(0, 15, 30))];
  const parts = [...own, ...tracks, ...wall(2, 'F', 10, -30, 30), ...wall(3, 'B', 20, -30, 3)];
  expect([(await solveParts(parts)).vias, (await solveParts(parts, REROUTE)).vias]).toEqual([2, 1]);
});

describe('a branch that leaves its trunk by a via', () => {
  const branched = (trunkWidth) => [
    platedPad(1, [0, 0]),
    ...[row(0, 0, 4), row(0, 4, 30)].map((points) => track(1, 'F', points).replace('0.25', trunkWidth)),
    surfacePad(1, 'F', [30, 0]),
    via(1, [4, 0]),
    track(1, 'B', column(4, 0, 15)),
    surfacePad(1, 'B', [4, 15]),
  ];

  test('slides to the plated pad close by', async () => {
    const [plain, slid] = [await solveParts(branched('0.25')), await solveParts(branched('0.25'), REROUTE)];
    expect([plain.vias, slid.vias]).toEqual([1, 0]);
    expect(partsOf(slid.edits).some(({ start, end }) => [start, end].some(([x, y]) => x === 0 && y === 0))).toBe(true);
  });

  test('stays if the trunk goes on only as a stub', async () => {
    const [pad, trunk, , , ...branch] = branched('0.25');
    const parts = [pad, trunk, track(1, 'F', row(0, 4, 5)), ...branch];
    const { edits } = await solveParts(parts, REROUTE);
    expect(edits.tracks.some(({ isDetour }) => isDetour)).toBe(false);
  });

  test('stays if the trunk is narrower, and the checker says so', async () => {
    const { edits } = await solveParts(branched('0.25'), REROUTE);
    const { board } = (await boardDesign(branched('0.2'))).boardFile;
    expect(checkerFor(board, {}).check(edits).faults[0].message).toMatch(/closes a loop/);
    expect((await solveParts(branched('0.2'), REROUTE)).vias).toBe(1);
  });
});

test('no detour cuts a pad off from its pour', async () => {
  const ground = [pour(4, 'F', [8, -6], [12, 6]), surfacePad(4, 'F', [10, -4.5]), surfacePad(4, 'F', [10, 4.5])];
  const { vias, status } = await solveParts([...underPad, ...ground], { ...REROUTE, 'max-detour': 2 });
  expect([vias, status]).toEqual([2, 'optimal']);
});

describe('the checker', () => {
  async function faultsOf(points, { more = [], rules = {}, isDetour = true } = {}) {
    const { board } = (await boardDesign([...wired(1, row(0, 0, 10)), ...more])).boardFile;
    const corners = points.map(([x, y]) => [x * MM, -y * MM]);
    const parts = corners.slice(1).map((end, i) => ({ layer: 1, start: corners[i], end }));
    const gone = more.length === 1 ? [{ track: 1, parts: [], isDetour }] : [];
    const edits = { tracks: [{ track: 0, parts, isDetour }, ...gone], removedVias: [], addedVias: [] };
    return checkerFor(board, rules)
      .check(edits)
      .faults.map(({ message }) => message)
      .join();
  }
  const bump = [
    [0, 0],
    [2, 0],
    [4, 2],
    [6, 2],
    [8, 0],
    [10, 0],
  ];
  const branch = [
    track(1, 'F', [
      [0, 0],
      [0, 5],
      [5, 5],
      [5, 1.9],
    ]),
    surfacePad(1, 'F', [5, 2.5]),
  ];

  test.for([
    [/^$/, bump, {}],
    [/has left its path/, bump, { isDetour: false }],
    [/adds 1.7 mm, which is more than max-detour/, bump, { rules: { 'max-detour': 1.5 } }],
    [/is locked, but has changed/, bump, { rules: { lock: 'a' } }],
    [/closes a loop/, bump, { more: branch }],
    [
      /closes a loop/,
      [
        [0, 0],
        [6, 0],
        [6, 1],
        [5, 1],
        [5, -1],
        [9, -1],
        [10, 0],
      ],
      {},
    ],
    [/lost its connection/, bump.slice(0, -1), {}],
    [/narrower/, bump, { more: [track(1, 'F', row(0, 9.8, 10)).replace('0.25', '0.6')] }],
  ])('says %s of a detour', async ([fault, points, options]) => {
    expect(await faultsOf(points, options)).toMatch(fault);
  });
});

test('a project keeps a detour, also one that is rejected', async () => {
  const files = [textFile('x.kicad_pcb', boardText(hemmedIn))];
  const design = await read(files);
  const result = await assign(design, { settings: REROUTE });
  const reopen = async (boardEdits) => {
    const project = withResult(projectOfFiles(files), design, { ...result, layout: { ...result.layout, boardEdits } });
    return checkFiles([
      { name: 'x.viaduct', bytes: new Uint8Array(await (await writeProject(project)).arrayBuffer()) },
    ]);
  };
  const { boardEdits } = result.layout;
  const reopened = await reopen(boardEdits);
  expect(reopened.report).toMatchObject({ status: 'optimal', rerouted: true, board: result.report.board });
  expect(write(design, reopened)).toEqual(write(design, result));
  const { board } = (await reopen({ ...editsOfChanges([]), rejected: boardEdits })).report;
  expect([board.changes, board.rejectedChanges]).toEqual([[], result.report.board.changes]);
});

test('a Specctra session holds a detour, clear after rounding', async () => {
  const dsn = `(pcb x (resolution um 1) (unit um)
    (structure (layer top) (layer bottom) (boundary (rect pcb -5000 -9000 25000 9000)) (via V) (rule (clearance 200)))
    (placement (component R (place A 0 0 front 0) (place B 20000 0 front 0) (place C 10000 300 front 0)))
    (library (image R (pin S 1 0 0)) (padstack S (shape (circle top 1003)))
      (padstack V (shape (circle top 600)) (shape (circle bottom 600))))
    (network (net a (pins A-1 B-1)) (net b (pins C-1)))
    (wiring (wire (path top 250 0 0 7000 0) (net a)) (wire (path bottom 250 7000 0 13000 0) (net a))
      (wire (path top 250 13000 0 20000 0) (net a)) (via V 7000 0 (net a)) (via V 13000 0 (net a))))`;
  const design = await readTexts({ 'x.dsn': dsn });
  const result = await assign(design, { settings: REROUTE });
  const again = check(await readTexts({ 'x.dsn': dsn, 'x.ses': new TextDecoder().decode(write(design, result)) }));
  expect(again.report).toMatchObject({ legal: true, after: { vias: 0, wireLength: result.report.after.wireLength } });
});

test('the steps show each detour, and a run that is stopped among them ends legal', async () => {
  const design = await boardDesign([...underPad, hopping(3, 'F', row(9, 0, 7, 13, 20)), surfacePad(4, 'F', [10, 9])]);
  const { trace } = await assign(design, { settings: REROUTE, record: {} });
  const drawn = trace.steps.filter(({ draw }) => draw?.length).map(({ caption }) => caption);
  expect(drawn).toEqual([expect.stringMatching(/net a: .* detour/), expect.stringMatching(/net c: .* detour/)]);
  const stop = new AbortController();
  const onProgress = ({ phase }) => phase.includes('detours') && stop.abort();
  const { report } = await assign(design, { settings: REROUTE, signal: stop.signal, onProgress });
  expect(report).toMatchObject({ status: 'stopped', legal: true, lowerBound: null, after: { vias: 2 } });
});

test('on crowded boards any choice of changes is legal, also when it is written and read again', async () => {
  const place = fc.record({ x: fc.integer({ min: 18, max: 32 }), y: fc.integer({ min: -6, max: 30 }) });
  const dips = [0, 1, 2].map((i) => hopping(i + 1, 'F', row(3 * i, 0, 6, 19, 25)));
  let saved = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(place, { minLength: 2, maxLength: 5 }), async (places) => {
      const design = await boardDesign([...dips, ...places.map(({ x, y }) => surfacePad(0, 'F', [x / 2, y / 4]))]);
      const { legal, after, lowerBound, board, settings } = (await assign(design, { settings: REROUTE })).report;
      const { vias } = (await assign(design)).report.after;
      expect([legal, after.vias <= vias, lowerBound <= after.vias]).toEqual([true, true, true]);
      saved += vias - after.vias;
      for (let choice = 1; choice < 2 ** board.changes.length; choice++) {
        const edits = editsOfChanges(board.changes.filter((_, i) => (choice >> i) & 1));
        expect(checkerFor(design.boardFile.board, settings).check(edits).faults).toEqual([]);
        expect(check(await read([{ name: 'x.kicad_pcb', bytes: writeBoard(design, edits) }])).report.faults).toEqual(
          [],
        );
      }
    }),
    { numRuns: 10 },
  );
  expect(saved).toBeGreaterThan(10);
});
