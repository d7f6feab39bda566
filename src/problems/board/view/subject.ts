/** A circuit board: its substrate, barrels, pads, pours and parts, round the tracks of a layout. */

import { type Body, boxAround, wireBody } from '../../../render/body.ts';
import { boxOfPoints, contains, corners, padded } from '../../../render/box.ts';
import type { Level, Print, Subject, View } from '../../../render/subject.ts';
import type { LayoutContent, PiecesContent } from '../../drawing.ts';
import { wiresSubject } from '../../wires/view/subject.ts';
import type { Board, Corner, Part } from '../model/board.ts';
import { linesThrough } from '../model/shapes.ts';
import { boardBodies, grownOutline } from './board-bodies.ts';

/** In nanometres: those of a usual board, where the file gives none. */
const [THICKNESS, COPPER] = [1_600_000, 35_000];
const LINE_WIDTH = 30_000;
const PAD_MARGIN = 200_000;

const boxOf = (ring: Corner[]): Print['box'] => boxOfPoints(ring.map(([x, y]) => ({ x, y })));

/** The copper is spread evenly through the board. */
function levelsOf({ layerNames, copperThickness, thickness = THICKNESS }: Board): Level[] {
  return layerNames.map((_, layer) => {
    const own = copperThickness?.[layer] ?? COPPER;
    const bottom = ((thickness - own) * layer) / Math.max(1, layerNames.length - 1);
    return [bottom, bottom + own];
  });
}

function encloses(ring: Corner[], [x, y]: Corner): boolean {
  const crossings = linesThrough(ring).filter(
    ({ x1, y1, x2, y2 }) => y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1),
  );
  return crossings.length % 2 === 1;
}

/** The closed outlines, each with the cut-outs in it. None unless they hold most of the pads, as an open outline does not. */
export function substrateOf({ edges, pads }: Pick<Board, 'edges' | 'pads'>): Corner[][][] {
  const rings = edges.filter((edge) => edge.length > 3 && String(edge[0]) === String(edge.at(-1)));
  const around = rings.map((ring) => rings.filter((other) => other !== ring && encloses(other, ring[0])));
  const outlines = rings.filter((_, i) => around[i].length % 2 === 0);
  const boxes = outlines.map(boxOf);
  if (2 * pads.filter(({ at }) => boxes.some((box) => contains(box, ...at))).length < pads.length) return [];
  return outlines.map((outline) => {
    const depth = around[rings.indexOf(outline)].length;
    return [outline, ...rings.filter((_, i) => around[i].length === depth + 1 && around[i].includes(outline))];
  });
}

/** Its courtyard, or else a box round its pads. */
function outlinesOf({ courtyard, pads }: Part, board: Board): Corner[][] {
  if (courtyard.length > 0) return courtyard.map(grownOutline);
  const copper = pads.flatMap((pad) => board.pads[pad].shapes.flatMap(grownOutline));
  return copper.length > 0 ? [corners(padded(boxOf(copper), PAD_MARGIN))] : [];
}

type Setting = Pick<Subject, 'levels' | 'prints' | 'substrate' | 'bounds'> & { fixed: Body[] };

function settingOf(board: Board): Setting {
  const parts = board.parts
    .map((part) => ({ ...part, outlines: outlinesOf(part, board) }))
    .filter(({ outlines }) => outlines.length > 0);
  const marks = parts.flatMap(({ outlines, layer }) =>
    outlines.flatMap((ring) =>
      linesThrough([...ring, ring[0]]).map(
        (line): Body => ({ ...wireBody(line, layer, LINE_WIDTH, -1), kind: 'mark' }),
      ),
    ),
  );
  const fixed = [...boardBodies(board), ...marks];
  const lines = [
    ...board.edges,
    ...board.tracks.map(({ start, end }) => [start, end]),
    ...board.vias.map(({ at }) => [at, at]),
  ].flatMap(linesThrough);
  const drawn = [...fixed.filter(({ copper }) => copper !== 'pour'), ...lines];
  const bounds = padded(
    boxAround(
      drawn.length > 0
        ? drawn
        : linesThrough([
            [0, 0],
            [0, 0],
          ]),
    ),
    PAD_MARGIN,
  );
  const pieces = substrateOf(board);
  return {
    fixed,
    bounds,
    levels: levelsOf(board),
    prints: parts.map(({ reference, outlines, layer }) => ({ text: reference, box: boxOf(outlines.flat()), layer })),
    substrate: pieces.length > 0 ? pieces : [[corners(bounds)]],
  };
}

const settings = new WeakMap<Board, Setting>();

export const view: View<(LayoutContent | PiecesContent) & { board: Board }> = {
  subject(content, request) {
    const { board } = content;
    if (!settings.has(board)) settings.set(board, settingOf(board));
    const added = content.kind === 'layout' ? (content.layout.boardEdits?.addedVias ?? []) : [];
    const vias = new Map([...board.vias, ...added].map((via) => [String(via.at), via]));
    const drilled = (via: Body): Body => {
      const known = vias.get(`${via.x1},${via.y1}`);
      const { viaDiameter, viaDrill } = board.classes[board.classOf[via.net] ?? 0];
      return { ...via, width: known?.diameter ?? viaDiameter, bore: known?.drill ?? viaDrill };
    };
    return wiresSubject(content, request, {
      ...(settings.get(board) as Setting),
      refine: (body) => (body.kind === 'via' ? drilled(body) : body),
    });
  },
};
