import { existsSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { assign, check, read, write } from '../../src/index.ts';
import { NO_EDITS } from '../../src/problems/board/model/edits.ts';
import { dataFile, dataPath, hasSharedData } from '../support/shared-data.ts';
import { writeBoard } from '../support/write-board.ts';

const filesOf = (stem, endings) =>
  endings
    .flatMap((ending) => [stem + ending, `${stem}${ending}.gz`])
    .filter((name) => existsSync(dataPath(name)))
    .map(dataFile);
const plain = ({ name, bytes }) => (name.endsWith('.gz') ? gunzipSync(bytes) : bytes);

describe.skipIf(!hasSharedData)('real boards and chip wiring', () => {
  // Layers, nets, segments, arcs, vias, locked items and classes.
  test.each([
    ['airqualitystation', 2, 21, 238, 0, 32, 0, 2],
    ['icehat', 4, 74, 519, 0, 41, 0, 3],
    ['fomu-pvt', 4, 31, 579, 0, 249, 0, 1],
    ['interf_u', 2, 173, 731, 0, 84, 0, 2],
    ['stickhub', 2, 47, 1111, 180, 87, 0, 1],
    ['processor-z80', 2, 529, 6288, 0, 223, 0, 3],
    ['ottercast-audio', 4, 266, 2813, 0, 451, 200, 1],
    ['tt03-breakout', 2, 93, 734, 0, 127, 0, 9],
    ['tt-breakout-qfn', 2, 65, 802, 0, 118, 0, 4],
    ['mars-64-2layer', 2, 94, 464, 0, 51, 0, 1],
    ['mars-64-4layer', 4, 94, 713, 0, 101, 0, 1],
  ])('KiCad board %s has its counts, and is written back as it came', async (name, ...counts) => {
    const files = filesOf(`kicad/${name}`, ['.kicad_pcb', '.kicad_pro', '.kicad_dru']);
    const design = await read(files);
    const { layerNames, netNames, tracks, vias, classes } = design.boardFile.board;
    const [segments, arcs] = [false, true].map((isArc) => tracks.filter(({ middle }) => Boolean(middle) === isArc));
    const locked = [...tracks, ...vias].filter((item) => item.locked);
    expect([layerNames, netNames, segments, arcs, vias, locked, classes].map(({ length }) => length)).toEqual(counts);
    expect(design.warnings).toEqual([]);
    expect(plain(files[0]).equals(writeBoard(design, NO_EDITS))).toBe(true);
  });

  // Layers, nets, routed nets, segments and vias.
  test.each([
    ['j2-reference', 2, 24, 12, 149, 10],
    ['fasttest', 2, 20, 19, 274, 21],
    ['dac2020-bm07', 2, 52, 51, 344, 12],
    ['dac2020-bm10', 4, 63, 63, 885, 80],
    ['mars-64', 2, 94, 42, 464, 51],
    ['processor-z80', 2, 529, 244, 6299, 223],
  ])('Specctra pair %s likewise', async (name, ...counts) => {
    const files = filesOf(`specctra/${name}`, ['.ses', '.dsn']);
    const design = await read(files);
    const { layerNames, netNames, tracks, vias } = design.boardFile.board;
    const routed = [...new Set(tracks.map(({ net }) => net))];
    expect([layerNames, netNames, routed, tracks, vias].map(({ length }) => length)).toEqual(counts);
    expect(plain(files[0]).equals(writeBoard(design, NO_EDITS))).toBe(true);
  });

  test('the pads of one board agree in both formats', async () => {
    const boards = [filesOf('kicad/processor-z80', ['.kicad_pcb']), filesOf('specctra/processor-z80', ['.dsn'])];
    const [kicad, specctra] = await Promise.all(
      boards.map(async (files) => {
        const { pads } = (await read(files)).boardFile.board;
        const described = ({ at, layers }) => `${at.map((length) => Math.round(length / 1e4 + 0.123))} ${layers}`;
        return pads
          .filter(({ net }) => net >= 0)
          .map(described)
          .sort();
      }),
    );
    expect(specctra).toEqual(kicad);
    expect(kicad.length).toBeGreaterThan(1000);
  });

  test('a routed DEF loses vias on its busiest pair, and reads back to the same figures', async () => {
    const lefs = ['tech.lef', 'cells.lef.gz'].map((name) => dataFile(`lefdef/nangate45/${name}`));
    const design = await read([...lefs, dataFile('lefdef/gcd_nangate45_routed/gcd.def.gz')]);
    const result = await assign(design, { settings: { kind: 'wires' }, threads: 1 });
    const { before, after, status, settings } = result.report;
    expect([settings['layer-pair'], status, after.vias < before.vias]).toEqual(['metal2-metal3', 'optimal', true]);
    const again = await read([...lefs, { name: 'out.def', bytes: write(design, result) }]);
    expect(check(again, { kind: 'wires' }).report.after).toEqual({
      ...after,
      changedLength: 0,
      detailedVias: before.detailedVias - before.vias + after.vias,
    });
    expect(check(again).report.after.openNets).toBe(0);
  });
});
