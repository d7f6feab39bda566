import { blankDesign } from '../../core/blank-design.ts';
import { MissingFile, ReadError } from '../../core/errors.ts';
import { digits } from '../../core/words.ts';
import type { GridDesign } from '../../problems/design.ts';
import { flatten } from '../../problems/grid/model/flatten.ts';
import { flattenWarnings } from '../../problems/grid/model/flatten-warnings.ts';
import { needsRoute } from '../../problems/grid/model/geometry.ts';
import type { GridProblem, Nets, Route } from '../../problems/grid/model/grid.ts';
import { segmentCount } from '../../problems/grid/model/route-builder.ts';
import { fewNetsWarning } from '../cut-off.ts';
import { designNameOf, type Format, onlyOne, statementsOf, type TextFile, type Writer } from '../format.ts';
import { opticsWriter } from '../optics/writer.ts';
import { type IspdDesign, readIspdDesign, readIspdHeader } from './read-design.ts';
import { type IspdRoute, OTHER_DESIGN, readIspdRoute } from './read-route.ts';
import { type Scanned, scanIspd } from './scan.ts';
import { writeIspdRoute } from './write-route.ts';

type GivenRoute = Pick<IspdRoute, 'route' | 'lineOfNet'>;

interface Routed {
  route: Route;
  problem: GridProblem;
  warnings: string[];
}

/** With fewer broken nets than this, a small design is taken to have opens rather than a foreign route. */
const MIN_FOREIGN_NETS = 5;

export function isRoute(file: TextFile): boolean {
  return /^[^ \t\n]+([ \t]+[-+]?\d+){1,2}[ \t]*\n\s*(\(|!\s|!$)/.test(statementsOf(file));
}

function isDesign(file: TextFile): boolean {
  return /^grid[ \t]+[-+]?\d/i.test(statementsOf(file)) && !isRoute(file);
}

/** Net names such as n0, n1 recur from design to design, so names alone do not show that a route belongs. */
function refuseForeignRoute(file: TextFile, nets: Nets, given: GivenRoute, brokenNets: number[]): void {
  if (brokenNets.length < MIN_FOREIGN_NETS) return;
  const routed = nets.names.filter((_, net) => segmentCount(given.route, net) > 0).length;
  if (2 * brokenNets.length <= routed) return;
  const [net] = brokenNets;
  throw new ReadError(
    file.name,
    given.lineOfNet[net],
    `The wires of net ${nets.names[net]} miss its pins, as in ${digits(brokenNets.length)} of the ${digits(routed)} routed nets. ${OTHER_DESIGN}`,
  );
}

/** Flattens a route that was read from `file`. */
export function treesOfRoute(file: TextFile, design: Pick<IspdDesign, 'grid' | 'nets'>, given: GivenRoute): Routed {
  const { grid, nets } = design;
  const { problem, cleanup } = flatten(grid, nets, given.route);
  refuseForeignRoute(file, nets, given, cleanup.brokenNets);
  let [needed, missing] = [0, 0];
  for (let net = 0; net < nets.names.length; net++) {
    if (!needsRoute(grid, nets, net)) continue;
    needed++;
    if (given.lineOfNet[net] === 0) missing++;
  }
  const warnings = [
    ...flattenWarnings(grid, nets, given.route, cleanup),
    ...fewNetsWarning(file.name, missing, needed),
  ];
  return { route: given.route, problem, warnings };
}

export function readRouteOf(design: Pick<IspdDesign, 'grid' | 'nets'>, file: TextFile, scanned: Scanned): Routed {
  const given = readIspdRoute(file, scanned, design.grid, design.nets);
  const routed = treesOfRoute(file, design, given);
  return { ...routed, warnings: [...given.warnings, ...routed.warnings] };
}

async function read(files: TextFile[]): Promise<GridDesign> {
  const designFile = onlyOne(files.filter(isDesign), 'design');
  const routeFile = onlyOne(files.filter(isRoute), 'route');
  if (!designFile) throw new MissingFile(files[0].name, 1, 'This is a route; give its design (.gr) along with it.');
  const header = readIspdHeader(designFile);
  const [scanned, design] = await Promise.all([
    routeFile && scanIspd(routeFile, header.grid, { isAside: true }),
    readIspdDesign(designFile, header),
  ]);
  const { grid, nets } = design;
  const base = { ...blankDesign('grid', designNameOf(designFile)), grid, nets };
  if (!routeFile || !scanned) return { ...base, route: null, problem: null, warnings: design.warnings };

  const { route, problem, warnings } = readRouteOf(design, routeFile, scanned);
  return { ...base, route, problem, warnings: [...design.warnings, ...warnings] };
}

const routeWriter: Writer<GridDesign> = {
  id: 'ispd-route',
  defaultFor: 'grid',
  what: 'an ISPD route',
  endings: ['route'],
  savedAs: 'out',
  supersedes: isRoute,
  write: ({ grid, nets }, { route }) => writeIspdRoute(grid, nets, route as Route),
};

export const ispdFormat: Format = {
  name: 'ISPD designs (.gr) and their routes',
  endings: ['gr'],
  recognises: (file) => isDesign(file) || isRoute(file),
  companionKind: (file) => (isRoute(file) ? 'route' : null),
  read,
  writers: [routeWriter, opticsWriter],
};
