import { UsageError } from '../core/errors.ts';
import { digits } from '../core/words.ts';
import { ByteWriter } from '../io/byte-writer.ts';

const MOST_CHOICES = 500_000;
/** Some readers take no line of more than 255 characters. */
const TERMS_PER_LINE = 6;

/** A variable that is fixed at 1, since not every reader takes a constant. */
export const ONE = 'one';

export type Term = [factor: number, variable: string];

/** Per layer, the variable that is 1 if a wire lies there; null where it may not. */
export type Choice = (string | null)[];

export function termsOf(factor: number, variables: Choice): Term[] {
  const terms: Term[] = [];
  for (const variable of variables) if (variable) terms.push([factor, variable]);
  return terms;
}

function writeSum(out: ByteWriter, terms: Term[]): void {
  const factors = new Map<string, number>();
  for (const term of terms) factors.set(term[1], term[0] + (factors.get(term[1]) ?? 0));
  let count = 0;
  factors.forEach((factor, variable) => {
    if (count > 0 && count % TERMS_PER_LINE === 0) out.text('\n ');
    out
      .text(factor < 0 ? ' - ' : ' + ')
      .text(String(Math.abs(factor)))
      .text(' ')
      .text(variable);
    count++;
  });
  if (count === 0) out.text(` 0 ${ONE}`);
}

/** A problem of layer assignment for any MIP solver. Its optimum is the fewest vias. No variable is negative. */
export class IntegerProgram {
  readonly objective: Term[] = [];
  private readonly rows = new ByteWriter(0);
  private rowCount = 0;
  private readonly binaries = new ByteWriter(0);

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
    writeSum(
      this.rows
        .text(' r')
        .integer(this.rowCount++)
        .text(':'),
      terms,
    );
    this.rows.text(` ${relation} ${limit}\n`);
  }

  /** A wire lies on exactly one of its open layers. */
  choose(name: string, layers: number, isOpen: (layer: number) => boolean): Choice {
    const choice = Array.from({ length: layers }, (_, layer) => (isOpen(layer) ? `${name}_${layer + 1}` : null));
    for (const variable of choice) if (variable) this.binaries.text(` ${variable}\n`);
    this.add(termsOf(1, choice), '=', 1);
    return choice;
  }

  /** For wires that meet, a variable per layer but the top: it is at least 1 if one lies up to there and one above. */
  cuts(name: string, arms: Choice[]): string[] {
    return arms[0].slice(1).map((_, layer) => {
      const cut = `${name}_${layer + 1}`;
      const below = arms.map((arm) => arm.slice(0, layer + 1));
      const [plus, minus] = [1, -1].map((factor) => below.map((arm) => termsOf(factor, arm)));
      for (let low = 0; low < arms.length; low++) {
        for (let high = 0; high < arms.length && plus[low].length > 0; high++)
          if (arms[low] !== arms[high]) this.add([...plus[low], ...minus[high], [-1, cut]], '<=', 0);
      }
      return cut;
    });
  }

  /** In the LP format of CPLEX. */
  get text(): string {
    const out = new ByteWriter(this.rows.length + this.binaries.length);
    for (const line of this.legend) out.text(`\\ ${line}\n`);
    writeSum(out.text('Minimize\n vias:'), this.objective);
    out.text(`\nSubject To\n constant: ${ONE} = 1\n`).bytes(this.rows.view());
    return new TextDecoder().decode(out.text('Binary\n').bytes(this.binaries.view()).text('End\n').view());
  }
}
