import type { ProcessRules } from '../model/grid.ts';

/** From the first pass to the last, geometrically. */
export type Range = readonly [first: number, last: number];

export type Effort = 'fast' | 'normal' | 'high';

/** Steps and penalties are per track, in the scale of a row's prices. */
export interface Schedule {
  /** Passes in which the nets do not see each other, and further ones under an antenna limit. Only for vias. */
  passes: number;
  antennaPasses: number;
  steps: Range;
  antennaSteps: Range;
  /** The weight of the present excess in its running mean. */
  freshShares: Range;
  /** Rounds of negotiation, with the step after each and the weight of the past in it. */
  rounds: number;
  penalties: Range;
  roundSteps: Range;
  momentum: number;
  /** The most rounds in a row that a net skips for having stayed where it was. */
  mostSkips: number;
  /** Whether nets skip from the first round on. */
  staggersTurns?: boolean;
  /** By how much the cap on the prices of GCells rises in the first half of the rounds. */
  tilePriceFactor?: number;
  /** Where weights follow the layers. */
  roundsPerTiming: number;
  /** How often the price passes, and the rounds, stop to make a legal solution. */
  checkpoints: number;
  roundCheckpoints: number;
  /** The share of the prices that nets pay in each of the last sweeps, under the hard rules. */
  priceShares: number[];
  /** In so many of those, a net without safe layers may push others aside. The later ones cannot add a violation. */
  insistingSweeps: number;
  /** Whether branch and price goes on from the result. */
  finishesExactly?: boolean;
  /** Under via demand, or for delay with wide wires: passes after the result, which raise the bound. */
  boundPasses?: number;
}

export function geometric([from, to]: Range, index: number, count: number): number {
  return from * (to / from) ** (index / Math.max(1, count - 1));
}

/** The step of a price pass falls slowly at first, while prices still have far to go. */
export function stepOf([from, to]: Range, index: number, count: number): number {
  return from * (to / from) ** ((index / Math.max(1, count - 1)) ** 2);
}

/** The first share is enough to choose among equal vias by price, and too little to buy a via on most nets. */
const FOR_VIAS = {
  momentum: 0,
  mostSkips: 7,
  roundsPerTiming: Infinity,
  priceShares: [0.02, 0],
  insistingSweeps: Infinity,
};

/** These and the next are tuned on the benchmark's designs. */
const VIA_SCHEDULES: Record<Effort, Omit<Schedule, 'antennaSteps' | 'roundCheckpoints'>> = {
  fast: {
    ...FOR_VIAS,
    passes: 14,
    antennaPasses: 6,
    steps: [0.5, 0.08],
    freshShares: [0.65, 0.15],
    rounds: 9,
    penalties: [0.12, 1.5],
    roundSteps: [0.12, 1.5],
    checkpoints: 1,
  },
  normal: {
    ...FOR_VIAS,
    passes: 40,
    antennaPasses: 16,
    steps: [0.5, 0.016],
    freshShares: [0.59, 0.075],
    rounds: 20,
    penalties: [0.04, 1.2],
    roundSteps: [0.04, 1.2],
    checkpoints: 2,
  },
  high: {
    ...FOR_VIAS,
    passes: 300,
    antennaPasses: 120,
    steps: [0.3, 0.002],
    freshShares: [0.3, 0.02],
    rounds: 400,
    penalties: [0.006, 0.7],
    roundSteps: [0.003, 0.35],
    checkpoints: 6,
  },
};

/** Under an antenna limit or with via demand a round costs more, and prices start further from where they end. */
const ROUNDS_UNDER_RULES = { fast: 16, normal: 32, high: 200 };
const WIDENED_PASSES = { fast: 4, normal: 10, high: 60 };
const TILE_PASSES = { fast: 8, normal: 16, high: 200 };
/** The passes under an antenna limit only raise the bound, so together they visit at most so many nodes, or each once. */
const ANTENNA_VISITS = { fast: 1e6, normal: 3e6, high: Infinity };
/** On more nodes than this, a run that is over in seconds makes no solutions on the way, and one last sweep. */
const NODES_FOR_CHECKPOINTS = 250_000;
/** On as many nodes, normal effort makes fewer passes, and fewer still under further rules, which unsettle the plain prices anyway. */
const BRISK = { passes: 30, steps: [0.5, 0.026] } as const;
const BRISK_UNDER_ANTENNAS: Partial<Schedule> = {
  passes: 18,
  steps: [0.7, 0.06],
  freshShares: [0.6, 0.12],
  rounds: 20,
  penalties: [0.18, 2],
  roundSteps: [0.18, 2],
};
const BRISK_UNDER_VIA_DEMAND: Partial<Schedule> = { passes: 8, steps: [0.9, 0.15], rounds: 16, boundPasses: 6 };
/** Nets that heed the prices in the first sweep leave more safe layers to others. */
const ANTENNA_SHARES = [0.6, 0];
const TIMING_ROUNDS = { fast: 16, normal: 28, high: 150 };
const TIMING_SHARES = { fast: [0.5, 0], normal: [0.5, 0.25, 0], high: [0.5, 0.4, 0.3, 0.2, 0.1, 0, 0, 0, 0, 0] };
/** Twice the usual lanes or more get this share of further passes and rounds. */
const MORE_IF_TALL = 0.6;

/** These passes begin at settled prices, so the fewer they are, the less they may unsettle them. */
function antennaSchedule(antennaPasses: number, steps: Range): Pick<Schedule, 'antennaPasses' | 'antennaSteps'> {
  return { antennaPasses, antennaSteps: [Math.min(steps[0], 0.025 * antennaPasses), Math.min(0.05, 6 * steps[1])] };
}

