import { blankDesign } from '../../core/blank-design.ts';
import { ReadError } from '../../core/errors.ts';
import { withLazy } from '../../core/lazy.ts';
import type { Settings } from '../../core/settings.ts';
import { counted, listed } from '../../core/words.ts';
import type { GridDesign, LayerPairDesign } from '../../problems/design.ts';
import type { Chip, Resources } from '../../problems/grid/model/chip/chip.ts';
import { chipGrid, freeCapacity, raiseToProven, sharesWithin } from '../../problems/grid/model/chip/layer-limits.ts';
import { TIDIED } from '../../problems/grid/model/flatten-warnings.ts';
import type { Route } from '../../problems/grid/model/grid.ts';
import { usageOf } from '../../problems/grid/model/set-aside.ts';
import type { PlacementDesign, PlacementWiring } from '../../problems/placement/types.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { chipSettings } from '../flow/chip-settings.ts';
import { ranked } from '../flow/flow-files.ts';
import type { Format, TextFile, Writer } from '../format.ts';
import { antennaLimit } from './antenna-limit.ts';
import { buildGrid } from './build-grid.ts';
import { CellMetal } from './cell-metal.ts';
import { chipFileKind, chipFiles, describesWires, namesAnotherDesign } from './chip-files.ts';
import { chipRoute } from './chip-route.ts';
import { readChipTiming } from './chip-timing.ts';
import { UNPLACED } from './components.ts';
import type { Def } from './def.ts';
import { defaultLayerRange, hasBothDirections } from './layer-range.ts';
import { firstFrontLayer, type Library } from './library.ts';
import { routedNets } from './net-routes.ts';
import { circuitOf, lazyInstances } from './netlist.ts';
import { chipWiring } from './pair/chip-wiring.ts';
import { readAsWires } from './pair/read-as-wires.ts';
import { writeDef } from './pair/write-def.ts';
import { readPlacement } from './placement/read-placement.ts';
import { writePlacement } from './placement/write-placement.ts';
import { antennasOf, rolesOf } from './protected-parts.ts';
import { readDef } from './read-def.ts';
import { readGuides } from './read-guides.ts';
import { readLibrary, readLibraryAhead } from './read-lef.ts';
import { ruledWiresOf } from './ruled-wires.ts';
import { type Tiles, tilesOf } from './tiles.ts';
import { type TrackPattern, trackPattern } from './tracks.ts';
import { hasWires } from './wiring-table.ts';
import { writeGuides } from './write-guides.ts';

const ONE_WAY = /RECTONLY|RIGHTWAYONGRIDONLY/;

function gridWarnings(def: Def, library: Library, patterns: TrackPattern[], { x, y }: Tiles, askew: number): string[] {
  const warnings: string[] = [];
  const size = [x, y].map(({ tileSize }) => tileSize / def.unitsPerMicron).join(' x ');
  if (def.tileLines.length === 0) warnings.push(`${def.file} has no GCELLGRID; GCells of ${size} µm are used.`);
  const trackless = library.layers.filter((_, layer) => patterns[layer].isFromLef).map(({ name }) => name);
  if (trackless.length > 0)
    warnings.push(`${def.file} has no TRACKS for ${listed(trackless, 'layer')}; the LEF's pitch is used.`);
  if (askew > 0) warnings.push(`Widened ${counted(askew, 'guide rectangle')} to the borders of the GCells.`);
  return warnings;
}

function netWarnings({ nets, components, ruleWidths }: Def): string[] {
  const warn = (remark: string, members: { name: string }[], noun = 'net'): string[] => {
    const names = members.map(({ name }) => name);
    return names.length > 0 ? [`${remark}: ${listed(names, noun)}.`] : [];
  };
  const orientations = components.orientation;
  const unplaced: { name: string }[] = [];
  for (let i = orientations.indexOf(UNPLACED); i >= 0; i = orientations.indexOf(UNPLACED, i + 1))
    unplaced.push({ name: components.nameOf(i) });
  const power = nets.filter((net) => net.isPower && net.connectionCount > 0);
  const wide = nets.filter(({ rule }) => rule && !ruleWidths.has(rule));
  return [
    ...warn('Not placed, and so blocking nothing', unplaced, 'component'),
    ...warn('Taken as power, and not routed', power),
    ...warn('Counted as one track wide, for no file defines their NONDEFAULTRULE', wide),
  ];
}

