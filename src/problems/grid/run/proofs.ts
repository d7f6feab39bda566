/** Poses the problem of which a grid's bound speaks, from the files and rules alone, and words what is proven. */

import { UsageError } from '../../../core/errors.ts';
import { type Evidence, type Proven, Refusal, refuseUnless } from '../../../core/proof.ts';
import type { Settings } from '../../../core/settings.ts';
import type { Highlight } from '../../../core/steps.ts';
import { counted, digits, figureText } from '../../../core/words.ts';
import { loadRoute } from '../../../io/project/route.ts';
import type { GridDesign } from '../../design.ts';
import type { IntegerProgram } from '../../integer-program.ts';
import type { Proofs } from '../../problem.ts';
import { countVias } from '../check/check-grid.ts';
import type { GridProblem, Route } from '../model/grid.ts';
import { gridProgram } from '../proof/integer-program.ts';
import { type Sums, verifyGrid } from '../proof/verify.ts';
import { underLocks } from './edit-rules.ts';
import { isRouted } from './measure.ts';
import { processRulesOf } from './process-rules.ts';
import { baselineOf } from './protect/baseline.ts';
import { hold } from './protect/hold.ts';
import { withRoute } from './route-first.ts';
import { underRules } from './rules.ts';

const MOST_SHOWN = 3000;

/** As a run poses it: for the input's routes, or for `route`. */
function posedProblem(
  given: GridDesign,
  rules: Settings,
  route?: Route,
): { problem: GridProblem; keptVias: number; isProtected: boolean } {
  const design = underRules(given, rules);
  const routed = route ? withRoute(design, route) : design;
  if (!isRouted(routed)) throw new UsageError('The design has no routes. Assign layers first, and use the result.');
  const baseline = baselineOf(design, rules);
  const unheld = underLocks(routed, rules);
  const { problem } = baseline ? hold(design, baseline, unheld, rules) : unheld;
  return {
    problem: { ...problem, rules: processRulesOf(design, rules) },
    keptVias: problem.kept ? countVias(problem.grid, problem.kept) : 0,
    isProtected: baseline !== null,
  };
}

export function integerProgram(design: GridDesign, rules: Settings): IntegerProgram {
  const { problem, keptVias } = posedProblem(design, rules);
  return gridProgram(problem, keptVias);
}

function reasonsFor(
  { nets, tracks, tiles, antennas, cases }: Sums,
  { slots, points, antennaNets, branches }: Evidence,
): string[] {
  const price = `Tracks are given a price in ${counted(slots?.length ?? 0, 'place')} where they are scarce.`;
  return [
    ...(slots?.length || points?.length
      ? [
          `${price} If every net took its cheapest layers, as if alone, vias and prices would come to ${figureText(nets)}.`,
          `No legal assignment can pay more than ${figureText(tracks)} for tracks, so the rest must be vias.`,
        ]
      : [`If every net took its best layers, as if alone, they would need ${counted(nets, 'via')}.`]),
    ...(points?.length ? [`Nor can it pay more than ${figureText(tiles)} for room in GCells.`] : []),
    ...(antennaNets?.length
      ? [`The antenna limit makes ${counted(antennaNets.length, 'net')} dearer, by ${figureText(antennas)} at least.`]
      : []),
    ...(branches?.length
      ? [
          `Some wires must lie either low or high. Each case has its own prices, which prove at least ${figureText(cases)} more.`,
        ]
      : []),
  ];
}

function highlightsOf({ slots = new Int32Array(0), prices }: Evidence): Highlight[] {
  const priced = [...slots.keys()].filter((i) => prices[i] > 0).sort((a, b) => prices[b] - prices[a]);
  const label = priced.length > MOST_SHOWN ? `the ${digits(MOST_SHOWN)} dearest tracks` : 'tracks that have a price';
  return priced.length > 0 ? [{ tone: 'focus', label, slots: priced.slice(0, MOST_SHOWN).map((i) => slots[i]) }] : [];
}

async function routeIn({ grid, nets }: GridDesign, words: Int32Array): Promise<Route> {
  return loadRoute(new Blob([words as Int32Array<ArrayBuffer>]), grid, nets.names.length).catch(() => {
    throw new Refusal('its routes do not fit the design.');
  });
}

export const proofs: Proofs<GridDesign> = {
  identity: ({ grid, nets, problem }) => [
    [grid.cols, grid.rows, grid.layers],
    ...[grid.minWidth, grid.minSpacing, grid.capacity, nets.minWidth, nets.firstPin, nets.pinPoint],
    problem?.trees.edge ?? [],
  ],

  async verify(design, rules, evidence, wiring): Promise<Proven> {
    const route = evidence.route && (wiring?.kind === 'grid' ? wiring.route : await routeIn(design, evidence.route));
    refuseUnless(route !== undefined || isRouted(design), 'it is for the routes of the input, which has none.');
    const { problem, keptVias, isProtected } = posedProblem(design, rules, route);
    const jogs = evidence.jogs?.[0] ?? 0;
    refuseUnless(jogs >= 0, 'its number of jogs is negative.');
    const sums = verifyGrid(problem, evidence);
    const { antennaNets, violations, points, overflow } = evidence;
    const terms = [
      ...(isProtected ? ['the protections’ held nets and headroom', `at most ${counted(jogs, 'jog')}`] : []),
      ...(antennaNets?.length ? [`at most ${counted(violations[0], 'antenna violation')}`] : []),
      ...(points?.length ? [`a GCell overflow of at most ${digits(overflow[0])}`] : []),
    ];
    const routes = route ? 'the 2D routes that the run made' : 'the input’s 2D routes';
    return {
      lowerBound: Math.max(0, sums.lowerBound + keptVias - 2 * jogs),
      among: `legal layer assignment of ${routes}${terms.length > 0 ? `, with ${new Intl.ListFormat('en-GB').format(terms)},` : ''}`,
      reasons: [
        ...reasonsFor(sums, evidence),
        `Rounded up, that leaves at least ${counted(sums.lowerBound, 'via')}.`,
        ...(keptVias > 0 ? [`The nets that may not move have ${digits(keptVias)} more.`] : []),
        ...(jogs > 0 ? [`Jogs can save two vias each, ${digits(2 * jogs)} in all.`] : []),
      ],
      highlights: highlightsOf(evidence),
    };
  },
};
