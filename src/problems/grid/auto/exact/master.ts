import { entryOf } from '../../../../core/groups.ts';
import { packLists } from '../../../../core/lists.ts';
import type { LinearProgram } from '../../../../engine/linear-program.ts';
import { type Base, type Deviation, UNIT } from './deviations.ts';

/**
 * A row may miss its limit by this much. That charges each price a little for leaving the centre, so that few do, and the
 * nets beside the others need no new solve.
 */
const LEEWAY = 1e-4;
/** In vias, for a wire on a lane that a branch forbids. With a mere cost, the base stays feasible. */
const FORBIDDEN = 64;
const ITERATIONS_PER_CALL = 2000;
/** HiGHS's model statuses. */
const [OPTIMAL, ITERATION_LIMIT] = [7, 14];

/** The columns that meet at a slot or a vertex. It gets a row only once that can matter. */
class Constraint {
  readonly columns: number[] = [];
  readonly values: number[] = [];
  /** The sums of its positive and of its negative values. */
  most = 0;
  least = 0;
  isTop = false;
  row = -1;
}

interface Column {
  cost: number;
  upper: number;
  rows: number[];
  values: number[];
}

const unneeded = (): Constraint => new Constraint();

/**
 * The linear program over the deviations found so far: how much to take of each, within the limits of the slots and at
 * most one at a vertex. Its costs include the prices of the `centre`, so it starts near its optimum, and its duals are
 * the changes of price.
 */
export class Master {
  /** By their columns, with their cost at the centre. */
  private readonly deviations = new Map<number, Deviation & { cost: number }>();
  private readonly slots = new Map<number, Constraint>();
  private readonly vertices = new Map<number, Constraint>();
  private readonly known = new Set<string>();
  private columnCount = 0;
  rowCount = 0;
  /** What the objective lacks of the vias added to the base. */
  private offset = 0;

  constructor(
    private readonly program: LinearProgram,
    private readonly base: Base,
    private readonly centre: Float64Array,
  ) {
    program.options.set({
      output_flag: false,
      presolve: 'off',
      simplex_iteration_limit: ITERATIONS_PER_CALL,
      // It would unsettle a basis that is nearly right.
      dual_simplex_cost_perturbation_multiplier: 0,
    });
    const slack = [...centre.keys()].filter((slot) => base.worthOf(slot, centre[slot]) !== 0);
    for (const slot of slack) this.offset -= base.worthOf(slot, centre[slot]) / UNIT;
    this.addSlotRows(slack);
  }

  /** Returns whether any was new. */
  add(found: Deviation[]): boolean {
    const { base, centre } = this;
    const [slots, vertices] = [new Set<number>(), new Set<Constraint>()];
    const columns: Column[] = [];
    for (const deviation of found) {
      const { top, wires, lanes, addedVias } = deviation;
      if (this.known.size === this.known.add(`${wires} ${lanes}`).size) continue;
      const index = this.columnCount + columns.length;
      const column: Column = { cost: addedVias, upper: 1, rows: [], values: [] };
      const enter = (constraint: Constraint, value: number): Constraint => {
        constraint.columns.push(index);
        constraint.values.push(value);
        constraint[value > 0 ? 'most' : 'least'] += value;
        if (constraint.row >= 0) {
          column.rows.push(constraint.row);
          column.values.push(value);
        }
        return constraint;
      };
      const use = (slot: number, value: number): void => {
        enter(entryOf(this.slots, slot, unneeded), value);
        column.cost += (value * centre[slot]) / UNIT;
        slots.add(slot);
      };
      for (const [i, wire] of wires.entries()) {
        use(base.slotOf(wire, lanes[i]), 1);
        use(base.slotOf(wire), -1);
      }
      for (const vertex of [top, ...wires]) vertices.add(enter(entryOf(this.vertices, vertex, unneeded), 1));
      entryOf(this.vertices, top, unneeded).isTop = true;
      this.deviations.set(index, { ...deviation, cost: column.cost });
      columns.push({ ...column, cost: this.costOf(index) });
    }
    this.addColumns(columns);
    this.addSlotRows(
      [...slots].filter((slot) => {
        const { row, most, least } = this.slots.get(slot) as Constraint;
        return row < 0 && (centre[slot] !== 0 || most > base.rise[slot] || least < base.fall[slot]);
      }),
    );
    // Subtrees that meet each other all hold the deepest of their tops.
    const shared = [...vertices].filter(({ row, isTop, most }) => row < 0 && isTop && most > 1);
    this.addRows(shared.map((constraint) => ({ constraint, lower: -Infinity, upper: 1 })));
    return columns.length > 0;
  }

