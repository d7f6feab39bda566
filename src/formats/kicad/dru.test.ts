import { describe, expect, test } from 'vitest';
import { caseTexts, solveTexts } from '../../../test/support/board-cases.ts';
import { MM, readTexts } from '../../../test/support/board-text.ts';
import { pour } from '../../../test/support/boards.ts';
import { gapToPour, ruleBrokenBy, unknownRuleOn } from '../../problems/board/model/clearance.ts';
import { trackFeatures, viaFeature } from '../../problems/board/model/features.ts';

/** A net that is named like mains stays whatever the rules. */
const renamed = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, text.replaceAll('LIVE', 'FEED')]));

// FEED, of class HV, dives under y = 20 from x = 10 to 40. On the front it would pass 0.375 mm from the pads of TOUCH.
const mains = renamed(caseTexts('dru-high-voltage'));
const withRules = (rules, extra = '') => ({
  ...mains,
  'board.kicad_pcb': mains['board.kicad_pcb'].replace(/\)\s*$/, `${extra})`),
  'board.kicad_dru': `(version 1)\n${rules}`,
});
const boardWith = async (rules, extra) => (await readTexts(withRules(rules, extra))).boardFile.board;
const rule = (constraint, condition = '', more = '') =>
  `(rule r ${more} (condition "${condition}") (constraint ${constraint}))`;
const apart = (condition, more) => rule('clearance (min 1mm)', condition, more);
const area = (name, x1, x2, layers = '"F.Cu" "B.Cu"') =>
  `(zone (name "${name}") (layers ${layers}) (keepout (tracks allowed))
    (polygon (pts (xy ${x1} 15) (xy ${x2} 15) (xy ${x2} 25) (xy ${x1} 25))))`;

test.each(['dru-high-voltage', 'dru-outer-clearance'])(
  'both vias of %s stay, and go without its rules',
  async (name) => {
    const { 'board.kicad_dru': _, ...unruled } = renamed(caseTexts(name));
    expect(await solveTexts(caseTexts(name))).toMatchObject({ vias: 2, warnings: [] });
    expect((await solveTexts(unruled)).vias).toBe(0);
  },
);

describe('a rule keeps the vias just where it applies', () => {
  const near = area('near', 18, 32) + area('far', 46, 49) + area('back', 18, 32, '"B.Cu"');
  test.each([
    [apart("B.NetClass == 'hv'"), 2],
    [apart("A.NetClass == 'LV'"), 0],
    [apart("A.hasNetclass('HV') && !B.hasNetclass('HV')"), 2],
    [apart("A.NetName == 'T?U*' && B.Type == 'Track'"), 2],
    [apart("A.NetName == 'TOUCH' && A.Type == 'Via'"), 0],
    [apart("A.Pad_Type == 'Through-hole'"), 0],
    [apart("A.memberOfFootprint('P3') && B.Width < 10mil"), 2],
    [apart("A.memberOfFootprint('U*')"), 0],
    [apart("A.NetName == 'FEED' || A.NetName == 'x' && A.NetName == 'y'"), 0],
    [apart('', '(layer "F.Cu")'), 2],
    [apart('', '(layer B.Cu)'), 0],
    [apart('', '(layer inner)'), 0],
    [apart("L == 'B.Cu'"), 0],
    [apart("A.intersectsArea('near')"), 2],
    [apart("A.insideArea('far')"), 0],
    [apart("A.intersectsArea('back')"), 0],
    [rule('clearance (min 14.8mil)'), 2],
    [rule('clearance (min 0.1mm + (0.55mm / 2))'), 0],
    [apart('') + rule('clearance (min 0.3mm)', "A.NetClass == 'HV'"), 0],
    [rule('clearance (min 0.3mm)', "A.NetClass == 'HV'") + apart(''), 2],
    [apart('') + apart("A.NetClass == 'HV'", '(severity ignore)'), 0],
    [apart('', '(severity warning)'), 2],
    [rule('physical_clearance (min 1mm)', 'A.Net != B.Net'), 2],
    [rule('creepage (min 1mm)', "A.NetClass == 'HV'"), 2],
    [rule('creepage (min 0.3mm)', "A.NetClass == 'HV'"), 0],
    [rule('disallow track', "A.intersectsArea('near')", '(layer F.Cu)'), 2],
    [rule('disallow track', "A.Layer == 'F.Cu' && A.enclosedByArea('far')"), 0],
    [rule('disallow via footprint'), 0],
    [rule('track_width (min 0.5mm)', "A.NetClass == 'HV'", '(layer F.Cu)'), 2],
    [rule('track_width (max 0.2mm)', '', '(layer F.Cu)'), 2],
    [rule('track_width (min 0.2mm) (opt 0.5mm)', '', '(layer outer)'), 0],
    [rule(`assertion "A.Layer != 'F.Cu'"`, "A.intersectsArea('near')"), 2],
    [rule('via_count (max 2)'), 0],
    [rule('silk_clearance (min 9mm)', "A.memberOfGroup('g')") + rule('courtyard_clearance (min 9mm)'), 0],
  ])('%s', async (rules, vias) => {
    expect(await solveTexts(withRules(rules, near))).toMatchObject({ vias, warnings: [] });
  });
});