function sourceWarnings({ file, nets }: Def, isGuided: boolean): string[] {
  if (!nets.some((net) => hasWires(net) && !net.isPower)) return [];
  return [
    isGuided
      ? `The detailed wires in ${file} are used only for nets without a guide.`
      : `The routes are the detailed wires in ${file}.`,
  ];
}

function read(given: TextFile[], rules?: Settings): GridDesign | LayerPairDesign | PlacementDesign {
  const files = chipFiles(given);
  const library = readLibrary(files.lefs);
  const directions = library.layers.map(({ direction }) => direction);
  if (!hasBothDirections(directions)) {
    throw new ReadError(
      files.lefs[0].name,
      null,
      'The LEF files need a horizontal and a vertical routing layer. Give the complete technology LEF.',
    );
  }
  const def = readDef(files.def, library);
  if (rules?.kind === 'placement') return readPlacement(given, files, library, def);
  const pair = rules?.kind === 'wires' && readAsWires(files, library, def, rules['layer-pair']);
  if (pair) return pair;
  const guideWarnings: string[] = [];
  const guides = readGuides(files.guides, def, library, guideWarnings);
  const { order, first, rectangles } = guides;
  const isGuided = order.length > 0;
  const patterns = library.layers.map((layer, index) => trackPattern(def, layer, index));
  const tiles = tilesOf(def, patterns, rectangles, files.def.ignoresLattice);
  const metal = new CellMetal(def, firstFrontLayer(library.layers));
  const routed = routedNets(def, metal, tiles, guides);
  const { nets, pinX, pinY } = routed;

  const { grid: open, maps } = buildGrid(def, library, metal, tiles, patterns, order);
  const ruledWires = ruledWiresOf(def, patterns, nets.minWidth);
  if (ruledWires.size > 0) open.ruledWires = ruledWires;
  const layerNames = library.layers.map(({ name }) => name);
  const flow = chipSettings(files.flow, layerNames, (layers) =>
    hasBothDirections(layers.map((own) => directions[own])),
  );
  const [lowestLayer, highestLayer] = defaultLayerRange(
    def,
    directions,
    routed,
    flow.rules,
    firstFrontLayer(library.layers),
  );
  const { defaultCapacity } = open;
  const shares = sharesWithin([lowestLayer, highestLayer], flow.rules.derates);
  const freeTracks = maps.freeTracks([...shares.keys()].filter((layer) => shares[layer] > 0));
  const resources: Resources = { freeTracks, defaultCapacity, lowestLayer, highestLayer, flow: flow.rules };
  const grid = chipGrid(open, resources, shares);
  const { route, problem, mendedRoute, partialRoute, warnings: routeWarnings } = chipRoute(grid, routed, guides);
  if (route && (!isGuided || flow.rules.derates.some(Boolean))) {
    const usage = usageOf(grid, nets, route);
    const free = isGuided && freeCapacity(grid, freeTracks);
    resources.proven = { usage: free ? usage.map((used, slot) => Math.min(used, free[slot])) : usage, shares };
    raiseToProven(grid, resources, shares);
  }
  const circuit = circuitOf(def);
  const timer = readChipTiming(files, library, def, { circuit, nets });
  const known = {
    unitsPerMicron: def.unitsPerMicron,
    layerNames,
    columnBorders: tiles.x.borders,
    rowBorders: tiles.y.borders,
    circuit,
    pinX,
    pinY,
    rc: timer.rc,
    resources,
    protectedParts: withLazy(
      { antennas: antennasOf(def, library), partialRoute },
      { roles: rolesOf(def, { circuit, nets }, timer.timerInputs), isSolid: maps.isSolid },
    ),
    writtenNetNames: def.nets.map(({ name }) => name),
    guides: { order, first, rectangles },
    isOneWay: library.layers.map(({ rules }) => rules.unread.some((name) => ONE_WAY.test(name))),
    mendedRoute,
    antennaLimit: antennaLimit(def, library, lowestLayer, Math.max(grid.tileWidth, grid.tileHeight)),
  };
  // Checking a route needs none of these. A closure made here would keep all the files in memory.
  const chip: Chip = withLazy(known, { ...lazyInstances(def, metal), tileMarks: maps.tileMarks });
  // What may make the result wrong comes first, and what was not needed last.
  const warnings = [
    ...routeWarnings.filter((warning) => !warning.startsWith(TIDIED)),
    ...files.flow.warnings,
    ...flow.warnings,
    ...library.warnings,
    ...def.warnings,
    ...netWarnings(def),
    ...timer.warnings,
    ...gridWarnings(def, library, patterns, tiles, routed.askewGuides),
    ...(route ? sourceWarnings(def, isGuided) : []),
    ...routeWarnings.filter((warning) => warning.startsWith(TIDIED)),
    ...guideWarnings,
    ...files.warnings,
  ];
  const used = new Set([
    ...[files.def, files.guides[0], files.rcTable, ...files.flow.files].map((file) => file?.name),
    ...library.technologyFiles,
    ...def.components.cells.map(({ name }) => library.fileOfCell.get(name)),
    ...new Set(guides.fileOf),
    ...timer.files.used,
  ]);
  const accounted = [...files.passedOver, ...files.lefs, ...files.guides, ...files.sdcs, files.spef];
  const isSpare = (file: TextFile): boolean =>
    !used.has(file.name) && !accounted.includes(file) && !warnings.some((warning) => warning.includes(file.name));
  const namesOf = (some: TextFile[]): string[] => some.map(({ name }) => name);
  const use = {
    ...timer.files,
    used: namesOf(given).filter((name) => used.has(name)),
    spare: namesOf(given.filter(isSpare)),
  };
  const facts = [...flow.facts, ...timer.facts];
  const base = { ...blankDesign('grid', def.name), files: use, warnings, ...(facts.length > 0 && { fromFlow: facts }) };
  const wiring = chipWiring({
    file: files.def,
    def,
    library,
    netlist: { circuit, nets },
    rc: timer.rc,
    timerInputs: timer.timerInputs,
  });
  const unwired = given.filter((file) => used.has(file.name) && !describesWires(file));
  const again = !rules && { chipFiles: unwired.sort((a, b) => (a.name < b.name ? -1 : 1)) };
  const { timerInputs } = timer;
  return { ...base, ...again, format: 'guides', grid, nets, route, problem, chip, timerInputs, wiring };
}

