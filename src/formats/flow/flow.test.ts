import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { caseFiles } from '../../../test/support/chip-cases.ts';
import { cellsLef, defText, filesOf, guideText, readChip, techLef } from '../../../test/support/chip-text.ts';
import { assign } from '../../run/assign.ts';
import { check } from '../../run/check.ts';
import { projectOfFiles, withResult } from '../../run/project.ts';
import { read } from '../../run/read.ts';
import { loadInput, saveUsedFiles } from '../../run/saved-input.ts';
import { Makefiles } from './makefile.ts';

const folder = (name, texts) => ({
  name,
  bytes: zipSync(Object.fromEntries(filesOf(texts).map((file) => [file.name, file.bytes]))),
});

const liberty = (name, volts, cells) => `library (${name}) {
  capacitive_load_unit (1, ff); pulling_resistance_unit : "1kohm"; nom_voltage : ${volts}; nom_temperature : 25;
${cells.map((cell) => `  cell (${cell}) { pin (A) { direction : input; capacitance : ${volts}; } pin (Y) { direction : output; } }\n`).join('')}}`;

const CHIP = {
  components: ['a BUF + PLACED ( 1000 1000 ) N', 'b INV + PLACED ( 31000 21000 ) N'],
  ports: {},
  nets: ['clk_1 ( a Y ) ( b A )'],
};
const guide = guideText({ clk_1: ['0 0 0 0 m1', '0 0 0 0 m2', '0 0 3 0 m3', '3 0 3 2 m2', '3 2 3 2 m1'] });
const results = (more = {}) => folder('base', { '6_final.def': defText(CHIP), 'route.guide': guide, ...more });

const LIBRARIES = {
  'lef/tech.lef': techLef,
  'lef/cells.lef': cellsLef + cellsLef.replaceAll('BUF', 'INV'),
  'lib/buf_ff.lib': liberty('buf_ff', 1.2, ['BUF']),
  'lib/inv_ff.lib': liberty('inv_ff', 1.2, ['INV', 'X']),
  'lib/buf_tt.lib': liberty('buf_tt', 1, ['BUF', 'X', 'Y']),
  'lib/inv_tt.lib': liberty('inv_tt', 1, ['INV']),
};
const PLATFORM = {
  ...LIBRARIES,
  'lef/a_taller_tech.lef': techLef.replace('END LIBRARY', 'LAYER m6\n TYPE ROUTING ;\n PITCH 1 ;\n WIDTH 1 ;\nEND m6'),
  'config.mk': `export TECH_LEF = $(PLATFORM_DIR)/lef/tech.lef
export CORNER ?= BC  # the best case
BC_TAG = ff
TC_TAG = tt
export LIB_FILES = $(foreach cell,buf inv,\\
    $(PLATFORM_DIR)/lib/$(cell)_$($(CORNER)_TAG).lib)
export MIN_ROUTING_LAYER = m2
export MIN_CLK_ROUTING_LAYER ?= m3
export MAX_ROUTING_LAYER = m5
export FASTROUTE_TCL ?= $(PLATFORM_DIR)/fastroute.tcl
`,
  'fastroute.tcl': `set_global_routing_layer_adjustment m2-m3 0.5
set_global_routing_layer_adjustment m4-$::env(MAX_ROUTING_LAYER) 0.2
set_routing_layers -clock $::env(MIN_CLK_ROUTING_LAYER)-$::env(MAX_ROUTING_LAYER) \\
  -signal $::env(MIN_ROUTING_LAYER)-$::env(MAX_ROUTING_LAYER)
`,
  'setRC.tcl': `set_layer_rc -layer m2 -resistance 3e-3 -capacitance 0.08
if { $::env(CORNER) == "BC" } { set_layer_rc -via v2 -resistance 7e-3 }
set_wire_rc -signal -layer m3
`,
};
const orfs = (more = {}, ...others) => read([results(), folder('demo', { ...PLATFORM, ...more }), ...others]);
const design = (text, more = {}) => folder('top', { 'config.mk': `export DESIGN_NAME = top\n${text}`, ...more });
const voltsOf = ({ timerInputs }) => timerInputs.library.cells.map(({ pins }) => pins[0].capacitance[0]);
const tracksOf = ({ capacity }) => [capacity[0], capacity[6], capacity[2], capacity[8], capacity[4]];

