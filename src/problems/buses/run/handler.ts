import type { Settings } from '../../../core/settings.ts';
import { counted, inflect } from '../../../core/words.ts';
import type { Outcome } from '../../../run/outcome.ts';
import type { Session } from '../../../run/session.ts';
import type { GridDesign } from '../../design.ts';
import { measure as measureGrid, withMovedPins } from '../../grid/given-result.ts';
import type { Route } from '../../grid/model/grid.ts';
import { hasSameSegments } from '../../grid/model/route-builder.ts';
import { mixedRoute } from '../../grid/model/set-aside.ts';
import { underRules } from '../../grid/run/rules.ts';
import { type BusFigures, checkBuses } from '../check/check-buses.ts';
import { type Bus, type BusTask, bitMarks, findBuses } from '../model/buses.ts';
import { type BusesDesign, type BusesResult, type BusesWiring, gridDesignOf } from '../types.ts';
import { routeOrdinarily } from './ordinary.ts';
import { besideInput, roomForBits, routedIn, routeRest, underProtections } from './other-nets.ts';
import { gridRules } from './rules.ts';

/** With the other nets, these are figures of the whole design. */
const OF_ALL_NETS = [
  'totalOverflow',
  'maxOverflow',
  'antennaViolations',
  'worstSlackPs',
  'tnsPs',
  'worstHoldSlackPs',
] as const;

const inputOf = ({ chip, route }: GridDesign): Route | null => route && (chip?.mendedRoute ?? route);

function posed(given: BusesDesign, settings: Settings): { base: GridDesign; design: GridDesign; rules: Settings } {
  const base = gridDesignOf(given);
  const rules = gridRules(base, settings);
  return { base, design: underRules(base, rules), rules };
}

function checkBits({ grid, nets }: GridDesign, buses: Bus[], route: Route, leftOver: number[] = []) {
  return checkBuses(grid, nets, buses, mixedRoute(bitMarks(buses, nets.names.length, leftOver), route));
}

export function measure(given: BusesDesign, wiring: BusesWiring, settings: Settings): Outcome<BusesResult> {
  const { base, design, rules } = posed(given, settings);
  const { route, leftOver, movedPins } = wiring;
  const placed = withMovedPins(design, movedPins);
  const bits = checkBits(placed, placed === design ? given.buses : findBuses(placed).buses, route, leftOver);
  const input = inputOf(design);
  const all = settings['other-nets'] ? measureGrid(base, { kind: 'grid', route, movedPins }, rules).findings : null;
  const withAll = (own: BusFigures, side: 'before' | 'after'): BusFigures => {
    const figures = OF_ALL_NETS.map((key) => [key, all?.[side]?.[key]]);
    return { ...own, ...Object.fromEntries(figures.filter(([, value]) => value !== undefined)) };
  };
  const after = withAll(bits.figures, 'after');
  const findings = {
    before: input && withAll(checkBits(design, given.buses, input).figures, 'before'),
    after,
    lowerBound: null,
    failure: null,
    faults: (all ?? bits).faults,
    warnings: all?.warnings ?? [],
    hasHigherPriorityViolations: after.routedBits < after.bits || after.totalOverflow > 0,
  };
  return { ...wiring, grid: design.grid, findings };
}

export function check(given: BusesDesign, settings: Settings): Outcome<BusesResult> {
  const { design } = posed(given, settings);
  const route = inputOf(design);
  if (route) {
    const { findings, ...outcome } = measure(given, { kind: 'buses', route, leftOver: [] }, settings);
    return { ...outcome, findings: { ...findings, before: findings.after } };
  }
  const warnings = ['The design has no routes yet, so there is nothing to measure.'];
  const findings = { before: null, after: null, lowerBound: null, failure: null, faults: [], warnings };
  return { kind: 'buses', route, leftOver: [], grid: design.grid, findings };
}

export async function assign(given: BusesDesign, session: Session): Promise<Outcome<BusesResult>> {
  const { settings } = session;
  const { base, design, rules } = posed(given, settings);
  const isBit = bitMarks(given.buses, design.nets.names.length);
  const grid = settings['other-nets'] ? roomForBits(design, isBit, rules) : design.grid;
  const task: BusTask = {
    design,
    grid,
    buses: given.buses,
    isSolid: design.chip?.protectedParts?.isSolid,
    routeOrdinarily: () => routeOrdinarily(design, grid, isBit, false, session),
  };
  const answer = await session.solve('buses', task, { initialLayers: new Uint8Array(0) });
  const laid = routedIn(answer.route, isBit);
  const bitsWhere = (isSo: (net: number) => boolean): number[] =>
    [...isBit.keys()].filter((net) => isBit[net] && isSo(net));
  const input = settings['other-nets'] ? inputOf(design) : null;
  const measured = (route: Route, leftOver: number[]): Outcome<BusesResult> =>
    session.checking(() => measure(given, { kind: 'buses', route, leftOver }, settings));
  if (!input) {
    const route = settings['other-nets'] ? await routeRest(design, answer.route, laid, rules, session) : answer.route;
    const { findings, ...outcome } = measured(
      route,
      bitsWhere((net) => !laid[net]),
    );
    return { ...outcome, findings: { ...findings, lowerBound: answer.lowerBound ?? null } };
  }
  const { leftAlone, ...safe } = await underProtections(
    base,
    besideInput(design, input, answer.route, laid),
    rules,
    session,
  );
  const gains = (): boolean => {
    const [before, after] = [input, safe.route].map((own) => checkBits(design, given.buses, own).figures);
    return (after.totalOverflow - before.totalOverflow || after.busCost - before.busCost) < 0;
  };
  const route = session.algorithmId !== 'auto' || gains() ? safe.route : input;
  const kept = bitsWhere((net) => !laid[net] || !hasSameSegments(route, answer.route, net)).length;
  const { findings, ...outcome } = measured(route, []);
  const note = `${counted(kept, 'bit')} ${inflect(kept, 'stays', 'stay')} as in the input, for lack of room or of gain, or under the protections.`;
  const lowerBound = kept === 0 ? (answer.lowerBound ?? null) : null;
  return {
    ...outcome,
    findings: { ...findings, lowerBound, leftAlone, warnings: [...(kept > 0 ? [note] : []), ...findings.warnings] },
  };
}
