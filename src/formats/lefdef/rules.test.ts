import { describe, expect, test } from 'vitest';
import { caseFiles } from '../../../test/support/chip-cases.ts';
import { filesOf } from '../../../test/support/chip-text.ts';
import { AntennaNetwork } from '../../problems/grid/model/chip/antenna-network.ts';
import { AntennaScreen, leastGateOf } from '../../problems/grid/model/chip/antenna-screen.ts';
import { scaledRules, spacingBetween } from '../../problems/grid/model/chip/design-rules.ts';
import { assign } from '../../run/assign.ts';
import { read } from '../../run/read.ts';
import { write } from '../../run/write.ts';
import { readLibrary } from './read-lef.ts';

function libraryWith({ m1 = '', v1 = '', m2 = m1, rest = '' }) {
  const metal = (name, rules) =>
    `LAYER ${name} TYPE ROUTING ; PITCH 1 ; WIDTH 0.1 ; THICKNESS 0.5 ; ${rules} END ${name}\n`;
  return readLibrary(
    filesOf({ 't.lef': `${metal('m1', m1)}LAYER v1 TYPE CUT ; ${v1} END v1\n${metal('m2', m2)}${rest}` }),
  );
}

describe('spacing', () => {
  const RUNS = 'SPACINGTABLE PARALLELRUNLENGTH 0 1 WIDTH 0 0.1 0.1 WIDTH 0.29 0.2 0.3 WIDTH 2 0.2 0.9 ;';
  const TWO = 'SPACINGTABLE TWOWIDTHS WIDTH 0 0.1 0.2 0.5 WIDTH 1 0.2 0.3 0.5 WIDTH 2 PRL 3 0.5 0.5 0.7 ;';
  const RANGES = 'SPACING 0.1 ; SPACING 0.4 RANGE 1 2 ; SPACING 0.6 RANGE 3 9 RANGE 0.5 1 ;';

  test.each([
    [RUNS, [100, 290, 5000], 100],
    [RUNS, [100, 291, 1000], 200],
    [RUNS, [291, 100, 1001], 300],
    [RUNS, [100, 3000, -50], 200],
    [RUNS, [100, 3000, 2000], 900],
    [TWO, [100, 100, -10], 100],
    [TWO, [1500, 100, 0], 200],
    [TWO, [1500, 1500, 0], 300],
    [TWO, [2500, 100, 3000], 200],
    [TWO, [2500, 2500, 3001], 700],
    [RANGES, [999, 100, 0], 100],
    [RANGES, [100, 1000, 0], 400],
    [RANGES, [2000, 100, 0], 400],
    [RANGES, [3000, 100, 0], 100],
    [RANGES, [500, 3000, 0], 600],
  ])('%s asks of the widths and run %j a space of %i', (m1, shapes, expected) => {
    expect(spacingBetween(scaledRules(libraryWith({ m1 }).layers[0].rules, 1000), ...shapes)).toBe(expected);
  });

  test('a table of two widths gives the least spacing', async () => {
    const [lef] = caseFiles('lef-spacing-twowidths', { def: null });

    expect(readLibrary([lef]).layers.map(({ spacing }) => spacing)).toEqual(Array(5).fill(0.1));
  });

  test('a row of the wrong length is refused with its line', () => {
    expect(() => libraryWith({ m1: '\nSPACINGTABLE PARALLELRUNLENGTH 0 1 WIDTH 0 0.1 ;' })).toThrow(
      /t\.lef:2: Each row/,
    );
  });

  test('area, ends of lines, cuts and enclosures are read, and other rules are named', () => {
    const { layers, vias } = libraryWith({
      m1: 'AREA 0.02 ; SPACING 0.2 ENDOFLINE 0.15 WITHIN 0.03 PARALLELEDGE 0.1 WITHIN 0.12 TWOEDGES ; MINSTEP 0.1 ; PROPERTY LEF58_AREA "AREA 1 ;" ;',
      v1: 'SPACING 0.1 ; SPACING 0.3 CENTERTOCENTER ADJACENTCUTS 3 WITHIN 0.35 ; ENCLOSURE BELOW 0 0.04 ; ENCLOSURE 0.05 0.05 WIDTH 1 ;',
      rest: 'VIA v VIARULE r ; CUTSIZE 2 2 ; LAYERS m1 v1 m2 ; CUTSPACING 4 4 ; ENCLOSURE 0 0 0 0 ; ROWCOL 1 2 ; END v',
    });
    const wide = { overhangs: [50, 50], width: 1000 };

    expect(scaledRules(layers[0].rules, 1000)).toEqual({
      spacings: [],
      area: 20_000,
      endsOfLine: [{ spacing: 200, width: 150, within: 30, parallel: { spacing: 100, within: 120, bothSides: true } }],
      cutSpacings: [
        { spacing: 100, isCentreToCentre: false },
        { spacing: 300, isCentreToCentre: true, adjacent: { cuts: 3, within: 350 } },
      ],
      enclosures: { below: [{ overhangs: [0, 40], width: 0 }, wide], above: [wide] },
      unread: ['MINSTEP', 'LEF58_AREA'],
    });
    expect(vias.get('v').cuts).toEqual(
      [-4, 2].map((left) => ({ layer: 0, left, right: left + 2, bottom: -1, top: 1 })),
    );
  });
});