  /** Lets a wire take only these lanes, a bit for each. */
  allow(wire: number, lanes: number): void {
    const { base } = this;
    this.offset -= FORBIDDEN * base.breaches(wire);
    base.allowed[wire] = lanes;
    this.offset += FORBIDDEN * base.breaches(wire);
    for (const column of this.vertices.get(wire)?.columns ?? [])
      this.program.changeColCost(column, this.costOf(column));
  }

  /** Works for a while. `addedVias` is undefined until it is solved, and NaN in numerical trouble. */
  run(): { iterations: number; addedVias?: number } {
    if (this.columnCount === 0) return { iterations: 0, addedVias: this.offset };
    const { modelStatus } = this.program.run();
    const iterations = Number(this.program.info.get('simplex_iteration_count'));
    if (modelStatus === ITERATION_LIMIT) return { iterations };
    return { iterations, addedVias: modelStatus === OPTIMAL ? this.offset + this.program.getObjectiveValue() : NaN };
  }

  /** Of the last solve: the price of each slot that has a row, and the deviations that it takes at least `least` of. */
  solution(least: number): { prices: [slot: number, price: number][]; taken: [Deviation, share: number][] } {
    const { rowDual, colValue } = this.program.getSolution();
    const prices: [number, number][] = [];
    const taken: [Deviation, number][] = [];
    for (const [slot, { row }] of this.slots)
      if (row >= 0) prices.push([slot, this.centre[slot] - Math.round(UNIT * rowDual[row])]);
    for (const [column, deviation] of this.deviations)
      if (colValue[column] >= least) taken.push([deviation, colValue[column]]);
    return { prices, taken };
  }

  private costOf(column: number): number {
    const { base } = this;
    const { wires, lanes, cost } = this.deviations.get(column) as Deviation & { cost: number };
    return wires.reduce(
      (sum, wire, i) => sum + FORBIDDEN * (base.breaches(wire, lanes[i]) - base.breaches(wire)),
      cost,
    );
  }

  /** A slot with a price is held at that price's limit, and a column of its own pays for what it stays short of it. */
  private addSlotRows(slots: number[]): void {
    const { centre } = this;
    const { rise, fall } = this.base;
    this.addRows(
      slots.map((slot) => ({
        constraint: entryOf(this.slots, slot, unneeded),
        lower: (centre[slot] > 0 ? rise : fall)[slot] - LEEWAY,
        upper: (centre[slot] < 0 ? fall : rise)[slot] + LEEWAY,
      })),
    );
    this.addColumns(
      slots
        .filter((slot) => centre[slot] !== 0)
        .map((slot) => ({
          cost: Math.abs(centre[slot]) / UNIT,
          upper: rise[slot] - fall[slot],
          rows: [(this.slots.get(slot) as Constraint).row],
          values: [Math.sign(centre[slot])],
        })),
    );
  }

  private addColumns(columns: Column[]): void {
    if (columns.length === 0) return;
    const { first: starts, items: indices } = packLists(columns.map(({ rows }) => rows));
    const values = Float64Array.from(columns.flatMap((column) => column.values));
    this.program.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(columns.length),
      upper: Float64Array.from(columns, ({ upper }) => upper),
      matrix: { format: 'csc', numRows: this.rowCount, numCols: columns.length, starts, indices, values },
    });
    this.columnCount += columns.length;
  }

  private addRows(rows: { constraint: Constraint; lower: number; upper: number }[]): void {
    if (rows.length === 0) return;
    const { first: starts, items: indices } = packLists(rows.map(({ constraint }) => constraint.columns));
    const values = Float64Array.from(rows.flatMap(({ constraint }) => constraint.values));
    this.program.addRows({
      lower: Float64Array.from(rows, ({ lower }) => lower),
      upper: Float64Array.from(rows, ({ upper }) => upper),
      matrix: { format: 'csr', numRows: rows.length, numCols: this.columnCount, starts, indices, values },
    });
    for (const { constraint } of rows) constraint.row = this.rowCount++;
  }
}
