import { clamp, sumOf } from '../../../../../core/numbers.ts';
import type { StepRow, StepTable, Tone, Working } from '../../../../../core/steps.ts';
import { andList, counted } from '../../../../../core/words.ts';
import { type Cell, rowOf, short } from '../../../../../core/working.ts';
import { highest } from '../../multilayer/ranking.ts';
import { layersOf } from '../shared/cluster-model.ts';
import type { MethodContext } from '../shared/context.ts';
import {
  aboutClusters,
  candidateName,
  candidatePoint,
  candidatesWithVia,
  clusterName,
  describeCandidates,
  litClusters,
  MAX_LISTED,
  namedCandidates,
} from '../shared/pictures.ts';
import { viasOf } from '../shared/switching.ts';
import { crossed, type Individual, type Mating, meanDefiningLength, type Rates } from './population.ts';

export const lines = {
  Schemata: 'each candidate gives two schemata, S and S′, that free it of its via',
  Order: 'order the genes so that the schemata are short',
  Seed: 'complete each schema at random, four times',
  Climb: 'hill-climb a copy of the fittest, t_{best}; keep the best of these as i_{best}',
  Select: 'for each pair of the next generation: draw parents p_{α}, p_{β} by roulette',
  Crossover: '  cross them at one point into o_{α}, o_{β}',
  Mutation: '  flip each of their genes with a small chance',
  Breed: 'the offspring replace the population; go back to the climb',
  Best: 'return i_{best}',
};

/** In each of these first generations, one mating is shown. */
const GENERATIONS_IN_FULL = 3;
const GENES_SHOWN = 24;
/** A mating's table has a column for each of these, round the crossover point. */
const GENES_IN_MATING = 8;
const GREEK = ['α', 'β'];

export class GeneticSteps {
  private ranked: Individual[] = [];
  private readonly matings: Mating[] = [];
  private inMating: number[] = [];

  constructor(
    private readonly context: MethodContext<keyof typeof lines>,
    private readonly genes: number[],
    private readonly rates: Rates,
  ) {}

  schemata(): void {
    this.schemataIn(
      'Schemata',
      'In the clusters’ own order',
      this.genes.toSorted((a, b) => a - b),
    );
    this.schemataIn('Order', 'With neighbours placed together', this.genes);
  }

  generation(number: number, ranked: Individual[]): void {
    this.mating(number);
    this.ranked = ranked;
    const { context, genes } = this;
    const [{ bits, fitness }] = ranked;
    const mean = sumOf(ranked.map((member) => member.fitness)) / ranked.length;
    const rows = ranked.slice(0, MAX_LISTED).map((member, rank) => {
      const chromosome = genes.slice(0, GENES_SHOWN).map((cluster) => member.bits[cluster]);
      const fit = this.fitnessCell(member.bits, rank === 0 ? 'focus' : null);
      return this.rowAbout(member.bits, [rank + 1, fit, chromosome.join('')]);
    });
    context.add(number === 0 ? 'Seed' : 'Breed', {
      caption: `Generation ${number} has ${counted(ranked.length, 'member')}. The fittest frees ${counted(fitness, 'candidate')} of a via, which leaves ${counted(viasOf(context.model, bits), 'via')}; the mean fitness is ${mean.toFixed(1)}.`,
      bits,
      table: {
        title: 'The fittest',
        note: `f(i): the fitness. p: the number of via candidates. The genes are ${genes.slice(0, GENES_SHOWN).map(clusterName).join(' ')}${genes.length > GENES_SHOWN ? ' …' : ''}.`,
        columns: ['i', 'f(i)', 'Chromosome'],
        rows,
      },
      curve: { 'best fitness': fitness, 'mean fitness': mean },
    });
  }

  climb(from: Uint8Array, bits: Uint8Array, fewest: number): void {
    const { model } = this.context;
    const vias = viasOf(model, bits);
    const verdict = vias < fewest ? 'It is the new i_{best}.' : 'It does not beat i_{best}.';
    this.context.add('Climb', {
      caption: `Climbing takes the fittest from ${counted(viasOf(model, from), 'via')} to ${vias}, as t_{best}. ${verdict}`,
      bits,
      highlights: [litClusters(model, this.differences(from, bits), 'focus', 'Switched')],
      working: this.fitness('t_{best}', bits),
    });
  }

  /** Collects the matings of an early generation, of which its step is to show one. */
  watch(generation: number): ((mating: Mating) => void) | undefined {
    return generation > GENERATIONS_IN_FULL ? undefined : (mating) => this.matings.push(mating);
  }