describe('antenna ratios', () => {
  /** A gate of 2 has 40 of m1 with a perimeter of 400, a cut of 6 and 80 of m2, which reaches the other pin. */
  function shareOf(rules, other = '', gate = 'ANTENNAGATEAREA 2 ;') {
    const { stages, cells } = libraryWith({
      m2: '',
      ...rules,
      rest: `MACRO c PIN A ${gate} END A PIN Z ${other} END Z END c`,
    });
    const network = new AntennaNetwork(stages);
    network.addPin(0, 0, cells.get('c')().pins.get('A').antenna);
    network.addPin(3, 1, cells.get('c')().pins.get('Z').antenna);
    network.addMetal(0, 0, 1, 40, 400);
    network.addMetal(1, 1, 2, 6, 0);
    network.addMetal(2, 2, 3, 80, 0);
    const { share } = network.ratios()[0];

    const screen = new AntennaScreen(stages);
    screen.addMetal(0, 40, 400);
    screen.addMetal(1, 6, 0);
    screen.addMetal(2, 80, 0);
    const gates = Array.from(cells.get('c')().pins.values(), ({ antenna }) => leastGateOf(antenna));
    return { share, isCleared: screen.clears(Math.min(...gates)) };
  }
  const DIODE = 'ANTENNADIFFAREA 1 ;';
  const TABLE = 'ANTENNADIFFAREARATIO PWL ( ( 0 10 ) ( 0.5 20 ) ( 1.5 140 ) ) ;';

  test.each([
    [{ m1: 'ANTENNAAREARATIO 10 ;' }, DIODE, 20 / 10],
    [{ m1: 'ANTENNASIDEAREARATIO 25 ;' }, DIODE, 100 / 25],
    [{ m1: 'ANTENNASIDEAREARATIO 25 ; ANTENNASIDEAREAFACTOR 3 ;' }, '', 300 / 25],
    [{ m1: 'ANTENNAAREARATIO 10 ; ANTENNAAREAFACTOR 3 DIFFUSEONLY ;' }, '', 20 / 10],
    [{ v1: 'ANTENNAAREARATIO 2 ;' }, DIODE, 3 / 2],
    [{ m2: 'ANTENNAAREARATIO 10 ;' }, '', 40 / 10],
    [{ m2: 'ANTENNAAREARATIO 10 ;' }, DIODE, 0],
    [{ m2: 'ANTENNAAREARATIO 10 ;' }, 'ANTENNAGATEAREA 6 ;', 10 / 10],
    [{ m2: 'ANTENNAAREARATIO 10 ;' }, 'ANTENNAPARTIALMETALAREA 20 LAYER m2 ;', 50 / 10],
    [{ m2: TABLE }, '', 40 / 10],
    [{ m2: TABLE }, DIODE, 40 / 80],
    [{ m2: TABLE }, 'ANTENNADIFFAREA 9 ;', 40 / 140],
    [{ m2: 'ANTENNACUMAREARATIO 10 ;' }, '', (20 + 40) / 10],
    [{ v1: 'ANTENNACUMROUTINGPLUSCUT ;', m2: 'ANTENNACUMAREARATIO 10 ; ANTENNACUMROUTINGPLUSCUT ;' }, '', 63 / 10],
    [{ m2: 'ANTENNACUMDIFFAREARATIO 30 ;' }, DIODE, 60 / 30],
    [{ m2: 'ANTENNADIFFAREARATIO 10 ; ANTENNAGATEPLUSDIFF 2 ;' }, DIODE, 80 / 4 / 10],
    [{ m2: 'ANTENNADIFFAREARATIO 10 ; ANTENNAAREAMINUSDIFF 30 ;' }, DIODE, 50 / 2 / 10],
    [{ m2: 'ANTENNADIFFAREARATIO 10 ; ANTENNAAREADIFFREDUCEPWL ( ( 0 1 ) ( 2 0 ) ) ;' }, DIODE, 20 / 10],
    [{ m1: 'ANTENNAAREARATIO 10 ; ANTENNAMODEL OXIDE2 ; ANTENNAAREARATIO 1 ;' }, '', 20 / 10],
  ])('under %j, beside a pin with "%s", the gate has %d times its limit', (rules, other, expected) => {
    const { share, isCleared } = shareOf(rules, other);

    expect(share).toBeCloseTo(expected, 9);
    expect(isCleared).toBe(false);
  });

  test('a gate has the rules of its own oxide', () => {
    const m1 = 'ANTENNAAREARATIO 10 ; ANTENNAMODEL OXIDE2 ; ANTENNAAREARATIO 1 ;';

    expect(shareOf({ m1 }, '', 'ANTENNAMODEL OXIDE2 ; ANTENNAGATEAREA 2 ;').share).toBe(20);
  });

  test.each([
    ['ANTENNAAREARATIO', 40],
    ['ANTENNACUMAREARATIO', 63],
  ])('the screen clears a net whose whole metal is within %s', (rule, ratio) => {
    const isCleared = (limit) => shareOf({ m2: `${rule} ${limit} ;` }).isCleared;

    expect([ratio - 1, ratio + 1].map(isCleared)).toEqual([false, true]);
  });
});

describe('pins', () => {
  test('a port that only its + NET joins is a pin, and the guide still reaches it', async () => {
    const design = await read(caseFiles('def-port-only-in-pins'));
    const guide = Buffer.from(write(design, await assign(design, { threads: 1 }))).toString();

    expect(design.chip.circuit.pinNames).toEqual(['p', 'A', 'A']);
    expect(guide).toMatch(/^0 \d+ 3000 30000 M2$/m);
  });

  test.each([
    ['LEF', {}],
    [
      'DEF',
      {
        lef: (text) => text.replaceAll('<', '[').replaceAll('>', ']'),
        def: (text) => text.replaceAll('[', '{').replaceAll(']', '}'),
      },
    ],
  ])('a bus bit is found although the %s has other BUSBITCHARS', async (_, edits) => {
    const design = await read(caseFiles('lef-busbitchars', edits));

    expect(design.chip.circuit.pinNames).toEqual(['A[0]', 'A[0]']);
    expect((await assign(design, { threads: 1 })).report.legal).toBe(true);
  });
});
