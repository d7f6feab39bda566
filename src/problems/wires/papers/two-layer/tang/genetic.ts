import { Random } from '../../../../../core/random.ts';
import type { SettingSpecs } from '../../../../../core/settings.ts';
import type { StepTable, Tone } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import { CITATIONS } from '../citations.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';
import type { MethodContext } from '../shared/context.ts';
import { defineTwoLayer } from '../shared/define-two-layer.ts';
import { aboutClusters, candidatePoint, clusterName, litClusters } from '../shared/pictures.ts';
import { holdsVia, viasOf } from '../shared/switching.ts';
import { Climber, PLATEAU_OPTION } from './climber.ts';
import { Breeder, type Individual, meanDefiningLength, orderGenes, SEEDS_PER_CANDIDATE } from './population.ts';
import { Switches } from './switches.ts';

const lines = {
  Schemata: 'each candidate gives two schemata that free it of its via',
  Order: 'order the genes so that the schemata are short',
  Seed: 'complete each schema at random, four times',
  Climb: 'hill-climb a copy of the fittest; remember the best',
  Breed: 'choose parents by roulette, cross them at one point, mutate; repeat',
  Best: 'return the best state seen',
};
type GeneticContext = MethodContext<keyof typeof lines>;

const options = {
  generations: { type: 'integer', min: 0, max: 100_000, default: 30, label: 'Generations', help: 'How many are bred.' },
  crossover: {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.95,
    label: 'Crossover rate',
    help: 'The chance that two parents are crossed.',
  },
  mutation: {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.05,
    label: 'Mutation rate',
    help: 'The chance that a gene flips. On a large layout, try one over the number of clusters.',
  },
  'max-population': {
    type: 'integer',
    min: 2,
    max: 100_000,
    default: 600,
    label: 'Largest population',
    help: 'The population is eight per via candidate, up to this.',
  },
  plateau: PLATEAU_OPTION,
} as const satisfies SettingSpecs;

/** Bounds the memory of a population, in bytes. */
const MAX_BITS = 50_000_000;
const ROWS_SHOWN = 12;
const GENES_SHOWN = 24;

function recordSchemata(context: GeneticContext, phase: 'Schemata' | 'Order', genes: number[]): void {
  const { model } = context;
  const shown = genes.slice(0, GENES_SHOWN);
  const rows = model.candidates.flatMap((arms, candidate) => {
    const parities = shown.map((cluster) => arms.find((arm) => arm >> 1 === cluster)).map((arm) => arm && arm % 2);
    if (parities.every((parity) => parity === undefined)) return [];
    const about = {
      ...aboutClusters(
        model,
        arms.map((arm) => arm >> 1),
      ),
      points: [candidatePoint(model, candidate)],
    };
    const cellTones = [null, ...parities.map((parity): Tone | null => (parity === undefined ? null : 'focus'))];
    return { cells: [`v${candidate + 1}`, ...parities.map((parity) => parity ?? '*')], cellTones, about };
  });
  const order = phase === 'Order' ? 'With neighbours placed together' : 'In the clusters’ own order';
  context.add(phase, {
    caption: `${order}, the mean defining length of the ${counted(2 * model.candidates.length, 'schema', 'schemata')} on ${counted(genes.length, 'gene')} is ${meanDefiningLength(model, genes).toFixed(2)}.`,
    table: {
      title: 'Schemata (the complement of each is one too)',
      columns: ['Candidate', ...shown.map(clusterName)],
      rows: rows.slice(0, ROWS_SHOWN),
    },
  });
}

function populationTable(model: ClusterModel, genes: number[], ranked: Individual[]): StepTable {
  const shown = genes.slice(0, GENES_SHOWN);
  const rows = ranked.slice(0, ROWS_SHOWN).map(({ bits, fitness, crossedAt }) => {
    const vias = [...model.candidates.keys()].filter((candidate) => holdsVia(model.candidates[candidate], bits));
    return {
      cells: [fitness, crossedAt ?? '', ...shown.map((cluster) => bits[cluster])],
      cellTones: [null, null, ...shown.map((cluster): Tone => ({ group: bits[cluster] }))],
      about: { points: vias.map((candidate) => candidatePoint(model, candidate)) },
    };
  });
  return { title: 'The fittest', columns: ['Fitness', 'Crossed after', ...shown.map(clusterName)], rows };
}

function recordGeneration(context: GeneticContext, generation: number, genes: number[], ranked: Individual[]): void {
  const [fittest] = ranked;
  const mean = ranked.reduce((sum, { fitness }) => sum + fitness, 0) / ranked.length;
  context.add(generation === 0 ? 'Seed' : 'Breed', {
    caption: `Generation ${generation} has ${counted(ranked.length, 'member')}. The fittest frees ${counted(fittest.fitness, 'candidate')} of a via, which leaves ${counted(viasOf(context.model, fittest.bits), 'via')}; the mean fitness is ${mean.toFixed(1)}.`,
    bits: fittest.bits,
    table: populationTable(context.model, genes, ranked),
    curve: { 'best fitness': fittest.fitness, 'mean fitness': mean },
  });
}

function climbFrom(context: GeneticContext, bits: Uint8Array, plateau: number, random: Random): Switches {
  const { model } = context;
  const state = new Switches(model, bits);
  new Climber(state, plateau, random).climb();
  context.steps?.add('Climb', {
    caption: `Climbing takes the fittest from ${counted(viasOf(model, bits), 'via')} to ${state.vias}.`,
    bits: state.bits,
    highlights: [
      litClusters(
        model,
        [...bits.keys()].filter((cluster) => bits[cluster] !== state.bits[cluster]),
        'focus',
        'Switched',
      ),
    ],
  });
  return state;
}

export const tangGenetic = defineTwoLayer({
  id: 'tang-genetic',
  name: 'Tang: genetic algorithm',
  summary: 'Breeds states of the clusters from via-free schemata, and hill-climbs the best of each generation.',
  citation: CITATIONS.tangThesis,
  guarantee: 'None. It ignores the input’s layers, so it can be worse than they are.',
  usesSeed: true,
  options,
  lines,
  async solve(context, values) {
    const { model, run } = context;
    const genes = orderGenes(model);
    if (genes.length === 0) return { bits: model.start };
    if (context.steps) {
      recordSchemata(
        context,
        'Schemata',
        genes.toSorted((a, b) => a - b),
      );
      recordSchemata(context, 'Order', genes);
    }
    const random = new Random(run.seed);
    const breeder = new Breeder(model, genes, values, random);
    const affordable = Math.ceil(MAX_BITS / model.start.length);
    let population = breeder.seed(
      Math.min(SEEDS_PER_CANDIDATE * model.candidates.length, values['max-population'], affordable),
    );
    let best = { bits: model.start, vias: Infinity };
    for (let generation = 0; ; generation++) {
      population.sort((a, b) => b.fitness - a.fitness);
      if (context.steps) recordGeneration(context, generation, genes, population);
      const climbed = climbFrom(context, population[0].bits, values.plateau, random);
      if (climbed.vias < best.vias) best = climbed;
      if (generation === values.generations || (await run.shouldStop())) break;
      context.progress('Breed', generation / values.generations, best.bits);
      population = breeder.nextGeneration(population);
    }
    context.steps?.add('Best', { caption: `The best state seen has ${counted(best.vias, 'via')}.`, bits: best.bits });
    return { bits: best.bits };
  },
});