describe('a rule that cannot be interpreted is named, and holds back only what it may concern', () => {
  test.each([
    [apart("A.memberOfGroup('g')"), 2, 'depends on memberofgroup()'],
    [apart("A.memberOfGroup('g') && A.NetClass == 'LV'"), 0, 'depends on memberofgroup()'],
    [apart('') + rule('clearance (min 0.2mm)', 'A.Colour == 1'), 2, 'depends on colour'],
    [apart('', '(layer Typo)'), 2, 'depends on the layer Typo'],
    [rule('length (min 40mm)', "A.NetName == 'FEED'"), 2, 'has a constraint on length'],
    [rule('length (min 40mm)', "A.fromTo('P3-1', 'P4')"), 0, 'has a constraint on length'],
    [rule('skew (max 1mm)', "A.fromTo('P1-1', 'P2')"), 2, 'has a constraint on skew'],
    [rule('diff_pair_gap (min 1mm)'), 0, 'has a constraint on diff_pair_gap'],
    [rule('via_count (min 2)'), 2, 'has a least number of vias'],
    [rule('novelty (min 1)', "B.NetClass == 'HV'"), 2, 'has a constraint on novelty'],
    [rule('novelty (min 1)', "A.NetName == 'TOUCH'"), 2, 'has a constraint on novelty'],
    [rule('track_angle (min 90)', "A.NetName == 'TOUCH'"), 0, 'has a constraint on track_angle'],
    [rule('novelty (min 1)', "A.NetClass == 'LV' && B.NetClass == 'LV'"), 0, 'has a constraint on novelty'],
    [rule(`clearance (min \${GAP})`), 2, 'has a value for clearance'],
  ])('%s', async (rules, vias, words) => {
    const warnings = [expect.stringContaining(`board.kicad_dru:2: The rule "r" ${words}`)];
    expect(await solveTexts(withRules(rules))).toMatchObject({ vias, warnings });
  });

  test('it makes no fault of the input', async () => {
    const faults = async (condition) =>
      (await solveTexts(withRules(rule('clearance (min 12mm)', condition)))).report.before;
    expect((await faults("A.memberOfGroup('g')")).ruleViolations).toBe(0);
    expect((await faults('')).ruleViolations).toBeGreaterThan(0);
  });
});

test("a maker's rules, with comments and a condition of two lines, leave a sound board free", async () => {
  const rules = `# For two layers (1 oz)
    (rule "Drill #1" (constraint hole_size (min "0.3mm") (max 6.3mm))) # cheapest
    (rule ring (layer outer) (condition "A.isPlated()")
      # (constraint annular_width (min 9mm))
      (constraint annular_width (min 0.13mm)))
    (rule slot (condition "(A.Hole_Size_X != A.Hole_Size_Y)
      && !A.isPlated()") (constraint hole_size (min 1mm)))
    (rule castle (condition "A.Fabrication_Property == 'Castellated pad'") (constraint hole_size (min 0.6mm)))
    (rule holes (condition "A.Type == 'Via' && B.Type == 'Via' && A.Net != B.Net") (constraint hole_to_hole (min 0.5mm)))
    (rule npth (condition "A.Pad_Type == 'NPTH, mechanical' && B.Type == 'track'") (constraint hole_clearance (min 0.254mm)))
    (rule edge (condition "A.Type == 'track'") (constraint edge_clearance (min 0.3mm)))
    (rule text (layer "?.Silkscreen") (constraint text_height (min 1mm)))
    (rule trace (constraint track_width (min 5mil)) (constraint clearance (min 5mil)))`;
  const { design, ...result } = await solveTexts(withRules(rules));
  expect(result).toMatchObject({ vias: 0, warnings: [] });
  const { board } = design.boardFile;
  expect(ruleBrokenBy(board, viaFeature(board, board.vias[0], -1), 0)).toBeNull();
  expect(structuredClone(board.customRules)).toEqual(board.customRules);
});

