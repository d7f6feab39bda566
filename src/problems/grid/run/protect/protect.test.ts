import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { caseFiles } from '../../../../../test/support/chip-cases.ts';
import { textFile } from '../../../../../test/support/ispd-text.ts';
import { WarmStart } from '../../../../core/algorithm/warm-start.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { Random } from '../../../../core/random.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { timedChipFiles } from '../../../../examples/timed/timed-chip.ts';
import { assign } from '../../../../run/assign.ts';
import { check } from '../../../../run/check.ts';
import { checkSaved } from '../../../../run/check-saved.ts';
import { read } from '../../../../run/read.ts';
import { refusals } from '../../../../run/rules.ts';
import { saveResult } from '../../../../run/saved-result.ts';
import { write } from '../../../../run/write.ts';
import { gridMaps } from '../../check/demand.ts';
import { ProtectionChecker } from '../../check/protections.ts';
import { problem } from '../../index.ts';
import { CLOCK } from '../../model/chip/protected.ts';
import { routeOf } from '../../model/route-of.ts';
import { forEachCrossing } from '../../model/set-aside.ts';
import { baselineOf } from './baseline.ts';
import { layersAround } from './restack.ts';
import { Restorer } from './restorer.ts';

const readCase = (name, edits) => read(caseFiles(name, edits));
const run = (design, settings = {}, more = {}) => assign(design, { settings, threads: 1, ...more });
const BARE = { protect: false };

/** Counted from 1. */
function layersOf({ grid }, { route }, net) {
  const layers = new Set();
  forEachCrossing(grid, route, net, (_, layer) => layers.add(layer + 1));
  return [...layers].sort();
}

/** What the checker says of a result of the bare problem, once the protections are on. */
async function faultsOfBare(design) {
  const bare = await run(design, BARE);
  const { report } = await checkSaved(design, saveResult(bare, problem.store(bare), {}), { protect: true });
  return report.faults.map(({ message }) => message);
}

