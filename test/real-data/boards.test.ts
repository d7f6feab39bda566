import { describe, expect, test } from 'vitest';
import { assign } from '../../src/run/assign.ts';
import { read } from '../../src/run/read.ts';
import { write } from '../../src/run/write.ts';
import { boardFiles, complaints, hasKicad, kicadCheck } from '../support/kicad-drc.ts';
import { dataPath, hasSharedData } from '../support/shared-data.ts';

/** Every board that KiCad 6 loads, with the most vias that may be left. */
const boards = [
  ['recalbox-gpio.kicad_pcb.gz', 25],
  ['interf_u.kicad_pcb.gz', 77],
  ['vc4000-multirom.kicad_pcb.gz', 90],
  ['rover-control.kicad_pcb.gz', 79],
  ['airqualitystation.kicad_pcb', 26],
  ['stickhub.kicad_pcb.gz', 87],
  ['processor-z80.kicad_pcb.gz', 223],
  ['icehat.kicad_pcb', 41],
  ['fomu-pvt.kicad_pcb', 249],
  ['ottercast-audio.kicad_pcb.gz', 451],
];

describe.skipIf(!hasSharedData)('real boards', () => {
  test('bundles of nets prove that a board with three signal layers has no via to spare', {
    timeout: 60_000,
  }, async () => {
    const { report } = await assign(await read(boardFiles(dataPath('kicad/mars-64-4layer.kicad_pcb.gz'))), {
      threads: 1,
    });
    expect(report).toMatchObject({ after: { vias: 101 }, lowerBound: 101 });
  });

  test.for(boards)(
    '%s keeps at most %i vias, and KiCad finds it no worse, with or without a refill',
    { timeout: 180_000 },
    async ([name, most], { skip }) => {
      const path = dataPath(`kicad/${name}`);
      const design = await read(boardFiles(path));
      const result = await assign(design, { threads: 1 });
      const { after, gap, legal, board } = result.report;
      expect(legal).toBe(true);
      expect(after.vias).toBeLessThanOrEqual(most);
      // On the rover many changes compete for two pours, and the proof stays open.
      if (design.layout.layerCount === 2 && !name.startsWith('rover')) expect(gap).toBe(0);
      // Without changes the bytes are the input's, as the tests of the format show.
      if (board.changes.length === 0) return;
      if (!hasKicad) skip('KiCad is not installed');
      const [input, output] = await Promise.all([kicadCheck(path), kicadCheck(path, write(design, result))]);
      expect(complaints(input, output, after.vias)).toEqual([]);
    },
  );
});
