import { Random } from '../../../../../core/random.ts';
import type { StepGraph } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import { CITATIONS } from '../citations.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';
import type { ClusterStep, MethodContext } from '../shared/context.ts';
import { defineTwoLayer } from '../shared/define-two-layer.ts';
import {
  armGraph,
  clusterName,
  describeCluster,
  litClusters,
  MAX_LABELLED,
  MAX_LISTED,
  namedCandidates,
  signed,
} from '../shared/pictures.ts';
import { freeClusters } from '../shared/switching.ts';
import { Climber, PLATEAU_OPTION } from './climber.ts';
import { Switches } from './switches.ts';
import { weightTable } from './weight-table.ts';

const lines = {
  Gains: 'W(c_{i}) = vias that switching it removes − vias that it makes',
  Climb: 'while the highest W is not negative, switch that cluster',
  Kick: 'switch a few clusters at random, and climb again',
  Best: 'return the best state seen',
};
type ClimbContext = MethodContext<keyof typeof lines>;

/** Later climbs are recorded in one step each. */
const CLIMBS_RECORDED_IN_FULL = 3;

/** On a large layout, only the surroundings of the clusters just switched, if there are any. */
function gainPicture(model: ClusterModel, { bits, gain, candidatesOf }: Switches, switched: number[]): StepGraph {
  const isLocal = switched.length > 0 && bits.length > MAX_LABELLED;
  const shown = isLocal ? new Set(switched.flatMap((cluster) => candidatesOf[cluster])) : model.candidates.keys();
  return armGraph(model, bits, shown, (cluster) =>
    model.isFixed[cluster]
      ? { label: 'fixed', tone: 'muted' }
      : { label: `${clusterName(cluster)}: ${signed(gain[cluster])}`, tone: gain[cluster] > 0 ? 'good' : 'muted' },
  );
}

/** Why the cluster that has just switched was chosen. */
function choiceOf(model: ClusterModel, { bits, candidatesOf }: Switches, cluster: number): Partial<ClusterStep> {
  return {
    table: weightTable(model, bits.with(cluster, bits[cluster] ^ 1), cluster),
    names: namedCandidates(model, candidatesOf[cluster].slice(0, MAX_LISTED)),
  };
}

function recordSwitches(
  context: ClimbContext,
  phase: 'Climb' | 'Kick',
  state: Switches,
  what: string,
  switched: number[],
): void {
  context.add(phase, {
    caption: `${what}, which leaves ${counted(state.vias, 'via')}.`,
    bits: state.bits,
    highlights: [litClusters(context.model, switched, 'focus', 'Switched')],
    graph: gainPicture(context.model, state, switched),
    ...(phase === 'Kick'
      ? { table: weightTable(context.model, state.bits) }
      : choiceOf(context.model, state, switched[0])),
  });
}

function climb(context: ClimbContext, climber: Climber, number: number): void {
  const { state } = climber;
  const switched: number[] = [];
  climber.climb((cluster, gain) => {
    if (!context.steps) return;
    if (number > CLIMBS_RECORDED_IN_FULL) switched.push(cluster);
    else {
      const what = `${gain === 0 ? 'On a plateau, switch' : 'Switch'} ${describeCluster(context.model, cluster)} with W(${clusterName(cluster)}) = ${signed(gain)}`;
      recordSwitches(context, 'Climb', state, what, [cluster]);
    }
  });
  if (switched.length === 0) return;
  context.steps?.add('Climb', {
    caption: `Climb ${number} makes ${counted(switched.length, 'switch', 'switches')} and ends at ${counted(state.vias, 'via')}.`,
    bits: state.bits,
    highlights: [litClusters(context.model, [...new Set(switched)], 'focus', 'Switched')],
  });
}

export const tangHillClimb = defineTwoLayer({
  id: 'tang-hill-climb',
  name: 'Tang: hill climbing',
  summary: 'Switches the cluster that saves most vias, and escapes local optima by random switches.',
  citation: CITATIONS.tangPaper,
  guarantee: 'Never worse than a legal input, at any junction degree.',
  example: { id: 'any-angle', options: { kicks: 4 } },
  usesSeed: true,
  options: {
    kicks: {
      type: 'integer',
      min: 0,
      max: 1_000_000,
      default: 50,
      label: 'Kicks',
      help: 'How often the climb starts again after random switches.',
    },
    'kick-size': {
      type: 'integer',
      min: 1,
      max: 10_000,
      default: 4,
      label: 'Kick size',
      help: 'How many clusters a kick draws.',
    },
    plateau: PLATEAU_OPTION,
  },
  lines,
  async solve(context, options) {
    const { model, run } = context;
    const random = new Random(run.seed);
    const state = new Switches(model, model.start);
    const climber = new Climber(state, options.plateau, random);
    const movable = freeClusters(model).filter((cluster) => state.candidatesOf[cluster].length > 0);
    let best = { bits: model.start, vias: state.vias };
    context.steps?.add('Gains', {
      caption: `Switching would save vias at ${counted(movable.filter((cluster) => state.gain[cluster] > 0).length, 'cluster')} of ${movable.length}.`,
      graph: gainPicture(model, state, []),
      table: weightTable(model, state.bits),
    });
    for (let kick = 1; movable.length > 0; kick++) {
      climb(context, climber, kick);
      if (state.vias < best.vias) best = { bits: state.bits.slice(), vias: state.vias };
      if (kick > options.kicks || best.vias === model.forcedVias || (await run.shouldStop())) break;
      context.progress('Climb', kick / (options.kicks + 1), best.bits);
      const kicked = [...new Set(Array.from({ length: options['kick-size'] }, () => random.pick(movable)))];
      for (const cluster of kicked) climber.switch(cluster);
      if (context.steps)
        recordSwitches(
          context,
          'Kick',
          state,
          `Kick ${kick} switches ${counted(kicked.length, 'cluster')} at random`,
          kicked,
        );
    }
    context.steps?.add('Best', { caption: `The best state seen has ${counted(best.vias, 'via')}.`, bits: best.bits });
    return { bits: best.bits };
  },
});
