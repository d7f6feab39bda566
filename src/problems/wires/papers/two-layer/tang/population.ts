import { packLists } from '../../../../../core/lists.ts';
import { countUpTo } from '../../../../../core/numbers.ts';
import type { Random } from '../../../../../core/random.ts';
import type { Lists } from '../../../model/problem.ts';
import { candidatesByCluster, freeClusters, type SwitchingProblem } from '../shared/switching.ts';

/** Each candidate has two schemata, all arms on one layer or all on the other, and each is completed four times. */
export const SEEDS_PER_CANDIDATE = 8;

export interface Individual {
  /** Per cluster. */
  bits: Uint8Array;
  /** The candidates without a via. */
  fitness: number;
}

export interface Mating {
  parents: Individual[];
  /** How many genes each offspring has from its first parent; null without a crossover. */
  crossedAt: number | null;
  /** After mutation. */
  offspring: Individual[];
}

export interface Rates {
  crossover: number;
  /** Per gene. */
  mutation: number;
}

/** The free clusters that reach a candidate, breadth first with the lowest degree first (Cuthill-McKee). */
export function orderGenes(problem: SwitchingProblem): number[] {
  const reached = candidatesByCluster(problem);
  const byDegree = (a: number, b: number): number => reached[a].length - reached[b].length;
  const unplaced = new Set(freeClusters(problem).filter((cluster) => reached[cluster].length > 0));
  return [...unplaced].sort(byDegree).flatMap((root) => {
    const order = unplaced.delete(root) ? [root] : [];
    for (const cluster of order) {
      const neighbours = reached[cluster].flatMap((candidate) => problem.candidates[candidate].map((arm) => arm >> 1));
      for (const next of neighbours.sort(byDegree)) if (unplaced.delete(next)) order.push(next);
    }
    return order;
  });
}

/** The mean distance from a schema's first gene to its last. Crossover seldom breaks a short one. */
export function meanDefiningLength({ candidates }: SwitchingProblem, genes: number[]): number {
  const positionOf = new Map(genes.map((cluster, position) => [cluster, position]));
  const total = candidates.reduce((sum, arms) => {
    const positions = arms.flatMap((arm) => positionOf.get(arm >> 1) ?? []);
    return sum + (positions.length > 0 ? Math.max(...positions) - Math.min(...positions) : 0);
  }, 0);
  return total / candidates.length;
}

/** The states of two parents' offspring, before mutation. */
export function crossed(parents: Individual[], genes: number[], crossedAt: number | null): Uint8Array[] {
  return parents.map((head, i) => {
    const bits = head.bits.slice();
    const tail = parents[1 - i].bits;
    for (let at = crossedAt ?? genes.length; at < genes.length; at++) bits[genes[at]] = tail[genes[at]];
    return bits;
  });
}

/** Breeds states of the clusters. `genes` are the clusters in the order in which a chromosome holds them. */
export class Breeder {
  private readonly arms: Lists;

  constructor(
    private readonly problem: SwitchingProblem,
    private readonly genes: number[],
    private readonly rates: Rates,
    private readonly random: Random,
  ) {
    this.arms = packLists(problem.candidates);
  }

  /** If `size` is too small for every schema, they are taken at even intervals. */
  seed(size: number): Individual[] {
    const { candidates, start, isFixed } = this.problem;
    return Array.from({ length: size }, (_, number) => {
      const bits = start.slice();
      for (const cluster of this.genes) bits[cluster] = this.random.below(2);
      for (const arm of candidates[Math.floor((number * candidates.length) / size)]) {
        if (!isFixed[arm >> 1]) bits[arm >> 1] = (arm ^ number) & 1;
      }
      return this.individual(bits);
    });
  }

  nextGeneration(population: Individual[], onMating?: (mating: Mating) => void): Individual[] {
    const choose = this.roulette(population);
    const children: Individual[] = [];
    while (children.length < population.length) {
      const mating = this.mate(choose(), choose());
      children.push(...mating.offspring);
      onMating?.(mating);
    }
    return children.slice(0, population.length);
  }

  /** Chooses in proportion to fitness, or evenly if no one has any. */
  private roulette(population: Individual[]): () => Individual {
    let total = 0;
    const reach = population.map(({ fitness }) => {
      total += fitness;
      return total;
    });
    return () => {
      if (total === 0) return this.random.pick(population);
      const ball = this.random.below(total);
      return population[Math.min(countUpTo(reach, ball), reach.length - 1)];
    };
  }

  private mate(mother: Individual, father: Individual): Mating {
    const { genes, random, rates } = this;
    const crossedAt = genes.length > 1 && random.next() < rates.crossover ? random.between(1, genes.length - 1) : null;
    const parents = [mother, father];
    const offspring = crossed(parents, genes, crossedAt).map((bits) => this.individual(this.mutated(bits)));
    return { parents, crossedAt, offspring };
  }

  private mutated(bits: Uint8Array): Uint8Array {
    const { genes, random } = this;
    const { mutation } = this.rates;
    for (let at = 0; at < genes.length; at++) bits[genes[at]] ^= +(random.next() < mutation);
    return bits;
  }

  /** Without a branch on the bits, which are too random to be guessed. */
  private individual(bits: Uint8Array): Individual {
    const { first, items } = this.arms;
    let fitness = first.length - 1;
    for (let candidate = 1, i = 0; candidate < first.length; candidate++) {
      const layer = bits[items[i] >> 1] ^ items[i++];
      let differences = 0;
      for (; i < first[candidate]; i++) differences |= layer ^ bits[items[i] >> 1] ^ items[i];
      fitness -= differences & 1;
    }
    return { bits, fitness };
  }
}
