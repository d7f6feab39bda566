import { expect, test } from 'vitest';
import { caseTexts, solveTexts } from '../../../test/support/board-cases.ts';
import { readTexts } from '../../../test/support/board-text.ts';
import { writeBoard } from '../../../test/support/write-board.ts';

// Net A, of class HV, dives to Bottom. On Top it would pass 375 µm from a surface pad of net B, of class LV.
const { 'board.dsn': ruled } = caseTexts('dsn-class-to-class');
const plain = ruled.replace(/\(class_class.*3000\)\)\)/, '');
const adding = (after, text) => ({ 'board.dsn': plain.replace(after, `${after} ${text}`) });
const [NETWORK, STRUCTURE, HV, TOP] = ['(class LV B)', '(via hole)', '(class HV A', '(layer Top (type signal)'];
const WIDE = '(rule (clearance 400))';

test('both vias stay under a rule between classes, and go without it', async () => {
  expect(await solveTexts({ 'board.dsn': ruled })).toMatchObject({ vias: 2, warnings: [] });
  expect((await solveTexts({ 'board.dsn': plain })).vias).toBe(0);
});

test.each([
  [NETWORK, `(class_class (classes LV HV) ${WIDE})`, 2],
  [NETWORK, `(class_class (classes HV HV) ${WIDE})`, 0],
  [NETWORK, `(class_class (classes HV LV) (layer_rule Top ${WIDE}))`, 2],
  [NETWORK, `(class_class (classes HV LV) (layer_rule Bottom ${WIDE}))`, 0],
  [NETWORK, `(class HV A ${WIDE}) (class_class (classes HV LV) (rule (clearance 300)))`, 0],
  [NETWORK, `(group g (fromto J1-1 J2-1) ${WIDE})`, 2],
  [HV, `(layer_rule Top ${WIDE})`, 2],
  [HV, `(layer_rule Bottom ${WIDE})`, 0],
  [HV, '(layer_rule Top (rule (width 500)))', 2],
  [HV, '(layer_rule Top (rule (width 250)))', 0],
  [HV, '(rule (clearance 400 (type smd_wire)))', 2],
  [HV, '(rule (clearance 400 (type wire_via wire_pin)))', 0],
  [HV, '(circuit (use_layer Bottom))', 2],
  [HV, '(circuit (use_layer Top))', 0],
  [HV, '(rule (limit_vias 2))', 0],
  [TOP, WIDE, 2],
  ['(layer Bottom (type signal)', WIDE, 0],
  [STRUCTURE, '(rule (clearance 400 (type default_smd)))', 2],
  [STRUCTURE, '(rule (clearance 400 (type power_smd)))', 2],
  [STRUCTURE, `(region (rect signal 20000 15000 30000 25000) ${WIDE})`, 2],
  [STRUCTURE, `(region (rect signal 0 0 50000 5000) ${WIDE})`, 0],
  [STRUCTURE, `(region r (rect Top 20000 15000 30000 25000) (region_class_class HV HV) ${WIDE})`, 0],
  [STRUCTURE, '(autoroute_settings (layer_rule Top (active off)))', 2],
  ['(padstack odd', WIDE, 2],
  ['(padstack sq', WIDE, 0],
])('%s %s', async (after, text, vias) => {
  expect(await solveTexts(adding(after, text))).toMatchObject({ vias, warnings: [] });
});

test.each([
  [HV, 'novelty', 2],
  ['(class LV B', 'novelty', 0],
  ['(class LV B', 'tandem_segment', 2],
])('a rule that is not interpreted is named, and locks what it may concern: %s %s', async (after, rule, vias) => {
  const warnings = [expect.stringContaining(`board.dsn:8: (${rule} …) of ${after.slice(1, 9)} is not interpreted`)];
  expect(await solveTexts(adding(after, `(rule (${rule} (gap 1)))`))).toMatchObject({
    vias,
    warnings,
  });
});

test('parts, track widths and the resolution are read', async () => {
  const { parts, classes, resolution } = (await readTexts(adding(HV, '(rule (width 900))'))).boardFile.board;
  expect(parts[2]).toMatchObject({ reference: 'X1', footprint: 'other', layer: 1, pads: [2] });
  expect([classes.map(({ trackWidth }) => trackWidth), resolution]).toEqual([[250_000, 900_000, 250_000], 100]);
});

const fixed = caseTexts('specctra-fix-in-session');
const sessionFor = async (texts) => {
  const { design, edits, vias } = await solveTexts(texts);
  return { vias, session: Buffer.from(writeBoard(design, edits)).toString() };
};
const lockedOf = async (texts) => {
  const { tracks, vias } = (await readTexts(texts)).boardFile.board;
  return { tracks: tracks.filter(({ locked }) => locked).length, vias: vias.map(({ locked }) => locked) };
};

test('a session leaves out fixed wiring, which comes back with its design', async () => {
  const { vias, session } = await sessionFor(fixed);
  expect(vias).toBe(1);
  expect(session).not.toMatch(/fix|-300000/);
  expect(await lockedOf({ ...fixed, 'b.ses': session })).toEqual({ tracks: 1, vias: [true] });
});

test("a session's copy of fixed wiring is locked, and left out if it is marked as fixed", async () => {
  const { session } = await sessionFor(fixed);
  const withCopy = (type) => ({
    ...fixed,
    'b.ses': session.replace('(net SIG', `$& (wire (path F.Cu 2500 100000 -300000 100000 -200000) ${type})`),
  });
  expect(await lockedOf(withCopy(''))).toEqual({ tracks: 1, vias: [true] });
  expect((await sessionFor(withCopy('(type fix)'))).session).toBe(session);
});

test('the empty session of a design whose wiring is all fixed reads back', async () => {
  const texts = { 'b.dsn': fixed['b.dsn'].replaceAll('(type route)', '(type fix)') };
  const { session } = await sessionFor(texts);
  expect(await lockedOf({ ...texts, 'b.ses': session })).toEqual({ tracks: 4, vias: [true, true, true] });
});

test.each([
  [1000, 1],
  [1, 2],
])('a new via keeps a margin for rounding to 1/%i mm', async (steps, vias) => {
  // One via can take the place of two only between the pad and the fork, which leave it less than a millimetre to spare.
  const fork = `(pcb own (resolution mm ${steps}) (unit mm)
    (structure (layer Top) (layer Bottom) (boundary (rect pcb -9 -9 19 9)) (via hole) (rule (clearance 0.2))
      (via_keepout (rect signal 3 -9 19 9)))
    (placement (component land (place A 0 0 back 0) (place B 9 4 front 0) (place C 9 -4 front 0)))
    (library (image land (pin sq 1 0 0)) (padstack sq (shape (rect Top -0.5 -0.5 0.5 0.5)))
      (padstack hole (shape (circle signal 1))))
    (network (net N (pins A-1 B-1 C-1)))
    (wiring (wire (path Bottom 1 0 0 5 0) (net N)) (wire (path Bottom 1 5 4 5 0 5 -4) (net N))
      (wire (path Top 1 5 4 9 4) (net N)) (wire (path Top 1 5 -4 9 -4) (net N)) (via hole 5 4 5 -4 (net N))))`;
  expect((await solveTexts({ 'x.dsn': fork })).vias).toBe(vias);
});