describe('nets that stay', () => {
  const undeclared = (text) => text.replace('+ USE CLOCK', '');

  test.each([
    ['USE CLOCK on the net', {}],
    ['USE CLOCK on a pin', { def: undeclared, lef: (text) => text.replace('INPUT ;', 'INPUT ; USE CLOCK ;') }],
    [
      'a pin’s name',
      {
        def: (text) => undeclared(text).replace('b0 A', 'b0 CK'),
        lef: (text) => text.replace(/(PIN|END) A\b/g, '$1 CK'),
      },
    ],
  ])('a clock by %s stays on its layer', async (_, edits) => {
    const design = await readCase('clock-pushed-down', edits);
    const result = await run(design);

    expect(layersOf(design, result, 0)).toEqual([5]);
    expect(result.report).toMatchObject({ legal: true, nothingCanMove: true });
    expect(result.report.leftAlone).toEqual([{ reason: 'clock', nets: ['n0'] }]);
    expect(await faultsOfBare(design)).toEqual(['Net n0 carries a clock, but is not as it was in the input.']);
  });

  test('a clock is followed from its SDC through gates, from a clock pin through buffers, and not into data', async () => {
    const pin = (name, direction, more = '') => `pin (${name}) { direction : ${direction}; ${more} }`;
    const arc = (from, type = 'combinational') =>
      `timing () { related_pin : "${from}"; timing_type : ${type}; cell_rise (scalar) { values ("1"); } rise_transition (scalar) { values ("1"); } }`;
    const cells = { BUF: ['A'], AND: ['A', 'B'], REG: ['T', 'D'] };
    const arcsOf = (name) =>
      name === 'REG' ? arc('T', 'rising_edge') : cells[name].map((from) => arc(from)).join(' ');
    const macro = (name) =>
      `MACRO ${name} SIZE 1 BY 1 ; ${cells[name].map((own) => `PIN ${own} DIRECTION INPUT ; END ${own}`).join(' ')} PIN Z DIRECTION OUTPUT ; END Z END ${name}\n`;
    const instances = { g: 'AND', b: 'BUF', r: 'REG', d: 'BUF', s: 'REG', x: 'AND' };
    const nets = {
      root: '( PIN p ) ( g A )',
      gated: '( g Z ) ( b A )',
      leaf: '( b Z ) ( r T )',
      divided: '( r Z ) ( d A ) ( x A )',
      slow: '( d Z ) ( s T )',
      enable: '( s Z ) ( g B ) ( x B )',
      data: '( x Z ) ( s D ) ( r D )',
    };
    const components = Object.entries(instances).map(
      ([name, cell], i) => `- ${name} ${cell} + PLACED ( ${9000 * i} 0 ) N ;`,
    );
    const design = await read([
      ...caseFiles('antenna-port-is-no-diode', {
        guide: null,
        lef: (text) => text.replace(/MACRO[\s\S]*END BUF/, Object.keys(cells).map(macro).join('')),
        def: (text) =>
          text.replace(/COMPONENTS 1 ;\n.*/, `COMPONENTS 6 ;\n${components.join('\n')}`).replace(
            /NETS 1 ;\n.*/,
            `NETS 7 ;\n${Object.entries(nets)
              .map(([name, pins]) => `- ${name} ${pins} ;`)
              .join('\n')}`,
          ),
      }),
      { name: 't.sdc', bytes: Buffer.from('create_clock -name c -period 10 [get_ports p]\n') },
      {
        name: 't.lib',
        bytes: Buffer.from(
          `library (l) { capacitive_load_unit (1, ff); ${Object.keys(cells)
            .map(
              (name) =>
                `cell (${name}) { ${cells[name].map((own) => pin(own, 'input')).join(' ')} ${pin('Z', 'output', arcsOf(name))} }`,
            )
            .join('\n')} }\n`,
        ),
      },
    ]);

    const clocks = design.nets.names.filter((_, net) => design.chip.protectedParts.roles[net] === CLOCK);
    expect(clocks).toEqual(['root', 'gated', 'leaf', 'divided', 'slow']);
  });

  test.each([
    ['a lock', { locks: 'n0@3' }],
    ['the layer range', { 'max-layer': 4 }],
    ['a blockage', { blockages: '10,1@5' }],
  ])('%s goes before the protection of a clock', async (_, rules) => {
    const design = await readCase('clock-pushed-down');
    const result = await run(design, rules);

    expect([layersOf(design, result, 0), result.report.legal]).toEqual([[3], true]);
  });

  test('a clock that has yet to be routed gets the flow’s layers for clocks', async () => {
    const script = { name: 'fastroute.tcl', bytes: Buffer.from('set_routing_layers -signal m2-m6 -clock m4-m6\n') };
    const design = await read([...caseFiles('clock-pushed-down', { guide: null }), script]);

    expect([layersOf(design, await run(design), 0), layersOf(design, await run(design, BARE), 0)]).toEqual([[5], [3]]);
  });

  test.each([
    ['FIXED', 'auto', {}],
    ['COVER', 'auto', { def: (text) => text.replace('+ FIXED', '+ COVER') }],
    ['FIXED', 'nctu-gr-2d', {}],
    ['unrouted neighbours’ FIXED', 'auto', { guide: null }],
  ])('%s wiring stays under %s', async (_, algorithm, edits) => {
    const design = await readCase('fixed-wire-moved', edits);
    const result = await run(design, {}, { algorithm });

    expect([0, 1].map((net) => layersOf(design, result, net))).toEqual([[5], [3]]);
    expect(result.report.legal).toBe(true);
  });

  test('fixed wiring takes its track even where its net has a guide elsewhere', async () => {
    const guide = (text) => text + text.slice(0, text.indexOf('n2')).replace('n1', 'n0');
    const { grid, chip } = await readCase('fixed-wire-moved', { guide });
    const tracksOn = (layer) => chip.resources.freeTracks[layer][grid.cols + 4];

    expect([tracksOn(2), tracksOn(4)]).toEqual([10, 9]);
  });
});