  best(bits: Uint8Array): void {
    const caption = `The best state seen, i_{best}, has ${counted(viasOf(this.context.model, bits), 'via')}.`;
    this.context.add('Best', { caption, bits, working: this.fitness('i_{best}', bits) });
  }

  /** Of those collected, the first that has most to show: an offspring unlike either parent, and a mutation. */
  private mating(generation: number): void {
    const { genes } = this;
    const matings = this.matings.splice(0);
    const mating = highest(matings, ({ parents, crossedAt, offspring }) => {
      const [first] = crossed(parents, genes, crossedAt);
      const differs = ({ bits }: Individual): boolean => this.differences(bits, first).length > 0;
      return [parents.every(differs), differs(offspring[0])].map(Number);
    });
    if (!mating) return;
    const first = clamp((mating.crossedAt ?? 0) - GENES_IN_MATING / 2, 0, Math.max(0, genes.length - GENES_IN_MATING));
    this.inMating = genes.slice(first, first + GENES_IN_MATING);
    const unmutated = crossed(mating.parents, genes, mating.crossedAt);
    this.select(
      `For pair ${matings.indexOf(mating) + 1} of ${matings.length} in generation ${generation}`,
      mating,
      this.ranked,
    );
    this.crossover(mating, unmutated);
    this.mutation(mating, unmutated);
  }

  private schemataIn(phase: 'Schemata' | 'Order', order: string, genes: number[]): void {
    const { model } = this.context;
    const shown = genes.slice(0, GENES_SHOWN);
    const listed = [...model.candidates.keys()]
      .filter((at) => model.candidates[at].some((arm) => shown.includes(arm >> 1)))
      .slice(0, MAX_LISTED);
    const rows = listed.map((candidate) => {
      const arms = model.candidates[candidate];
      const schema = (flip: number): string =>
        shown
          .map((cluster) => arms.find((arm) => arm >> 1 === cluster))
          .map((arm) => (arm === undefined ? '*' : (arm & 1) ^ flip))
          .join('');
      const places = arms.map((arm) => genes.indexOf(arm >> 1) + 1).filter(Boolean);
      const [first, last] = [Math.min(...places), Math.max(...places)];
      const working = [
        `${candidateName(candidate)} has no via if it sees one layer from ${andList(arms.map((arm) => clusterName(arm >> 1)))}.`,
        'length = last fixed gene − first',
        `  = ${last} − ${first} = ${last - first}`,
      ];
      const length: Cell = { text: String(last - first), working, tone: candidate === listed[0] ? 'focus' : null };
      const about = {
        ...aboutClusters(
          model,
          arms.map((arm) => arm >> 1),
        ),
        points: [candidatePoint(model, candidate)],
      };
      return rowOf([candidateName(candidate), schema(0), schema(1), length], about);
    });
    this.context.add(phase, {
      caption: `${order}, the mean defining length of the ${counted(2 * model.candidates.length, 'schema', 'schemata')} on ${counted(genes.length, 'gene')} is ${meanDefiningLength(model, genes).toFixed(2)}.`,
      names: namedCandidates(model, listed),
      table: {
        title: 'Schemata',
        note: `The genes are ${shown.map(clusterName).join(' ')}. A star allows either value.`,
        columns: ['v_{j}', 'S', 'S′', 'Length'],
        rows,
      },
    });
  }

  private select(lead: string, { parents }: Mating, ranked: Individual[]): void {
    const { model } = this.context;
    const total = sumOf(ranked.map(({ fitness }) => fitness));
    const [first, second] = parents.map((parent) => ranked.indexOf(parent) + 1);
    const chances = parents.map(
      ({ fitness }, i) => `F(p_{${GREEK[i]}}) = ${fitness} / ${total} = ${short(fitness / total)}`,
    );
    this.context.add('Select', {
      caption: `${lead}, the roulette draws the members ranked ${first} and ${second} as the parents p_{α} and p_{β}. ${this.onShow('p', parents[0].bits)}`,
      layers: layersOf(model, parents[0].bits),
      highlights: [litClusters(model, this.differences(parents[0].bits, parents[1].bits), 'focus', 'Parents differ')],
      working:
        total > 0 ? ['F(i) = f(i) / Σ f(k)', ...chances] : ['No member has any fitness, so all have one chance.'],
      table: this.family(
        this.pair(
          'p',
          parents.map(({ bits }) => bits),
          (i) => ({ group: i }),
        ),
      ),
    });
  }

