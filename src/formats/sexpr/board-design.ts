import { blankDesign } from '../../core/blank-design.ts';
import type { Board, BoardFile } from '../../problems/board/model/board.ts';
import { layoutOfBoard } from '../../problems/board/model/picture.ts';
import type { BoardDesign } from '../../problems/design.ts';

export function boardDesign(name: string, format: BoardDesign['format'], boardFile: BoardFile): BoardDesign {
  return { ...blankDesign('board', name), format, boardFile, layout: layoutOfBoard(boardFile.board) };
}

const OPPOSITE: Record<string, string> = { P: 'N', '+': '-' };

/** Nets whose names differ only in a last P and N, or + and -, which digits may follow. That is KiCad's rule. */
export function pairsByName(netNames: string[]): [number, number][] {
  const nets = new Map(netNames.map((name, net) => [name, net]));
  return netNames.flatMap((name, net): [number, number][] => {
    const other = nets.get(name.replace(/[P+](?=[\d_]*$)/, (sign) => OPPOSITE[sign]));
    return other === undefined || other === net ? [] : [[net, other]];
  });
}

export function emptyBoard(layerNames: string[], netNames: string[]): Board {
  const limits = { clearance: 0, copperToEdge: 0, copperToHole: 0, holeToHole: 0 };
  const items = { tracks: [], vias: [], pads: [], graphics: [], edges: [], keepOuts: [], zones: [], parts: [] };
  return {
    layerNames,
    planeLayers: 0,
    netNames,
    classOf: [],
    classes: [],
    limits,
    pairs: [],
    maskOpenings: [],
    areas: [],
    ...items,
  };
}