describe('antennas', () => {
  test('a jumper stays', async () => {
    const design = await readCase('antenna-jumper-removed');
    const result = await run(design);

    expect(layersOf(design, result, 0)).toContain(5);
    expect((await checkSaved(design, saveResult(result, problem.store(result), {}))).report.leftAlone).toEqual([
      { reason: 'antenna', nets: ['n0'] },
    ]);
    expect([result.report.before.antennaViolations, result.report.after.antennaViolations]).toEqual([0, 0]);
    expect((await faultsOfBare(design))[0]).toMatch(
      /gate in GCell \(39, 3\) to 390% of the antenna limit of m3, from 10%/,
    );
  });

  test('a jumper that no gate needs goes', async () => {
    const design = await readCase('antenna-jumper-removed', {
      lef: (text) => text.replace('GATEAREA 0.02', 'GATEAREA 0.2'),
    });

    expect(layersOf(design, await run(design), 0)).not.toContain(5);
  });

  test.each([
    ['', {}, 1],
    ['', { 'antenna-from-lef': true }, 1],
    ['', BARE, undefined],
    ['', { 'antenna-limit': 5 }, 0],
    ['+ ANTENNAPINDIFFAREA 0.1', {}, 0],
    ['+ ANTENNAPINDIFFAREA 0.1 LAYER m4', {}, 1],
  ])('a port with "%s" under %j leaves %s violations', async (option, rules, expected) => {
    const design = await readCase('antenna-port-is-no-diode', {
      def: (text) => text.replace('+ PORT', `${option} + PORT`),
    });

    expect(check(design, rules).report.after.antennaViolations).toBe(expected);
  });

  test('a run’s warning of them comes before the reader’s remarks', async () => {
    const { warnings } = (await run(await readCase('antenna-port-is-no-diode'))).report;

    expect(warnings.slice(-3)).toEqual([
      expect.stringMatching(/exceeds the LEF’s antenna ratios/),
      expect.stringMatching(/no Liberty file/),
      expect.stringMatching(/layer RC/),
    ]);
  });
});

