import { describe, expect, test } from 'vitest';
import { gridMaps } from '../../src/problems/grid/check/demand.ts';
import { trackPitch } from '../../src/problems/grid/model/grid.ts';
import { assign } from '../../src/run/assign.ts';
import { check } from '../../src/run/check.ts';
import { read } from '../../src/run/read.ts';
import { write } from '../../src/run/write.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

const nangate = ['nangate45/tech.lef', 'nangate45/cells.lef.gz', 'nangate45/layer_rc.csv'];
const sky = ['sky130hd/cells.lef.gz', 'sky130hd/tech.tlef', 'sky130hd/layer_rc.csv'];
const ispd = (name, gz = '') => ['def', 'guide', 'lef'].map((kind) => `${name}/${name}.${kind}${gz}`);
const congested = (guide) => ['gcd_nangate45_congested/gcd.def', `gcd_nangate45_congested/${guide}.guide`, ...nangate];
const filesOf = (names) => names.map((name) => dataFile(`lefdef/${name}`));

/** Instances, nets, and nets of two pins or more, as the data's SOURCES.md counts them. */
const routed = [
  [['gcd_nangate45/gcd.def', 'gcd_nangate45/gcd.guide', ...nangate], 1858, 428, 394],
  [['gcd_nangate45_routed/gcd.def.gz', ...nangate], 1820, 350, 316],
  [congested('fastroute'), 676, 579, 563],
  [congested('overflow'), 676, 579, 563],
  [['gcd_sky130hd/gcd.def.gz', 'gcd_sky130hd/gcd.guide', ...sky], 9131, 366, 366],
  [['uart_sky130hd/uart.def.gz', 'uart_sky130hd/uart.guide.gz', 'uart_sky130hd/merged.lef.gz'], 10317, 7624, 7064],
  [ispd('ispd18_sample'), 22, 11, 11],
  [['ispd18_sample/ispd18_sample.routed.def', 'ispd18_sample/ispd18_sample.lef'], 22, 11, 11],
  [ispd('ispd18_test1', '.gz'), 8879, 3153, 3152],
];
const large = [
  [['ledctl_sky130hd/ledctl.def.gz', ...sky], 179538, 11160, 10853],
  [['aes_nangate45/aes.def.gz', ...nangate], 21340, 19675, 19312],
  [['ibex_nangate45/ibex.def.gz', ...nangate], 34184, 33171, 30840],
];

function countsOf({ chip, nets }) {
  const connected = nets.names.filter((_, net) => nets.firstPin[net + 1] - nets.firstPin[net] > 1);
  return [chip.circuit.instanceNames.length, nets.names.length, connected.length];
}

/** Judges the text by geometry alone: per net, rectangles must overlap on the same or adjacent layers. */
function brokenGuides(text, { chip, nets, grid }) {
  const indexOf = new Map(chip.writtenNetNames.map((name, net) => [name, net]));
  const blocks = [...text.matchAll(/^(\S+)\n\(\n([^)]*)\)\n/gm)];
  const broken = blocks.filter(([, name, body]) => {
    const rows = body
      .trim()
      .split('\n')
      .map((row) => row.split(' '));
    const boxes = rows.map(([l, b, r, t, layer]) => ({
      l: +l,
      b: +b,
      r: +r,
      t: +t,
      z: chip.layerNames.indexOf(layer),
    }));
    const piece = new Set([boxes[0]]);
    for (const p of piece) {
      for (const q of boxes)
        if (Math.abs(p.z - q.z) < 2 && p.l < q.r && q.l < p.r && p.b < q.t && q.b < p.t) piece.add(q);
    }
    const net = indexOf.get(name);
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      const [x, y, z] = [chip.pinX[pin], chip.pinY[pin], nets.pinPoint[pin] % grid.layers];
      if (!boxes.some((q) => q.z === z && q.l <= x && x <= q.r && q.b <= y && y <= q.t)) return true;
    }
    return piece.size < boxes.length;
  });
  return { written: blocks.length, broken: broken.map(([, name]) => name) };
}

