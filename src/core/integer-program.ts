import { UsageError } from './errors.ts';
import { digits } from './words.ts';

const MOST_CHOICES = 500_000;
/** Some readers take no line of more than 255 characters. */
const TERMS_PER_LINE = 6;

/** A variable that is fixed at 1, since not every reader takes a constant. */
export const ONE = 'one';

export type Term = [factor: number, variable: string];

/** Per layer, the variable that is 1 if a wire lies there; null where it may not. */
export type Choice = (string | null)[];

export function termsOf(factor: number, variables: Choice): Term[] {
  return variables.flatMap((variable): Term[] => (variable ? [[factor, variable]] : []));
}

function sumText(terms: Term[]): string {
  const factors = new Map<string, number>();
  for (const [factor, variable] of terms) factors.set(variable, factor + (factors.get(variable) ?? 0));
  const texts = [...factors].map(
    ([variable, factor], i) =>
      `${i > 0 && i % TERMS_PER_LINE === 0 ? '\n ' : ''} ${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${variable}`,
  );
  return texts.join('') || ` 0 ${ONE}`;
}

/** A problem of layer assignment for any MIP solver. Its optimum is the fewest vias. No variable is negative. */
export class IntegerProgram {
  readonly objective: Term[] = [];
  private readonly rows: string[] = [];
  private readonly binaries: string[] = [];

  /** `legend` says what the variables mean. Throws a UsageError if there are too many `choices` of wire and layer. */
  constructor(
    private readonly legend: string[],
    fixedVias: number,
    choices: number,
  ) {
    if (choices > MOST_CHOICES)
      throw new UsageError(
        `An LP file is for a small problem. This has ${digits(choices)} pairs of wire and layer, and the limit is ${digits(MOST_CHOICES)}.`,
      );
    this.objective.push([fixedVias, ONE]);
  }

  add(terms: Term[], relation: '<=' | '=', limit: number): void {
    this.rows.push(` r${this.rows.length}:${sumText(terms)} ${relation} ${limit}`);
  }

  /** A wire lies on exactly one of its open layers. */
  choose(name: string, layers: number, isOpen: (layer: number) => boolean): Choice {
    const choice = Array.from({ length: layers }, (_, layer) => (isOpen(layer) ? `${name}_${layer + 1}` : null));
    for (const variable of choice) if (variable) this.binaries.push(variable);
    this.add(termsOf(1, choice), '=', 1);
    return choice;
  }

  /** For wires that meet, a variable per layer but the top: it is at least 1 if one lies up to there and one above. */
  cuts(name: string, arms: Choice[]): string[] {
    return arms[0].slice(1).map((_, layer) => {
      const cut = `${name}_${layer + 1}`;
      const upTo = (factor: number, arm: Choice): Term[] => termsOf(factor, arm.slice(0, layer + 1));
      for (const low of arms) {
        for (const high of arms)
          if (low !== high && upTo(1, low).length > 0)
            this.add([...upTo(1, low), ...upTo(-1, high), [-1, cut]], '<=', 0);
      }
      return cut;
    });
  }

  /** In the LP format of CPLEX. */
  get text(): string {
    return [
      ...this.legend.map((line) => `\\ ${line}`),
      ...['Minimize', ` vias:${sumText(this.objective)}`, 'Subject To', ` constant: ${ONE} = 1`],
      ...this.rows,
      'Binary',
      ...this.binaries.map((variable) => ` ${variable}`),
      'End\n',
    ].join('\n');
  }
}