describe('room', () => {
  const netsOn = (design, result, layer) =>
    design.nets.names.filter((_, net) => layersOf(design, result, net).includes(layer)).length;

  test.each([
    ['the DEF', {}],
    [
      'the LEF',
      {
        def: (text) => text.replace(/NONDEFAULTRULES 1[\s\S]*END NONDEFAULTRULES/, ''),
        lef: (text) =>
          text.replace(
            'MACRO',
            'NONDEFAULTRULE wide LAYER m3 WIDTH 0.3 ; SPACING 0.3 ; END m3 LAYER m5 WIDTH 0.3 ; SPACING 0.3 ; END m5 END wide\nMACRO',
          ),
      },
    ],
  ])('a non-default rule of %s takes three tracks where it says so', async (_, edits) => {
    const design = await readCase('ndr-one-track', edits);
    const result = await run(design);

    expect([3, 5].map((layer) => netsOn(design, result, layer))).toEqual([3, 3]);
    expect(result.report.after.totalOverflow).toBe(0);
    expect((await run(design, { locks: 'n*@3' })).report.after.maxOverflow).toBe(6 * 3 - 10);
  });

  test.each([
    ['SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 1.0 0.8 ;', 2],
    ['SPACINGTABLE PARALLELRUNLENGTH 0 30 WIDTH 0 0.1 0.1 WIDTH 1.0 0.1 0.8 ;', 6],
    ['SPACINGTABLE TWOWIDTHS WIDTH 0 0.1 0.8 WIDTH 1.0 0.8 0.9 ;', 2],
    ['SPACING 0.1 ; SPACING 0.8 RANGE 1 10 ;', 2],
  ])('under %s, %i nets pass between two straps', async (rule, expected) => {
    const design = await readCase('wide-metal-spacing', { lef: (text) => text.replace(/SPACINGTABLE[^;]*;/, rule) });

    expect(netsOn(design, await run(design, BARE), 3)).toBe(expected);
    expect(netsOn(design, await run(design), 3)).toBeLessThanOrEqual(expected);
  });

  test.each([
    ['its guides', {}, {}],
    ['no guides', { guide: null }, {}],
    ['every layer asked for', {}, { ...BARE, 'min-layer': 1 }],
  ])('no guide lies on the backside, with %s', async (_, edits, rules) => {
    const design = await readCase('lef-backside', edits);
    const guide = Buffer.from(write(design, await run(design, rules))).toString();

    expect(guide).toMatch(/ M2$/m);
    expect(guide).not.toMatch(/BM/);
  });

  const BLOCKAGE = '- LAYER m4 RECT ( 4000 0 ) ( 26000 6000 ) ;';
  const beforeNets = (section) => (text) => text.replace(BLOCKAGE, '').replace('NETS 1', `${section}\nNETS 1`);
  const slices = Array.from({ length: 44 }, (_, i) => `RECT ( ${4000 + 500 * i} 0 ) ( ${4400 + 500 * i} 6000 )`);

  test.each([
    ['a blockage', {}],
    ['a blockage in slices', { def: (text) => text.replace(BLOCKAGE, `- LAYER m4 ${slices.join(' ')} ;`) }],
    [
      'a strap',
      { def: beforeNets('SPECIALNETS 1 ;\n- VDD + ROUTED m4 22000 ( 15000 0 ) ( * 6000 ) ;\nEND SPECIALNETS') },
    ],
    [
      'a macro',
      {
        def: (text) => text.replace(BLOCKAGE, '').replace('- a0', '- ram RAM + FIXED ( 4000 0 ) N ;\n- a0'),
        lef: (text) =>
          text.replace(
            'MACRO',
            'MACRO RAM CLASS BLOCK ; SIZE 22 BY 6 ; OBS LAYER m4 ; RECT 0 0 22 6 ; END END RAM\nMACRO',
          ),
      },
    ],
    ['a blockage, on a route that is new', { guide: null }],
  ])('no via stack passes through %s', async (_, edits) => {
    const design = await readCase('via-through-blockage', edits);
    const { route, report } = await run(design);
    const { vias } = gridMaps(design.grid, design.nets, route);
    const { cols, layers } = design.grid;
    const columns = [...vias.keys()]
      .filter((point) => vias[point] && point % layers === 3)
      .map((point) => Math.floor(point / layers) % cols);

    expect(columns.filter((column) => column >= 2 && column < 13)).toEqual([]);
    expect([columns.length, report.legal, report.after.totalOverflow]).toEqual([2, true, 0]);
  });

  test('the checker finds a via stack in a blockage', async () => {
    const guide = (text) =>
      text
        .replace('0 2000 4000 4000 m3', '0 2000 12000 4000 m3')
        .replace('2000 2000 4000 4000 m4', '10000 2000 12000 4000 m4')
        .replace('2000 2000 30000', '10000 2000 30000');
    const [design, { route }] = await Promise.all(
      [{}, { guide }].map((edits) => readCase('via-through-blockage', edits)),
    );

    expect(problem.measure(design, { kind: 'grid', route }, {}).findings.faults).toMatchObject([
      { kind: 'via', x: 5, y: 1 },
    ]);
  });

  test('the layers around barred points are the cheapest that brute force finds', () => {
    const LAYERS = 4;
    const NODES = 5;
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const random = new Random(seed);
        const some = (length, make) => Array.from({ length }, (_, i) => make(i));
        const parent = some(NODES, (node) => (node === 0 ? -1 : random.between(0, node - 1)));
        const pins = some(NODES, (node) =>
          node === 0 || !parent.includes(node) ? random.between(0, LAYERS - 1) : null,
        );
        const barred = some(NODES * LAYERS, () => random.between(0, 5) === 0);
        const prices = some(NODES * LAYERS, () => random.between(0, 3));
        const costOf = (layers) =>
          parent.reduce((sum, _, node) => {
            const joined = [
              pins[node] ?? [],
              layers.filter((_, own) => own > 0 && (own === node || parent[own] === node)),
            ].flat();
            const [low, high] = [Math.min(...joined), Math.max(...joined)];
            if (high > low && barred.slice(node * LAYERS + low, node * LAYERS + high + 1).includes(true))
              return Infinity;
            return sum + high - low + (node > 0 ? prices[node * LAYERS + layers[node]] : 0);
          }, 0);
        const least = Math.min(
          ...some(LAYERS ** (NODES - 1), (code) => costOf(some(NODES, (node) => ((4 * code) >> (2 * node)) & 3))),
        );
        const trees = {
          firstNode: [0, NODES],
          parent,
          tile: [...parent.keys()],
          pinLow: pins.map((pin) => pin ?? NO_LAYER),
          pinHigh: pins.map((pin) => pin ?? 0),
        };
        const layers = [];
        const isFound = layersAround(
          trees,
          0,
          LAYERS,
          (node, layer) => prices[node * LAYERS + layer],
          (point) => barred[point],
          layers,
        );

        expect(isFound ? costOf(layers) : Infinity).toBe(least);
      }),
      { numRuns: 60 },
    );
  });
});