const sameBytes = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));

describe.skipIf(!hasSharedData)('real chips (need ../shared/data)', { timeout: 120_000 }, () => {
  test.each(routed)('%s is reassigned, and its guides read back the same', async (names, ...counts) => {
    const design = await read(filesOf(names));
    const result = await assign(design, { settings: { effort: 'fast' }, threads: 1 });
    const bytes = write(design, result);
    const again = await read([{ name: 'new', bytes }, ...filesOf(names.filter((name) => !name.includes('.guide')))]);
    const [maps, mapsAgain] = [
      gridMaps(design.grid, design.nets, result.route),
      gridMaps(again.grid, again.nets, again.route),
    ];

    expect(countsOf(design)).toEqual(counts);
    expect(result.report.before.openNets).toBe(0);
    expect(brokenGuides(Buffer.from(bytes).toString(), design)).toEqual({ written: counts[2], broken: [] });
    expect(check(again).report.after).toEqual({
      ...result.report.after,
      detailedVias: result.report.before.detailedVias,
      removedEdges: 0,
    });
    for (const [layer, tracks] of design.chip.resources.freeTracks.entries())
      expect(sameBytes(again.chip.resources.freeTracks[layer].slice(), tracks.slice())).toBe(true);
    expect(sameBytes(again.nets.pinPoint, design.nets.pinPoint)).toBe(true);
    expect([sameBytes(mapsAgain.usage, maps.usage), sameBytes(mapsAgain.vias, maps.vias)]).toEqual([true, true]);
  });

  test('under the same derating, capacity, demand and overflow are those that OpenROAD reports', async () => {
    const design = await read(filesOf(congested('overflow')));
    const { grid, report } = check(design, { 'derate-2': 0.9, 'derate-3': 0.9, 'max-layer': 3 });
    const tracksOn = (layer) =>
      grid.capacity.filter((_, slot) => slot % grid.layers === layer).reduce((a, b) => a + b) / trackPitch(grid, layer);

    expect([tracksOn(1), tracksOn(2)]).toEqual([1190, 2380]);
    // Four vertical wires on metal 3 are jogs, which count on metal 2.
    expect(report.after.wireLengthPerLayer.slice(1, 3)).toEqual([1502 + 4, 1918 - 4]);
    expect(report.after.totalOverflow).toBe(606 + 440);
  });

  test('ispd19_test1 lies on its guides’ lattice, and their patches on metal 1 are no wires', async () => {
    const design = await read(filesOf(ispd('ispd19_test1', '.gz')));
    const { after } = check(design).report;

    expect([...design.chip.rowBorders.slice(0, 3)]).toEqual([100, 3100, 6100]);
    expect([after.wireLengthPerLayer[0], after.wrongWayWires, after.openNets]).toEqual([0, 0, 0]);
    expect(after.totalOverflow).toBeLessThan(50);
  });

  test.each(routed.filter(([names]) => !names.join().includes('.guide')))(
    '%s, a clean routing, does not overflow',
    async (names) => {
      expect(check(await read(filesOf(names))).report.after).toMatchObject({ totalOverflow: 0, wrongWayWires: 0 });
    },
  );

  test('nets that go back for slack keep within the headroom, so the bound stands', async () => {
    const names = ['gcd.def', 'gcd.guide', 'gcd.sdc'].map((name) => `gcd_nangate45/${name}`);
    const { report } = await assign(await read(filesOf([...names, ...nangate, 'nangate45/typ.lib.gz'])), {
      threads: 1,
    });

    expect(report.leftAlone.map(({ reason }) => reason)).toContain('slack');
    expect(report.lowerBound).toBeGreaterThan(0.99 * report.after.vias);
  });

  test.each(large)('%s opens without a fault', async (names, ...counts) => {
    const design = await read(filesOf(names));

    expect(countsOf(design)).toEqual(counts);
    expect(check(design).report.faults).toEqual([]);
  });
});