/** The DEF is mostly the last. Of a folder's LEFs, only the flow knows which count. */
function readAhead(files: TextFile[]): void {
  const named = (ending: RegExp): TextFile[] => files.filter(({ name }) => ending.test(name));
  const lefs = named(/\.t?lef(\.gz)?$/i).filter((file) => chipFileKind(file) === 'lef');
  if (named(/\.def(\.gz)?$/i).length === 0 && !lefs.some(({ bundled }) => bundled)) readLibraryAhead(ranked(lefs));
}

const guideWriter: Writer<GridDesign> = {
  id: 'guides',
  what: 'a file of route guides',
  endings: ['guide'],
  supersedes: (file) => chipFileKind(file) === 'guides',
  isReadWith: (file) => chipFileKind(file) === 'lef' || chipFileKind(file) === 'def',
  write: (design, { route }) => writeGuides(design, route as Route),
};

const defWriter: Writer<LayerPairDesign> = {
  id: 'def',
  patches: true,
  what: 'a DEF',
  endings: ['def'],
  write: (design, { layout }) => writeDef(design, layout as WireLayout),
};

const placementWriter: Writer<PlacementDesign, PlacementWiring> = {
  ...defWriter,
  id: 'placed-def',
  write: (design, { placement }) => writePlacement(design, placement),
};

export const lefDefFormat: Format = {
  name: 'LEF and DEF with route guides, Liberty, SDC, SPEF, layer RC and a flow’s settings',
  endings: ['lef', 'tlef', 'lib', 'sdc', 'spef'],
  recognises: (file) => chipFileKind(file) !== null,
  companionKind: (file) => (chipFileKind(file) === 'def' ? null : chipFileKind(file)),
  requiredKinds: ['lef'],
  libraryKinds: ['lef', 'liberty'],
  isForAnother: namesAnotherDesign,
  ignoresOtherFiles: true,
  read,
  readAhead,
  writers: [guideWriter, defWriter, placementWriter],
};
