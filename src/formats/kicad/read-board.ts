import { ReadError } from '../../core/errors.ts';
import type { Board, BoardFile } from '../../problems/board/model/board.ts';
import { clearanceOf } from '../../problems/board/model/clearance.ts';
import type { TextFile } from '../format.ts';
import { emptyBoard, pairsByName } from '../sexpr/board-design.ts';
import type { List } from '../sexpr/list.ts';
import { parseList } from '../sexpr/parse.ts';
import { Skipped } from '../sexpr/skipped.ts';
import { type Context, FIRST_KICAD_7_VERSION, LAST_LEGACY_VERSION, lengthAt, MM } from './context.ts';
import { readFootprint } from './footprints.ts';
import { readGraphic } from './graphics.ts';
import { CopperLayers } from './layers.ts';
import { finishOpenings } from './mask.ts';
import { NetTable } from './nets.ts';
import { chained } from './outline.ts';
import type { Project } from './project.ts';
import { type Rules, rulesInBoard } from './rules.ts';
import { TextVariables } from './variables.ts';
import { WiringReader } from './wiring.ts';
import type { KicadSource } from './write-board.ts';
import { readZone } from './zones.ts';

/** That of KiCad 10. Later ones store footprints in another frame, and have shapes that it lacks. */
const NEWEST_VERSION = 20260206;

/** Undefined unless the stack-up gives it for every layer. */
function copperThicknessOf(setup: List | undefined, layers: CopperLayers): number[] | undefined {
  const stack = setup?.find('stackup')?.all('layer') ?? [];
  const thickness = layers.names.map((_, layer) => {
    const entry = stack.find(({ words }) => layers.named(words) === 1 << layer);
    return lengthAt(entry, 'thickness') ?? 0;
  });
  return thickness.every((length) => length > 0) ? thickness : undefined;
}

function applyRules(
  { classes, classesOf, limits }: Rules,
  { board, version, edgeWidth, margins, layers }: Context,
): void {
  board.classes = classes;
  board.classesOf = board.netNames
    .map((net) => [...new Set(classesOf(net))])
    .map((own) => (own.length > 0 ? own : [0]));
  // Which of a net's classes wins depends on KiCad's version. The widest clearance is safe in all.
  board.classOf = board.classesOf.map((own) => own.toSorted((a, b) => classes[b].clearance - classes[a].clearance)[0]);
  const oldEdge = Math.max(0.01 * MM, version <= LAST_LEGACY_VERSION ? Math.ceil(edgeWidth / 2) : 0);
  board.limits = {
    clearance: limits.clearance ?? 0,
    copperToEdge: limits.copperToEdge ?? (version < FIRST_KICAD_7_VERSION ? oldEdge : 0.5 * MM),
    copperToHole: limits.copperToHole ?? 0.25 * MM,
    holeToHole: limits.holeToHole ?? 0.25 * MM,
  };
  board.leastTrackWidth = limits.trackWidth ?? (version < FIRST_KICAD_7_VERSION ? 0.2 * MM : 0);
  for (const via of board.vias) via.drill ||= classes[board.classOf[via.net] ?? 0].viaDrill;
  // KiCad's check goes by the clearance of the front on every layer, so a smaller one is not to be trusted.
  for (const pad of board.pads) {
    const front = pad.clearance ?? clearanceOf(board, pad.net);
    if (pad.layerClearances)
      pad.layerClearances = pad.layerClearances.map((own) => (own && own > front ? own : undefined));
  }
  for (const { points, radius } of margins.flat()) {
    const shape = { points, radius: radius + board.limits.copperToEdge };
    board.keepOuts.push({ layers: layers.all, shape, forbids: { tracks: true, vias: true, pours: true } });
  }
}

function readItems(root: List, file: TextFile, context: Context): KicadSource {
  const { board } = context;
  const source: KicadSource = { file, version: context.version, tracks: [], vias: [], fills: context.fills };
  const wiring = new WiringReader(root, context);
  // Footprints go first: in a file without a net table, pads may pair the numbers with names.
  const isFootprint = ({ head }: List): boolean => head === 'footprint' || head === 'module';
  for (const footprint of root.lists.filter(isFootprint)) readFootprint(footprint, context);
  for (const item of root.lists) {
    const span = { start: item.start, end: item.end };
    if (item.head === 'segment' || item.head === 'arc') {
      const track = wiring.track(item);
      if (!track) continue;
      board.tracks.push(track);
      source.tracks.push(span);
    } else if (item.head === 'via') {
      board.vias.push(wiring.via(item));
      source.vias.push(span);
    } else if (item.head === 'zone') readZone(item, context);
    else if (!isFootprint(item) && item.head !== 'generated') readGraphic(item, context);
  }
  return source;
}

function refuseIfNewer(root: List): undefined {
  const version = root.need('version').number();
  if (version > NEWEST_VERSION) {
    root
      .need('version')
      .fail(
        `File version ${version} is newer than ${NEWEST_VERSION}, that of KiCad 10, and would be misread. ` +
          'Give a board saved by KiCad 10 or older, or export a Specctra design (.dsn) from KiCad and give that.',
      );
  }
}

/** Throws what `read` throws, unless the file is stored work. That opens with a warning, and its wiring is locked. */
export function lockedIfRefused(file: TextFile, board: Board, read: () => string[] | undefined): string[] {
  try {
    return read() ?? [];
  } catch (error) {
    if (!file.stored || !(error instanceof ReadError)) throw error;
    for (const item of [...board.tracks, ...board.vias]) item.locked = true;
    return [`${error.message} Until then, all wiring is locked.`];
  }
}

export function readBoard(file: TextFile, project?: Project): BoardFile & { warnings: string[] } {
  const root = parseList(file, 'kicad');
  const version = root.need('version').number();
  if (!file.stored) refuseIfNewer(root);
  const layers = new CopperLayers(root.need('layers'));
  const nets = new NetTable(root.all('net'));
  const board: Board = { ...emptyBoard(layers.names, nets.names), planeLayers: layers.planes };
  if (String(layers.labels) !== String(layers.names)) board.layerLabels = layers.labels;
  const setup = root.find('setup');
  const copperThickness = copperThicknessOf(setup, layers);
  if (copperThickness) board.copperThickness = copperThickness;
  const thickness = lengthAt(root.find('general'), 'thickness');
  if (thickness) board.thickness = thickness;
  const skipped = new Skipped();
  const variables = new TextVariables(root, file, project?.variables);
  const context: Context = {
    version,
    layers,
    nets,
    board,
    skipped,
    variables,
    plotsHiddenText: setup?.find('pcbplotparams')?.flag('plotinvisibletext') ?? false,
    edgeWidth: 0,
    margins: [],
    maskMargin: lengthAt(setup, 'pad_to_mask_clearance') ?? 0,
    padOpenings: [],
    fills: [],
  };
  const source = readItems(root, file, context);

  const ownRules = root.find('net_class') && rulesInBoard(root);
  applyRules(
    ownRules ? { ...ownRules, limits: project?.limits ?? ownRules.limits } : (project ?? rulesInBoard(root)),
    context,
  );
  finishOpenings(context, project?.maskToCopper ?? 0);
  board.edges = chained(board.edges);
  board.pairs = pairsByName(board.netNames);

  const warnings = [...lockedIfRefused(file, board, () => refuseIfNewer(root)), ...skipped.warnings()];
  if (!project && !ownRules) {
    warnings.push(
      "No .kicad_pro was given, so KiCad's default rules apply, with 0.2 mm clearance. Add it to use the board's own net classes.",
    );
  }
  return { board, source, warnings };
}