test.each([
  [rule('via_diameter (min 0.9mm)'), 'r'],
  [rule('hole_size (max 0.3mm)', "A.Type == 'Via'"), 'r'],
  [rule('annular_width (min 0.21mm)'), 'r'],
  [rule('annular_width (min 0.2mm)'), null],
  [rule('disallow hole', "A.NetClass == 'HV'"), 'r'],
  [rule('disallow micro_via buried_via'), null],
  [rule('via_count (max 2)', "A.NetName == 'FEED'"), 'r'],
  [rule('physical_hole_clearance (min 1mm)', "B.Type == 'Footprint'"), 'r'],
  [rule('physical_hole_clearance (min 1mm)', "A.Type == 'Via' && B.Type == 'Pad'"), null],
])('a new via under %s', async (rules, broken) => {
  const board = await boardWith(rules);
  expect(ruleBrokenBy(board, viaFeature(board, board.vias[0], -1), 0)).toBe(broken);
});

test.each([
  ['0.1mm', 'r'],
  ['0.3mm', null],
])('a track is not cut where its part would lose a clearance of %s', async (gap, lock) => {
  const board = await boardWith(rule(`clearance (min ${gap})`, "A.intersectsArea('neck')"), area('neck', 8, 12));
  const locks = board.tracks.map((track, i) => unknownRuleOn(board, trackFeatures(board, track, i)[0]));
  expect(locks).toEqual([lock, lock, null, null]);
});

describe('pours', () => {
  const poured = pour(2, 'F', [15, 15], [35, 30]);
  const diveOf = (board) => trackFeatures(board, board.tracks[1], 1)[0];

  test.each([
    [apart("A.Type == 'Zone' && B.NetClass == 'HV'"), 1],
    [apart("A.Type == 'Pad'"), 0.3],
    [rule('clearance (min 0.2mm)'), 0.2],
  ])('%s sets the gap to a pour', async (rules, gap) => {
    const board = await boardWith(rules, poured);
    expect(gapToPour(board, board.zones[0], diveOf(board))).toBe(gap * MM);
  });

  test('rules on contacts become the settings of the pads', async () => {
    const rules = rule('zone_connection solid', "A.memberOfFootprint('P3')") + rule('thermal_relief_gap (min 1mm)');
    const { pads } = await boardWith(rules, poured);
    expect(pads.slice(2).map(({ contact, thermalGap }) => [contact, thermalGap])).toEqual([
      ['solid', MM],
      [undefined, MM],
    ]);
  });

  test.each([
    [rule('creepage (min 1mm)'), 'r'],
    [rule('min_resolved_spokes 4'), 'r'],
    [rule('min_resolved_spokes 1'), null],
    [rule('connection_width (min 1mm)'), 'r'],
    [rule('connection_width (min 0.2mm)'), null],
    [rule('zone_connection none', "A.memberOfSheet('/x')"), 'r'],
  ])('entering a pour under %s', async (rules, broken) => {
    const board = await boardWith(rules, poured);
    expect([0, 1].map((layer) => ruleBrokenBy(board, diveOf(board), layer))).toEqual([null, broken]);
  });
});

test.each([
  ['(rule r (constraint clearance (min 1mm))', ':2: The file is cut off, or lacks a ")"'],
  [
    `(rule q (constraint disallow via)\n${apart('')})`,
    ':2: The rule "q" lacks a ")": another begins inside it, on line 3.',
  ],
  [`${apart('')})`, ':2: Expected "(".'],
  [`\n${apart("A.Type = 'Via'")}`, ':3: Expected an operator in this (condition …), but found "=".'],
  [apart("(A.Type == 'Via'"), ':2: Expected ")" in this (condition …), but found its end.'],
  [apart("A.Type == 'Via"), ':2: Expected a value in this (condition …), but found a quote that is not closed.'],
  [rule('clearance (min 3)'), ':2: The length 3 lacks a unit'],
  [rule('clearance (min 3cm)'), ':2: Expected a number in mm, mil or in in this (min …), but found "3cm".'],
  [rule('clearance 3mm'), ':2: Expected (min …), (opt …) or (max …), but found "3mm".'],
  [apart('('.repeat(500)), ':2: Brackets are nested more than 100 deep.'],
  ['(rules)', ':2: Expected (rule …) or (version …)'],
])('fault %# is named', (rules, message) => expect(boardWith(rules)).rejects.toThrow(`board.kicad_dru${message}`));