  private crossover({ parents, crossedAt }: Mating, unmutated: Uint8Array[]): void {
    const { context, genes } = this;
    const cut = crossedAt ?? genes.length;
    const shown = this.onShow('o', unmutated[0]);
    const tail = new Set(genes.slice(cut));
    context.add('Crossover', {
      caption:
        crossedAt === null
          ? `This pair is not crossed, so o_{α} and o_{β} are copies of their parents. ${shown}`
          : `The crossover point falls between ${clusterName(genes[cut - 1])} and ${clusterName(genes[cut])}: o_{α} has ${counted(cut, 'gene')} from p_{α} and the rest from p_{β}, and o_{β} the reverse. ${shown}`,
      layers: layersOf(context.model, unmutated[0]),
      highlights: [genes.slice(0, cut), [...tail]].map((some, group) =>
        litClusters(context.model, some, { group }, `From the ${group ? 'second' : 'first'} parent`),
      ),
      table: this.family([
        ...this.pair(
          'p',
          parents.map(({ bits }) => bits),
          (i) => ({ group: i }),
        ),
        ...this.pair('o', unmutated, (i, cluster) => ({ group: i ^ Number(tail.has(cluster)) })),
      ]),
    });
  }

  private mutation({ offspring }: Mating, unmutated: Uint8Array[]): void {
    const { model } = this.context;
    const flipped = offspring.map(({ bits }, i) => this.differences(unmutated[i], bits));
    const [first, second] = flipped.map((some) =>
      some.length > 4 ? counted(some.length, 'gene') : andList(some.map(clusterName)) || 'nothing',
    );
    this.context.add('Mutation', {
      caption: `Each gene flips with the chance ${this.rates.mutation}. That flips ${first} in o_{α}, and ${second} in o_{β}. ${this.onShow('o', offspring[0].bits)}`,
      layers: layersOf(model, offspring[0].bits),
      highlights: [litClusters(model, flipped[0], 'bad', 'Mutated')],
      working: this.fitness('o_{α}', offspring[0].bits),
      table: this.family([
        ...this.pair('o', unmutated, () => 'muted'),
        ...this.pair(
          'mutated o',
          offspring.map(({ bits }) => bits),
          (i, cluster) => (flipped[i].includes(cluster) ? 'bad' : null),
        ),
      ]),
    });
  }

  private onShow(symbol: string, bits: Uint8Array): string {
    return `The layout shows ${symbol}_{α}, which leaves ${counted(viasOf(this.context.model, bits), 'via')}.`;
  }

  private family(rows: StepRow[]): StepTable {
    const columns = ['i', 'f(i)', ...this.inMating.map(clusterName)];
    const part =
      this.inMating.length < this.genes.length ? ' The genes shown are those round the crossover point.' : '';
    return {
      title: 'Parents and offspring',
      note: `f(i): the fitness. F(i): the chance to be drawn.${part}`,
      columns,
      rows,
    };
  }

  private pair(symbol: string, states: Uint8Array[], toneOf: (i: number, cluster: number) => Tone | null): StepRow[] {
    return states.map((bits, i) => {
      const genes = this.inMating.map((cluster) => ({ text: String(bits[cluster]), tone: toneOf(i, cluster) }));
      return this.rowAbout(bits, [`${symbol}_{${GREEK[i]}}`, this.fitnessCell(bits, null), ...genes]);
    });
  }

  private rowAbout(bits: Uint8Array, cells: Cell[]): StepRow {
    const { model } = this.context;
    return rowOf(cells, { points: candidatesWithVia(model, bits).map((at) => candidatePoint(model, at)) });
  }

  private fitnessCell(bits: Uint8Array, tone: Tone | null): Cell {
    const { model } = this.context;
    const text = String(model.candidates.length + model.forcedVias - viasOf(model, bits));
    return { text, tone, working: this.fitness('i', bits) };
  }

  private fitness(member: string, bits: Uint8Array): Working {
    const { model } = this.context;
    const [p, withVia] = [model.candidates.length, candidatesWithVia(model, bits)];
    return [
      `Vias at ${describeCandidates(withVia)}.`,
      `f(${member}) = p − via(${member}) = ${p} − ${withVia.length} = ${p - withVia.length}`,
    ];
  }

  private differences(one: Uint8Array, other: Uint8Array): number[] {
    return this.genes.filter((cluster) => one[cluster] !== other[cluster]);
  }
}
