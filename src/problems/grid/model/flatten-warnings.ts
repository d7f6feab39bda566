import { counted, digits } from '../../../core/words.ts';
import type { Cleanup } from './flatten.ts';
import { MAX_ROUTED_PINS, needsRoute, spansTiles } from './geometry.ts';
import type { Grid, Nets, Route } from './grid.ts';
import { segmentCount } from './route-builder.ts';

const NAMES_LISTED = 5;

/** "3 nets (a, b, c)", with a long list cut short. */
export function namedNets(nets: Nets, chosen: number[]): string {
  const names = chosen.slice(0, NAMES_LISTED).map((net) => nets.names[net]);
  return `${counted(chosen.length, 'net')} (${names.join(', ')}${chosen.length > NAMES_LISTED ? ', …' : ''})`;
}

function hasDistinctPins({ firstPin, pinPoint }: Nets, net: number): boolean {
  for (let pin = firstPin[net] + 1; pin < firstPin[net + 1]; pin++)
    if (pinPoint[pin] !== pinPoint[pin - 1]) return true;
  return false;
}

function unroutedWarnings(grid: Grid, nets: Nets, route: Route): string[] {
  const missing: number[] = [];
  const huge: number[] = [];
  const stacked: number[] = [];
  for (let net = 0; net < nets.names.length; net++) {
    if (segmentCount(route, net) > 0) continue;
    if (needsRoute(grid, nets, net)) missing.push(net);
    else if (spansTiles(grid, nets, net)) huge.push(net);
    else if (hasDistinctPins(nets, net)) stacked.push(net);
  }
  const allowed = 'Left unrouted, as the contest allows:';
  const groups: [number[], string][] = [
    [missing, `Open in the input, and left open: ${namedNets(nets, missing)} without a route.`],
    [huge, `${allowed} ${namedNets(nets, huge)} of more than ${digits(MAX_ROUTED_PINS)} pins.`],
    [stacked, `${allowed} ${namedNets(nets, stacked)} with pins on several layers of one GCell.`],
  ];
  return groups.filter(([group]) => group.length > 0).map(([, warning]) => warning);
}

/** Begins the one warning that asks nothing of the user. */
export const TIDIED = 'Making trees of the routes';

/** Tells the user how the trees differ from the route that came in. */
export function flattenWarnings(grid: Grid, nets: Nets, route: Route, cleanup: Cleanup): string[] {
  const { merged, cycles, trimmed, detached, brokenNets } = cleanup;
  const changes = [
    merged > 0 && `merged ${counted(merged, 'parallel or repeated GCell edge')}`,
    trimmed > 0 && `trimmed ${counted(trimmed, 'GCell edge')} of stubs that lead to no pin`,
    detached > 0 && `dropped ${counted(detached, 'GCell edge')} of wire that is joined to no pin`,
    cycles > 0 && `broke ${counted(cycles, 'cycle')}; a lower bound holds for the trees that remain`,
  ].filter(Boolean);
  const open = `Open in the input, and left with the same wires and layers: ${namedNets(nets, brokenNets)} whose wires do not reach every pin.`;
  return [
    ...unroutedWarnings(grid, nets, route),
    ...(brokenNets.length > 0 ? [open] : []),
    ...(changes.length > 0 ? [`${TIDIED} ${changes.join(', and ')}.`] : []),
  ];
}
