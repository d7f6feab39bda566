import { Random } from '../../../../../core/random.ts';
import type { SettingSpecs } from '../../../../../core/settings.ts';
import { CITATIONS } from '../citations.ts';
import { defineTwoLayer } from '../shared/define-two-layer.ts';
import { Climber, PLATEAU_OPTION } from './climber.ts';
import { GeneticSteps, lines } from './genetic-steps.ts';
import { Breeder, orderGenes, SEEDS_PER_CANDIDATE } from './population.ts';
import { Switches } from './switches.ts';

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

export const tangGenetic = defineTwoLayer({
  id: 'tang-genetic',
  name: 'Tang: genetic algorithm',
  summary: 'Breeds states of the clusters from via-free schemata, and hill-climbs the best of each generation.',
  citation: CITATIONS.tangThesis,
  guarantee: 'None. It ignores the input’s layers, so it can be worse than they are.',
  example: { id: 'any-angle', options: { generations: 6, 'max-population': 8 } },
  usesSeed: true,
  options,
  lines,
  async solve(context, values) {
    const { model, run } = context;
    const genes = orderGenes(model);
    if (genes.length === 0) return { bits: model.start };
    const steps = context.steps && new GeneticSteps(context, genes, values);
    steps?.schemata();
    const random = new Random(run.seed);
    const breeder = new Breeder(model, genes, values, random);
    const affordable = Math.ceil(MAX_BITS / model.start.length);
    let population = breeder.seed(
      Math.min(SEEDS_PER_CANDIDATE * model.candidates.length, values['max-population'], affordable),
    );
    let best = { bits: model.start, vias: Infinity };
    for (let generation = 0; ; generation++) {
      population.sort((a, b) => b.fitness - a.fitness);
      steps?.generation(generation, population);
      const climbed = new Switches(model, population[0].bits);
      new Climber(climbed, values.plateau, random).climb();
      steps?.climb(population[0].bits, climbed.bits, best.vias);
      if (climbed.vias < best.vias) best = climbed;
      if (generation === values.generations || (await run.shouldStop())) break;
      context.progress('Breed', generation / values.generations, best.bits);
      population = breeder.nextGeneration(population, steps?.watch(generation + 1));
    }
    steps?.best(best.bits);
    return { bits: best.bits };
  },
});