describe('OpenROAD-flow-scripts', () => {
  test('a results folder and a platform folder set the layers, derates, RC and corner, and say from where', async () => {
    const chip = await orfs();
    const { report } = await check(chip);
    const { grid: bare } = await check(chip, {
      'min-layer': 1,
      ...Object.fromEntries([2, 3, 4, 5].map((n) => [`derate-${n}`, 0])),
    });

    expect(report.settings).toMatchObject({
      'min-layer': 2,
      'max-layer': 5,
      'derate-1': null,
      'derate-3': 0.5,
      'derate-5': 0.2,
    });
    expect(tracksOf(chip.grid).map((tracks, layer) => tracks / tracksOf(bare)[layer])).toEqual([0, 0.5, 0.5, 0.8, 0.8]);
    expect(chip.chip.resources.flow).toMatchObject({ lowestClockLayer: 2, highestClockLayer: 4 });
    expect([chip.chip.rc.ohmsPerMicron[1], chip.chip.rc.femtofaradsPerMicron[1], ...chip.chip.rc.viaOhms]).toEqual([
      3, 0.08, 1, 7, 3, 4,
    ]);
    expect(voltsOf(chip)).toEqual([1.2, 1.2]);
    expect(report.fromFlow.map(Object.values)).toEqual([
      ['Signal layers', 'from m2 up to m5', 'demo/fastroute.tcl:3; demo/config.mk:8, 9, 7'],
      ['Clock layers', 'from m3 up to m5', 'demo/fastroute.tcl:3; demo/config.mk:8, 9, 7'],
      ['Derate', '0.5 on m2 to m3', 'demo/fastroute.tcl:1'],
      ['Derate', '0.2 on m4 to m5', 'demo/fastroute.tcl:2; demo/config.mk:9'],
      ['RC', 'layer m2', 'demo/setRC.tcl'],
      ['Corner', 'BC; ff, 1.2 V, 25 °C; 2 files (buf_ff.lib, inv_ff.lib)', 'demo/config.mk:2'],
    ]);
    expect(report.warnings.at(-1)).toBe(
      'Left aside 3 files of no use here: a_taller_tech.lef, buf_tt.lib, inv_tt.lib.',
    );
  });

  test('a design’s config.mk overrides the platform’s, and may name a script of its own', async () => {
    const own = design(
      'export MAX_ROUTING_LAYER = m4\nexport CORNER = TC\nexport FASTROUTE_TCL = $(DESIGN_HOME)/$(DESIGN_NICKNAME)/fastroute.tcl',
      {
        'fastroute.tcl': 'set_global_routing_layer_adjustment m3 0.1\nset_global_routing_layer_adjustment * 0.3',
      },
    );
    const chip = await orfs({}, own);

    expect(chip.chip.resources).toMatchObject({ highestLayer: 3, flow: { derates: [0.3, 0.3, 0.1, 0.3, 0.3] } });
    expect([voltsOf(chip), chip.chip.rc.viaOhms[1]]).toEqual([[1, 1], 2]);
  });

  test('a stored project has the same settings', async () => {
    const inputs = [results(), folder('demo', PLATFORM), design('export MAX_ROUTING_LAYER = m4')];
    const chip = await read(inputs);
    const stored = await loadInput(await saveUsedFiles(inputs, chip));

    expect([stored.fromFlow, stored.chip.rc, stored.grid]).toEqual([chip.fromFlow, chip.chip.rc, chip.grid]);
  });

  test.each([
    ['another design’s settings', {}, 'export DESIGN_NAME = aes', /top\/config.mk was not used: it is for aes/],
    [
      'a script that is missing',
      {},
      'export FASTROUTE_TCL = $(DESIGN_DIR)/fastroute.tcl',
      /config.mk:2: The fastroute.tcl that FASTROUTE_TCL names is missing/,
    ],
    [
      'a shell command',
      {},
      'export MAX_ROUTING_LAYER = $(shell cat top)',
      /config.mk:2: MAX_ROUTING_LAYER is unknown: \$\(shell\) is never run/,
    ],
    ['a layer of another platform', {}, 'export MAX_ROUTING_LAYER = met5', /"met5" is no routing layer/],
    ['a range of one direction', {}, 'export MAX_ROUTING_LAYER = m2', /lack a direction/],
    [
      'a condition on the database',
      { 'fastroute.tcl': '\nif {[ord::db]} {\n set_routing_layers -signal m2-m3\n}' },
      '',
      /fastroute.tcl:2: "if" was ignored/,
    ],
    [
      'a share of 50',
      { 'fastroute.tcl': 'set_global_routing_layer_adjustment * 50' },
      '',
      /fastroute.tcl:1: A layer adjustment is no number from 0 to 1/,
    ],
    ['a script that is cut off', { 'setRC.tcl': 'set_layer_rc -layer {m2' }, '', /setRC.tcl:1: A "\{" is never closed/],
    [
      'RC in other units',
      { 'setRC.tcl': 'set_layer_rc -layer m2 -resistance 1e-7' },
      '',
      /layer m2 a value that is not above a hundredth/,
    ],
  ])('the chip opens despite %s, with a warning', async (_, platform, text, warning) => {
    expect((await orfs(platform, design(text))).warnings.join('\n')).toMatch(warning);
  });

  test('the constraints are those of the latest stage', async () => {
    const stages = Object.fromEntries(
      ['1_synth', '5_1_grt', '4_cts'].map((stage) => [`${stage}.sdc`, 'create_clock -name c -period 1']),
    );
    const { files } = await read([results(stages), folder('demo', PLATFORM)]);

    expect(files.used.filter((name) => name.endsWith('.sdc'))).toEqual(['base/5_1_grt.sdc']);
  });

  test.each([[{ '5_1_grt.odb': '' }], [{ '5_1_grt.odb': '', 'route.guide': guide }]])(
    'databases are refused with the commands that export them',
    async (texts) => {
      await expect(read([folder('base', texts)])).rejects.toThrow(/read_db .*write_def .*write_guides/);
    },
  );
});