describe('slack, on the synthetic timed chip', async () => {
  const design = await read(timedChipFiles());
  const SLACKS = ['worstSlackPs', 'tnsPs', 'worstHoldSlackPs'];
  const lostBy = ({ before, after }) => SLACKS.filter((key) => after[key] < before[key]);
  const bare = await run(design, BARE);

  test('the bare problem loses slack, and the checker says so', async () => {
    expect(lostBy(bare.report)).toContain('tnsPs');
    expect((await faultsOfBare(design)).join()).toMatch(/TNS falls from -[\d.]+ to -[\d.]+ ps/);
  });

  test('the default loses none, keeps most of what can be saved, and claims no more than it proved', async () => {
    const { report } = await run(design);
    const { before, after, lowerBound } = report;

    expect([lostBy(report), report.legal, report.status]).toEqual([[], true, 'feasible']);
    expect((before.vias - after.vias) / (before.vias - lowerBound)).toBeGreaterThan(0.7);
  });

  const methods = Object.entries(refusals(design)).flatMap(([id, refusal]) =>
    refusal || /sdp|ilp/.test(id) ? [] : id,
  );

  test.each(methods)('%s keeps the protections', async (algorithm) => {
    const { report } = await run(design, {}, { algorithm });

    expect([lostBy(report), report.faults]).toEqual([[], []]);
  });

  test.each([
    [{ objective: 'delay', effort: 'fast' }],
    [{ objective: 'slack', effort: 'fast', 'wide-wires': true, coupling: true }],
    [{ 'derate-2': 0.5, 'derate-3': 0.5 }],
  ])('auto keeps them under %j', async (settings) => {
    const { report } = await run(design, settings);

    expect([lostBy(report), report.faults]).toEqual([[], []]);
    expect(report.after.totalOverflow).toBeLessThanOrEqual(report.before.totalOverflow);
  });

  test('faster wires cost hold slack, unless it is protected', async () => {
    const onlyHold = await read([...timedChipFiles(), textFile('hold.sdc', 'set_false_path -setup -to [all_clocks]')]);
    const fastest = { objective: 'delay', effort: 'fast' };
    const [free, guarded] = [await run(onlyHold, { ...fastest, ...BARE }), await run(onlyHold, fastest)];

    expect([lostBy(free.report), lostBy(guarded.report), guarded.report.faults]).toEqual([
      ['worstHoldSlackPs'],
      [],
      [],
    ]);
    expect(guarded.report.after.totalDelay).toBeLessThan(guarded.report.before.totalDelay);
  });

  test('hold is kept where the fastest wires would lose it', async () => {
    const settings = { objective: 'delay', 'timing-weight': 1, effort: 'fast' };
    const [{ report }, unprotected] = [await run(design, settings), await run(design, { ...settings, ...BARE })];

    expect([lostBy(unprotected.report), lostBy(report), report.legal]).toEqual([['worstHoldSlackPs'], [], true]);
    expect(report.after.totalDelay).toBeLessThan(report.before.totalDelay);
  });

  test('no more pins exceed their max_transition', async () => {
    const sdc = 'set_false_path -to [all_clocks]\nset_max_transition 30 [current_design]';
    const onlySlews = await read([...timedChipFiles(), textFile('slew.sdc', sdc)]);
    const { before, after, faults } = (await run(onlySlews)).report;

    expect((await faultsOfBare(onlySlews)).join()).toMatch(/Slew violations rise from \d/);
    expect([after.slewViolations <= before.slewViolations, faults]).toEqual([true, []]);
    expect(after.vias).toBeLessThan(before.vias);
  });

  test('slack that a rule costs is no fault, and is named', async () => {
    const { report } = await run(design, { 'max-layer': 3 });

    expect([report.legal, report.after.wrongWayWires]).toEqual([true, 0]);
    expect(report.warnings.join()).toMatch(/TNS falls .* because of nets that the rules move/);
  });

  test('steps and a warm start change nothing, and the steps end at the result', async () => {
    const [plain, recorded, warm] = [
      await run(design),
      await run(design, {}, { record: {} }),
      await run(design, {}, { warm: new WarmStart() }),
    ];
    const layers = layersAfter(recorded.trace, recorded.trace.steps.length);
    const free = routeOf({ grid: design.grid, trees: recorded.trees }, layers);
    const net = (route, index) => route.from.subarray(route.firstSegment[index], route.firstSegment[index + 1]);
    const differing = design.nets.names.filter(
      (_, index) =>
        net(free, index).length > 0 &&
        `${layersOf(design, { route: free }, index)}` !== `${layersOf(design, plain, index)}`,
    );

    expect([recorded.route, warm.route]).toEqual([plain.route, plain.route]);
    expect(differing).toEqual([]);
  });

  test('whichever nets go back, no slot is fuller than its capacity, the input or the result allow', async () => {
    const derated = await run(design, { ...BARE, 'derate-2': 0.3, 'derate-3': 0.3 });
    const ruled = { ...design, grid: derated.grid };
    const baseline = baselineOf(ruled, {});
    const usageOf = (route) => gridMaps(ruled.grid, design.nets, route).usage;
    const [given, solved] = [design.route, derated.route].map(usageOf);
    const restorer = new Restorer(
      ruled,
      baseline,
      new ProtectionChecker(ruled.grid, design.nets, design.chip, baseline),
      derated.route,
    );

    restorer.restore([...restorer.isChanged.keys()].filter((net) => restorer.isChanged[net] && net % 5 === 0));

    expect(restorer.evicted.length).toBeGreaterThan(0);
    expect(restorer.isChanged).toContain(1);
    expect(
      usageOf(restorer.route).filter(
        (used, slot) => used > Math.max(ruled.grid.capacity[slot], given[slot], solved[slot]),
      ),
    ).toHaveLength(0);
  });

  test('a result that was stored before there were protections opens as it was, and says so', async () => {
    const saved = saveResult(bare, problem.store(bare), {});
    const { protect: _, ...settings } = saved.settings;
    const { report } = await checkSaved(design, { ...saved, settings });

    expect(report).toMatchObject({ legal: true, status: 'optimal', after: bare.report.after });
    expect(report.warnings.join()).toContain('made without protections');
  });
});
