import { blankDesign } from '../../core/blank-design.ts';
import { MissingFile } from '../../core/errors.ts';
import type { GridDesign } from '../../problems/design.ts';
import type { Route } from '../../problems/grid/model/grid.ts';
import { designNameOf, type Format, onlyOne, statementsOf, type TextFile, type Writer } from '../format.ts';
import { treesOfRoute } from '../ispd/ispd-format.ts';
import { chooseAccessPoints } from './access-points.ts';
import { readNetlist } from './read-netlist.ts';
import { readResources } from './read-resources.ts';
import { readSolution } from './read-solution.ts';
import { writeIspd24Solution } from './write-solution.ts';

/** The first line within a net's parentheses, or nothing. Route guides have such blocks too, with five fields a line. */
function firstEntryOf(file: TextFile): string {
  return /^(?:\S+\s+\(\s+\)\s+)*\S+\s+\([ \t]*\n\s*([^)\s].*)/.exec(statementsOf(file))?.[1] ?? '';
}

function isResources(file: TextFile): boolean {
  // With a slip in its second line, it would pass for a pin list.
  if (/\.cap(\.gz)?$/i.test(file.name) && /^\d+[ \t]+\d+[ \t]+\d+\s*\n.*\.\d/.test(statementsOf(file))) return true;
  return /^\d+[ \t]+\d+[ \t]+\d+\s*\n\s*([\d.][-+.\de]*[ \t]+){4}[\d.]/i.test(statementsOf(file));
}

function isNetlist(file: TextFile): boolean {
  return /\[\s*\(/.test(firstEntryOf(file));
}

function isSolution(file: TextFile): boolean {
  return /^\d+\s+\d+\s+\S+\s+\d+\s+\d+\s+\S+\s*$/.test(firstEntryOf(file));
}

function read(files: TextFile[]): GridDesign {
  const capFile = onlyOne(files.filter(isResources), 'file of routing resources');
  const netFile = onlyOne(files.filter(isNetlist), 'list of nets');
  const routeFile = onlyOne(files.filter(isSolution), 'route');
  if (!capFile || !netFile) {
    const missing = [!capFile && 'the routing resources (.cap)', !netFile && 'the nets (.net)'].filter(Boolean);
    const reason = `This is part of an ISPD 2024 or 2025 design; give ${missing.join(' and ')} along with it.`;
    throw new MissingFile(files[0].name, 1, reason);
  }
  const resources = readResources(capFile);
  const { grid, layerNames } = resources;
  const netlist = readNetlist(netFile, grid);
  const given = routeFile && readSolution(routeFile, resources, netlist.netByName);
  const nets = chooseAccessPoints(grid, netlist, given?.route ?? null);
  const routed = given ? treesOfRoute(routeFile, { grid, nets }, given) : { route: null, problem: null, warnings: [] };
  const unused = netlist.hasNamedPins ? 'costs and slacks' : 'costs';
  return {
    ...blankDesign('grid', designNameOf(capFile)),
    grid,
    nets,
    layerNames,
    routesEveryNet: true,
    format: (given ? given.isInLayoutUnits : netlist.hasNamedPins) ? 'ispd25' : 'ispd24',
    ...routed,
    warnings: [
      `As in the contest, ${layerNames[0]} carries no wires. The files' ${unused} are not used: overflow ranks first, then vias.`,
      ...routed.warnings,
    ],
  };
}

function solutionWriter(id: 'ispd24' | 'ispd25'): Writer<GridDesign> {
  return {
    id,
    what: 'an ISPD 2024 or 2025 route',
    endings: ['route', 'guide'],
    supersedes: isSolution,
    isReadWith: (file) => isResources(file) || isNetlist(file),
    write: (design, { route }) => writeIspd24Solution(design, route as Route),
  };
}

export const ispd24Format: Format = {
  name: 'ISPD 2024 and 2025 designs (.cap, .net) and their routes',
  endings: ['cap', 'net'],
  recognises: (file) => isResources(file) || isNetlist(file) || isSolution(file),
  companionKind: (file) => (isSolution(file) ? 'route' : isNetlist(file) ? 'ispd24-net' : null),
  requiredKinds: ['ispd24-net'],
  read,
  writers: [solutionWriter('ispd24'), solutionWriter('ispd25')],
};
