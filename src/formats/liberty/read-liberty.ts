import { ReadError } from '../../core/errors.ts';
import { addTo } from '../../core/groups.ts';
import { listed } from '../../core/words.ts';
import type { Cell, Library } from '../../timing/inputs/library.ts';
import type { TextFile } from '../format.ts';
import type { Units } from '../units.ts';
import { readCell } from './cell.ts';
import { Context, textOf } from './context.ts';
import { type Group, parseGroups } from './syntax.ts';

const GROUPS = new Set(
  `library lu_table_template operating_conditions type cell latch latch_bank pin bus bundle timing
   cell_rise cell_fall rise_transition fall_transition rise_constraint fall_constraint`.split(/\s+/),
);

const WIRE_LOADS = ['default_wire_load', 'default_wire_load_selection'];

function contextsOf(file: TextFile): Context[] {
  const libraries = parseGroups(file, GROUPS).filter(({ type }) => type === 'library');
  if (libraries.length === 0)
    throw new ReadError(file.name, null, 'The file holds no library group. Give the cells’ Liberty file (.lib).');
  return libraries.map((library) => {
    const context: Context = new Context(file.name, library);
    const model = textOf(library, 'delay_model') ?? 'table_lookup';
    const line = library.attributes.get('delay_model')?.line ?? library.line;
    if (model !== 'table_lookup')
      context.fail(line, `The delay model is ${model}, but only table_lookup is read. Give the NLDM library.`);
    return context;
  });
}

function slewMeasure(context: Context): Omit<Library, 'cells'> {
  const { library } = context;
  const low = (context.number(library, 'slew_lower_threshold_pct_rise') ?? 20) / 100;
  const high = (context.number(library, 'slew_upper_threshold_pct_rise') ?? 80) / 100;
  const slewDerate = context.number(library, 'slew_derate_from_library') ?? 1;
  if (!(low >= 0 && low < high && high < 1 && slewDerate > 0))
    context.fail(library.line, 'The slew thresholds must ascend from 0 to below 100, and the slew derate be above 0.');
  return { slewThresholds: [low, high], slewDerate };
}

/** Whether the library asks for its tables to be scaled from their nominal conditions to others. */
function isScaled(context: Context): boolean {
  const { library } = context;
  const conditions = context.definition('operating_conditions', textOf(library, 'default_operating_conditions') ?? '');
  return Object.entries({ process: 'k_process_', voltage: 'k_volt_', temperature: 'k_temp_' }).some(
    ([quantity, factor]) =>
      conditions &&
      context.number(conditions, quantity) !== context.number(library, `nom_${quantity}`) &&
      [...library.attributes.keys()].some((name) => name.startsWith(factor) && context.number(library, name) !== 0),
  );
}

/**
 * Several libraries as one. A cell is read only once it is asked for, since a design uses few of them. Of those that
 * hold any of the design's, the library with the most cells is the main one, whatever the order of the files.
 */
export class Libraries {
  /** Those of the main library, in which an SDC is read. */
  readonly units: Units;
  private readonly contexts: Context[];
  private readonly main: Context;
  private readonly definitions = new Map<string, [Context, Group][]>();
  private readonly cells = new Map<string, Cell>();

  constructor(files: TextFile[], cellsOfDesign: string[] = []) {
    this.contexts = files.flatMap(contextsOf);
    this.contexts.sort((a, b) => b.library.groups.length - a.library.groups.length || (a.file < b.file ? -1 : 1));
    for (const context of this.contexts) {
      for (const group of context.library.groups.filter(({ type }) => type === 'cell'))
        addTo(this.definitions, group.names[0], [context, group]);
    }
    for (const name of cellsOfDesign) this.cellNamed(name);
    const definers = this.definers();
    this.main = this.contexts.find((context) => definers.has(context)) ?? this.contexts[0];
    this.units = this.main.units;
  }

  private definers(): Set<Context | undefined> {
    return new Set(Array.from(this.cells.keys(), (name) => this.definitions.get(name)?.[0][0]));
  }

  /** The names of the main file, and of those that define the cells asked for so far. */
  filesUsed(): string[] {
    const used = this.definers().add(this.main);
    return this.contexts.filter((context) => used.has(context)).map(({ file }) => file);
  }

  cellNamed(name: string): Cell | undefined {
    const definition = this.definitions.get(name)?.[0];
    if (definition && !this.cells.has(name)) this.cells.set(name, readCell(...definition));
    return this.cells.get(name);
  }

  /** The cells asked for so far. */
  library(): Library {
    const hasWireLoads = [...this.main.library.attributes.keys()].some((name) => WIRE_LOADS.includes(name));
    return { cells: [...this.cells.values()], ...slewMeasure(this.main), hasWireLoads };
  }

  warnings(): string[] {
    return this.contexts.flatMap((context) => {
      const { file, library, units, skipped, unmodelled } = context;
      const isSecond = (name: string): boolean =>
        this.definitions
          .get(name)
          ?.slice(1)
          .some(([own]) => own === context) ?? false;
      const repeated = [...this.cells.keys()].filter(isSecond);
      const differs = units.ps !== this.units.ps || units.femtofarads !== this.units.femtofarads;
      const measuresOtherwise =
        this.definers().has(context) && JSON.stringify(slewMeasure(context)) !== JSON.stringify(slewMeasure(this.main));
      const remarks = [
        measuresOtherwise && `Its slews are taken as if measured like those of ${this.main.file}.`,
        isScaled(context) && 'Its k-factors are not applied, so cells are timed at the nominal conditions.',
        !library.attributes.has('capacitive_load_unit') && 'Without a capacitive_load_unit, loads are taken as pF.',
        differs && `An SDC without set_units is read not in its units, but in those of ${this.main.file}.`,
        repeated.length > 0 &&
          `One corner is timed, so a second definition of ${listed(repeated, 'cell')} was not used.`,
        ...Array.from(skipped, ([cause, places]) => `${cause} ${listed([...new Set(places)], 'an arc of', 'arcs')}.`),
        ...Array.from(unmodelled, ([what, cells]) => `${what}: ${listed([...new Set(cells)], 'cell')}.`),
      ];
      return remarks.filter(Boolean).map((remark) => `${file}: ${remark}`);
    });
  }
}