describe('a makefile', () => {
  const valueIn = (text) => {
    const files = filesOf({ 'config.mk': text, 'more.mk': 'M = included' });
    const make = new Makefiles(files);
    make.read(files[0]);
    return make.get('X')?.value;
  };

  test.each([
    ['A = 1\nX = $(A)\nA = 2', '2'],
    ['A = 1\nX := $(A) $$\nA = 2', '1 $'],
    ['X ?= a\nX ?= b\nX += c', 'a c'],
    ['A = b\nifeq ($(A),a)\nX = 1\nelse ifneq "$(A)" "c"\nifdef B\nX = 2\nelse\nX = 3\nendif\nelse\nX = 4\nendif', '3'],
    ['$(foreach v,LVT RVT,$(eval X += $(strip $(patsubst %VT, %, $(v)))))', 'L R'],
    ['A = a.v b.v\nX = $(if $(filter a%,$(A)),$(A:.v=.lef),none)', 'a.lef b.lef'],
    ['include $(HOME)/more.mk\nX = $(M)', 'included'],
    ['define Y\nX = 1\nendef', undefined],
  ])('%j gives %j', (text, value) => {
    expect(valueIn(text)).toBe(value);
  });

  test.each([
    ['X = $(X)', /config.mk:1: A variable refers to itself/],
    [`X := ab\n${'X := $(X)$(X)\n'.repeat(40)}`, /expands too far/],
    ['\nifdef A\nX = 1', /config.mk:2: This conditional has no endif/],
    ['X = 1\nifeq ($(shell uname),Linux)\nelse\nX = 2\nendif', /config.mk:4: X is unknown/],
  ])('is refused where it cannot be known (%#)', (text, message) => {
    expect(() => valueIn(text)).toThrow(message);
  });
});

describe('OpenLane', () => {
  const run = (more) => read([results(more), folder('pdk', LIBRARIES)]);

  test('a resolved.json gives the layers, the derates, and the libraries and RC of the default corner', async () => {
    const chip = await run({
      'resolved.json': JSON.stringify({
        DESIGN_NAME: 'top',
        RT_MIN_LAYER: 'm2',
        RT_MAX_LAYER: 'm4',
        RT_CLOCK_MIN_LAYER: null,
        GRT_ADJUSTMENT: 0.3,
        GRT_LAYER_ADJUSTMENTS: [0.99, 0.6, 0, 0, 0],
        DEFAULT_CORNER: 'nom_ff',
        LIB: { '*_tt': ['/x/lib/buf_tt.lib', '/x/lib/inv_tt.lib'], '*_ff': ['/x/lib/buf_ff.lib', '/x/lib/inv_ff.lib'] },
        LAYERS_RC: { '*tt': { m3: { res: 1, cap: 1 } }, '*ff': { m3: { res: 2e-3, cap: 0.3 } } },
      }),
      '01-lint/config.json': JSON.stringify({ DESIGN_NAME: 'top', RT_MAX_LAYER: 'm5' }),
      '06-synthesis/abc.sdc': 'set_driving_cell BUF',
    });

    expect(chip.chip.resources).toMatchObject({
      lowestLayer: 1,
      highestLayer: 3,
      flow: { derates: [0.99, 0.6, 0.3, 0.3, 0.3] },
    });
    expect([voltsOf(chip), chip.chip.rc.ohmsPerMicron[2]]).toEqual([[1.2, 1.2], 2]);
  });

  test('a design’s settings go over the PDK’s script', async () => {
    const { chip } = await run({
      'design/config.json':
        '{"DESIGN_NAME": "top", "pdk::tech*": {"RT_MAX_LAYER": "m4"}, "pdk::gf180*": {"RT_MAX_LAYER": "m3"}}',
      'openlane/config.tcl': `set ::env(RT_MAX_LAYER) "m5"\nset ::env(GRT_LAYER_ADJUSTMENTS) "0.99,0.1,0"
        set ::env(LAYERS_RC) "m2 0.5 4e-3, m3 0.25 2e-3"`,
    });

    expect(chip.resources).toMatchObject({ highestLayer: 3, flow: { derates: [0.99, 0.1, null, null, null] } });
    expect([chip.rc.ohmsPerMicron[2], chip.rc.femtofaradsPerMicron[2]]).toEqual([2, 0.25]);
  });
});

