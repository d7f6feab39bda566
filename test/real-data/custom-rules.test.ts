import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { layersIn } from '../../src/core/layers.ts';
import { ruleBrokenBy } from '../../src/problems/board/model/clearance.ts';
import { FeatureIndex } from '../../src/problems/board/model/features.ts';
import { MM, readTexts } from '../support/board-text.ts';
import { hasKicad } from '../support/kicad-drc.ts';
import { CELL, ruledBoard } from '../support/ruled-boards.ts';
import { toolPath } from '../support/shared-data.ts';

const GAPS = ['clearance', 'hole_clearance', 'hole_near_hole', 'copper_edge_clearance'];
const ITEMS = ['items_not_allowed', 'track_width', 'via_diameter', 'drill_out_of_range', 'annular_width'];
const cellAt = (x, y) => `${Math.floor(x / CELL)},${Math.floor(y / CELL)}`;
const cellOf = ({ outline: [{ x1, y1 }] }) => cellAt(x1 / MM, -y1 / MM);

/** The cells in which KiCad finds a track or via at fault. */
function kicadCells(files) {
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-rules-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const { details } = JSON.parse(execFileSync(toolPath('kicad-drc'), ['--details', join(folder, 'x.kicad_pcb')]));
    const cellsOf = (types) =>
      details
        .filter(({ type }) => types.includes(type))
        .flatMap(({ items }) => items.filter((item) => /: (Track|Via)/.test(item)))
        .map((item) => cellAt(...item.match(/[\d.]+/g).map(Number)));
    return { gaps: new Set(cellsOf(GAPS)), items: new Set(cellsOf(ITEMS)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const without = (cells, others) => [...cells].filter((cell) => !others.has(cell));

test.skipIf(!hasKicad).each([2, 11, 23])(
  'on synthetic board %i we forbid all that KiCad does, and little else',
  async (seed) => {
    const files = ruledBoard(seed);
    const { board } = (await readTexts(files)).boardFile;
    const index = new FeatureIndex(board);
    const wiring = index.features.filter(({ kind }) => kind === 'track' || kind === 'via');
    const cellsWhere = (isAtFault) => new Set(wiring.filter(isAtFault).map(cellOf));
    const possible = cellsWhere((own) => index.offendedBy(own).length > 0);
    // KiCad 6 passes over some holes, and knows a via at an edge by its top layer alone.
    const isMeasured = ({ kind }) => kind === 'track' || kind === 'via' || kind === 'pad';
    const certain = cellsWhere((own) => index.offendedBy({ ...own, lenient: true }).some(isMeasured));
    const broken = cellsWhere((own) => layersIn(own.layers).some((layer) => ruleBrokenBy(board, own, layer)));
    const kicad = kicadCells(files);
    expect(
      {
        missed: without(kicad.gaps, possible),
        madeUp: without(certain, kicad.gaps),
        missedItems: without(kicad.items, broken),
      },
      files['x.kicad_dru'],
    ).toEqual({ missed: [], madeUp: [], missedItems: [] });
    expect(possible.size + broken.size).toBeLessThan(1.15 * (kicad.gaps.size + kicad.items.size));
  },
);
