import { lowestOf } from '../../../../../core/layers.ts';
import { counted, digits } from '../../../../../core/words.ts';
import { CITATIONS } from '../citations.ts';
import type { MethodContext } from '../shared/context.ts';
import { defineTwoLayer } from '../shared/define-two-layer.ts';
import {
  armGraph,
  candidatesWithVia,
  clusterName,
  describeCandidates,
  describeCluster,
  litClusters,
} from '../shared/pictures.ts';
import { freeClusters, independentGroups, type SwitchingProblem } from '../shared/switching.ts';
import { Switches } from './switches.ts';

const lines = {
  Groups: 'for each group of n free clusters that share candidates:',
  Try: '  visit all 2ⁿ states, one switch apart (Gray code)',
  Best: '  keep the state with fewest vias',
};
type SearchContext = MethodContext<keyof typeof lines>;

/** Beyond these, only a state that beats the best is recorded. */
const STATES_RECORDED = 32;
const STATES_BETWEEN_CHECKS = 1 << 15;

function groupsOf(problem: SwitchingProblem): number[][] {
  return independentGroups(problem, freeClusters(problem));
}

function recordState(context: SearchContext, state: Switches, group: number[], step: number, fewest: number): void {
  const { model } = context;
  const cluster = group[lowestOf(step)];
  const verdict = state.vias < fewest ? 'the best so far' : `and the best so far is ${fewest}`;
  context.add('Try', {
    caption: `State ${digits(step + 1)} of ${digits(2 ** group.length)}: switching ${describeCluster(model, cluster)} gives ${counted(state.vias, 'via')}, ${verdict}.`,
    bits: state.bits,
    working: [
      `Clusters:  ${group.map(clusterName).join(' ')}`,
      `Switched:  ${group.map((_, position) => ((step ^ (step >> 1)) >> position) & 1).join(' ')}`,
      `Vias at ${describeCandidates(candidatesWithVia(model, state.bits))}${model.forcedVias > 0 ? `, and ${model.forcedVias} forced` : ''}.`,
    ],
    highlights: [litClusters(model, [cluster], state.vias < fewest ? 'good' : 'focus', 'Switched')],
    graph: armGraph(model, state.bits, new Set(group.flatMap((member) => state.candidatesOf[member]))),
  });
}

/** Leaves the group in its best state, or in the best seen when the run was stopped. */
async function searchGroup(context: SearchContext, state: Switches, group: number[]): Promise<void> {
  const states = 2 ** group.length;
  let best = { vias: state.vias, switched: 0 };
  let switched = 0;
  for (let step = 1; step < states; step++) {
    state.switch(group[lowestOf(step)]);
    switched ^= step & -step;
    if ((step < STATES_RECORDED || state.vias < best.vias) && context.steps)
      recordState(context, state, group, step, best.vias);
    if (state.vias < best.vias) best = { vias: state.vias, switched };
    if (step % STATES_BETWEEN_CHECKS !== 0) continue;
    context.progress('Try', step / states);
    if (await context.run.shouldStop()) break;
  }
  group.forEach((cluster, position) => {
    if (((switched ^ best.switched) >> position) & 1) state.switch(cluster);
  });
  context.steps?.add('Best', {
    caption: `This group’s best state leaves ${counted(state.vias, 'via')}.`,
    bits: state.bits,
  });
}

export const tangExhaustive = defineTwoLayer({
  id: 'tang-exhaustive',
  name: 'Tang: exhaustive search',
  summary: 'Tries every state of the clusters.',
  citation: CITATIONS.tangThesis,
  needs: ['a small layout'],
  guarantee: 'Optimal, at any junction degree and with fixed pins.',
  options: {
    'max-clusters': {
      type: 'integer',
      min: 1,
      max: 30,
      default: 22,
      label: 'Most clusters',
      help: 'The largest connected group of free clusters that it takes on. Each one more doubles the time.',
    },
  },
  lines,
  refusal(model, { 'max-clusters': limit }) {
    const largest = groupsOf(model).reduce((most, group) => Math.max(most, group.length), 0);
    if (largest <= limit) return null;
    return `Too large: a connected group of ${counted(largest, 'cluster')} has 2^${largest} states, and max-clusters is ${limit}.`;
  },
  async solve(context) {
    const { model, run } = context;
    const state = new Switches(model, model.start);
    for (const group of groupsOf(model)) {
      if (await run.shouldStop()) break;
      context.steps?.add('Groups', {
        caption: `A group of ${counted(group.length, 'cluster')} has ${digits(2 ** group.length)} states.`,
        highlights: [litClusters(model, group, 'focus', 'Group')],
      });
      await searchGroup(context, state, group);
    }
    return { bits: state.bits, lowerBound: run.stopped ? undefined : state.vias };
  },
});