describe('corners', () => {
  test('without a flow, the typical corner is timed', async () => {
    const chip = await read([results(), folder('pdk', LIBRARIES)]);

    expect(voltsOf(chip)).toEqual([1, 1]);
    expect(chip.warnings.join()).toMatch(/several corners.* Only tt, 1 V, 25 °C is timed/);
  });

  test('a library given by itself sets the corner, before the flow’s', async () => {
    expect(voltsOf(await orfs({}, ...filesOf({ 'mine.lib': LIBRARIES['lib/inv_tt.lib'] })))).toEqual([1, 1]);
  });

  test('a cell that the corner lacks is not taken from another', async () => {
    const chip = await orfs({ 'lib/inv_ff.lib': liberty('inv_ff', 1.2, ['X']) });

    expect(voltsOf(chip)).toEqual([1.2]);
    expect(chip.warnings.join()).toMatch(/No Liberty file has cell INV at ff/);
  });
});

describe('rules', () => {
  test('take layers by name and nets by pattern, as they take numbers', async () => {
    const chip = await orfs();
    const named = {
      'max-layer': 'M5',
      'min-layer': 'm3',
      'derate-m4': 0.7,
      locks: 'c*@m3 clk*@m5',
      blockages: '0,3@m3-m4',
    };
    const numbered = { 'max-layer': 5, 'min-layer': 3, 'derate-4': 0.7, locks: 'clk_1@5', blockages: '0,3@3-4' };
    const [a, b] = [await assign(chip, { settings: named }), await assign(chip, { settings: numbered })];

    expect(a.report.after.wireLengthPerLayer).toEqual([0, 0, 0, 2, 3]);
    expect([a.route, a.grid]).toEqual([b.route, b.grid]);
    expect(withResult(projectOfFiles([]), chip, a, named).rules).toMatchObject({ 'derate-4': 0.7, 'max-layer': 5 });
  });

  test.each([
    [{ 'max-layer': 'm9' }, /it takes m1 \| m2/],
    [{ locks: 'rst*@m3' }, /names the net "rst\*"/],
    [{ locks: 'clk*@via' }, /the layers are 1 to 5, or m1, m2/],
  ])('refuse %j', async (settings, message) => {
    await expect(assign(await orfs(), { settings })).rejects.toThrow(message);
  });
});

describe('do no harm', () => {
  const topOf = ({ report }) => report.after.wireLengthPerLayer.findLastIndex(Boolean) + 1;

  test('no wire goes above the input’s top layer, unless a rule says so', async () => {
    const chip = await read(caseFiles('above-flow-top-layer'));
    const result = await assign(chip);

    expect([topOf(result), result.report.after.viasPerLayerPair.slice(2)]).toEqual([3, [0, 0, 0]]);
    expect(topOf(await assign(chip, { settings: { protect: false } }))).toBe(5);
    expect(topOf(await assign(chip, { settings: { 'max-layer': 'm5' } }))).toBe(5);
  });

  test('a layer without RC is no perfect wire', async () => {
    const result = await assign(await read(caseFiles('layer-without-rc')), { settings: { objective: 'delay' } });

    expect(topOf(result)).toBe(4);
    expect(result.report.warnings.join()).toMatch(/No file gives the resistance or capacitance of layer m6/);
  });

  test('an RC column that is not used is named', async () => {
    const [{ bytes }] = caseFiles('rc-misspelt-via-column');
    const table = `${bytes}`.replaceAll('metal', 'm').split('\n').slice(0, 6).join('\n');

    expect((await readChip({}, { 'layer_rc.csv': table })).warnings.join()).toMatch(
      /layer_rc.csv:1: Column via_res_ohm is not used/,
    );
  });
});