export function viaSchedule(
  effort: Effort,
  rules: ProcessRules | undefined,
  extraHeight: number,
  nodes: number,
): Schedule {
  const isBrief = effort !== 'high' && nodes > NODES_FOR_CHECKPOINTS;
  const usual = { ...VIA_SCHEDULES[effort], ...(isBrief && effort === 'normal' && BRISK) };
  const more = (count: number): number => Math.round(count * (1 + MORE_IF_TALL * Math.min(1, extraHeight)));
  const steps = [usual.steps[0], usual.steps[1] / (1 + extraHeight)] as const;
  const schedule: Schedule = {
    ...usual,
    ...antennaSchedule(Math.min(usual.antennaPasses, Math.max(1, Math.floor(ANTENNA_VISITS[effort] / nodes))), steps),
    passes: more(usual.passes),
    rounds: more(usual.rounds),
    steps,
    checkpoints: isBrief ? 0 : usual.checkpoints,
    roundCheckpoints: isBrief ? 0 : usual.checkpoints,
  };
  if (!rules?.viaDemand && rules?.antennaLimit == null)
    return {
      ...schedule,
      staggersTurns: true,
      priceShares: usual.priceShares.slice(0, isBrief ? 1 : undefined),
      finishesExactly: effort === 'high',
    };
  const penalties = [2 * usual.penalties[0], 2] as const;
  const mostSkips = usual.mostSkips * (rules.viaDemand ? 1 : 2);
  return {
    ...schedule,
    rounds: ROUNDS_UNDER_RULES[effort],
    penalties,
    roundSteps: penalties,
    mostSkips,
    insistingSweeps: 1,
    tilePriceFactor: 2,
    boundPasses: rules.viaDemand ? TILE_PASSES[effort] : 0,
    ...(!rules.viaDemand && { priceShares: ANTENNA_SHARES }),
    ...(isBrief &&
      effort === 'normal' &&
      extraHeight === 0 &&
      (rules.viaDemand ? BRISK_UNDER_VIA_DEMAND : BRISK_UNDER_ANTENNAS)),
  };
}

/** For slack on a large chip without further rules. It has under a third of the rounds, and ends within 0.2% of the TNS. */
const BRIEF_FOR_SLACK = {
  rounds: 8,
  roundsPerTiming: 4,
  penalties: [0.06, 1],
  roundSteps: [0.5, 0.3],
  priceShares: [0.5],
} satisfies Partial<Schedule>;
export const NODES_FOR_BRIEF_SLACK = 100_000;

export function timingSchedule(
  effort: Effort,
  rules: ProcessRules | undefined,
  isForSlack: boolean,
  nodes: number,
): Schedule {
  const isPlain = !rules?.wideWires && !rules?.viaDemand && rules?.antennaLimit == null;
  const isBrief = isForSlack && isPlain && effort !== 'high' && nodes > NODES_FOR_BRIEF_SLACK;
  return {
    ...VIA_SCHEDULES[effort],
    passes: 0,
    antennaPasses: 0,
    antennaSteps: [0, 0],
    rounds: TIMING_ROUNDS[effort],
    // Widened wires come in lumps, which take more to settle.
    penalties: rules?.wideWires ? [0.05, 3] : [0.03, 0.7],
    roundSteps: [0.3, 0.05],
    momentum: 0.3,
    roundsPerTiming: 2,
    checkpoints: 0,
    roundCheckpoints: 0,
    priceShares: TIMING_SHARES[effort],
    boundPasses: rules?.wideWires ? WIDENED_PASSES[effort] : 0,
    ...(isBrief && BRIEF_FOR_SLACK),
  };
}

/** An update may visit this share of the nodes that a full run does, or this many if that is more. */
const UPDATE_SHARE = 1 / 80;
const FREE_VISITS = 1_000_000;
const LEAST_UPDATE_PASSES = 2;

/** For an update that concerns `active` of the `nodes`: the fewer they are, the more passes they get. */
export function updateSchedule(full: Schedule, nodes: number, active: number): Schedule {
  const fullPasses = full.passes + full.rounds;
  const visits = Math.max(FREE_VISITS, UPDATE_SHARE * fullPasses * nodes);
  const all = Math.max(LEAST_UPDATE_PASSES, Math.min(fullPasses, Math.floor(visits / Math.max(1, active))));
  const passes = full.passes > 0 ? all - Math.ceil(all / 3) : 0;
  const rounds = all - passes;
  const penalties = [Math.max(full.penalties[0], 0.5 / rounds), Math.max(1, full.penalties[1])] as const;
  return {
    ...full,
    passes,
    ...antennaSchedule(Math.min(full.antennaPasses, Math.ceil(passes / 4)), full.steps),
    steps: [Math.min(0.3, 0.02 * passes), Math.max(full.steps[1], 0.02)],
    freshShares: [0.6, 0.3],
    rounds,
    penalties,
    roundSteps: full.passes > 0 ? penalties : full.roundSteps,
    mostSkips: 0,
    tilePriceFactor: 1,
    finishesExactly: false,
    boundPasses: 0,
    roundsPerTiming: Infinity,
    checkpoints: 0,
    roundCheckpoints: 0,
    priceShares: full.passes > 0 ? FOR_VIAS.priceShares.slice(0, 1) : full.priceShares.slice(0, 2),
  };
}
