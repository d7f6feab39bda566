import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { Arguments } from './arguments.ts';
import { type DesignObject, handles, type Kind } from './objects.ts';
import type { Commands, Scope } from './scope.ts';
import { ignore } from './tcl/refusals.ts';
import { joinList, splitList } from './tcl/syntax.ts';

const ANY: Kind[] = ['port', 'pin', 'cell', 'net', 'clock'];

function related({ objects }: Scope, kind: Kind, list: string): DesignObject[] {
  const { pinInstance } = objects.netlist.circuit;
  const indices = objects.pins(list, ['cell', 'net', 'pin', 'port']).flatMap((pin) => {
    if (kind === 'net') return [objects.netOf[pin]];
    if (pinInstance[pin] < 0 !== (kind === 'port')) return [];
    return [kind === 'cell' ? pinInstance[pin] : pin];
  });
  return [...new Set(indices)].map((index) => ({ kind, index }));
}

/** A DEF is flat, so every search is hierarchical. */
function getter(kind: Kind): Commands[string] {
  return (scope, args) => {
    const given = new Arguments(args, `-hierarchical -nocase ${kind === 'clock' ? '' : '-of_objects='}`);
    const owners = given.get('-of_objects');
    if (owners !== undefined) return handles(related(scope, kind, owners));
    const patterns = given.rest.length > 0 ? given.rest.join(' ') : '*';
    return handles(scope.objects.find(patterns, [kind], given.has('-quiet'), given.has('-nocase')));
  };
}

function allRegisters({ objects, cellNamed }: Scope, args: string[]): string {
  const given = new Arguments(
    args,
    '-cells -clock_pins -data_pins -async_pins -output_pins -edge_triggered -level_sensitive',
  );
  const { cellOf, cellNames, pinNames } = objects.netlist.circuit;
  const found = objects.all('cell').flatMap((object): DesignObject[] => {
    const cell = cellNamed(cellNames[cellOf[object.index]]);
    const launching = cell?.arcs.filter(({ launches }) => launches) ?? [];
    if (!cell || launching.length === 0) return [];
    if (
      !(cell.isLatch
        ? given.covers('-level_sensitive', '-edge_triggered')
        : given.covers('-edge_triggered', '-level_sensitive'))
    )
      return [];
    const checked = (kind: string): string[] =>
      cell.checks.filter((check) => check.kind === kind).map(({ pin }) => pin);
    const asked = Object.entries({
      '-clock_pins': launching.map(({ from }) => from),
      '-output_pins': launching.map(({ to }) => to),
      '-data_pins': checked('setup'),
      '-async_pins': checked('recovery'),
    }).filter(([option]) => given.has(option));
    if (asked.length === 0) return [object];
    const pins = objects.pinsOf(object).filter((pin) => asked.some(([, names]) => names.includes(pinNames[pin])));
    return pins.map((index) => ({ kind: 'pin', index }));
  });
  return handles(found);
}

const without: Commands[string] = ({ objects }, [list = '', unwanted = '']) => {
  const all = objects.find(list, ANY);
  const kinds = [...new Set([...all.map(({ kind }) => kind), ...ANY])];
  const gone = new Set(splitList(handles(objects.find(unwanted, kinds))));
  return handles(all.filter((object) => !gone.has(handles([object]))));
};

const names: Commands[string] = ({ objects }, [list = '']) =>
  joinList(objects.find(list, ANY).map((object) => objects.nameOf(object)));

/** Library cells go by their names, with or without their library's before it. */
const libraryCells: Commands[string] = (_, args) => new Arguments(args, '').rest.join(' ');

const getters = (['clock', 'port', 'pin', 'cell', 'net'] as const).flatMap((kind) => [
  [`get_${kind}`, getter(kind)],
  [`get_${kind}s`, getter(kind)],
]);

export const QUERIES: Commands = {
  ...Object.fromEntries(getters),
  all_clocks: ({ objects }) => handles(objects.all('clock')),
  all_inputs: ({ objects, constraints }, args) => {
    const sources = new Arguments(args, '-no_clocks').has('-no_clocks')
      ? constraints.clocks.flatMap((clock) => clock.sources)
      : [];
    return handles(objects.ports(INPUT).filter(({ index }) => !sources.includes(index)));
  },
  all_outputs: ({ objects }, args) =>
    args.length > 0 ? ignore('all_outputs takes no option here') : handles(objects.ports(OUTPUT)),
  all_registers: allRegisters,
  get_lib_cell: libraryCells,
  get_lib_cells: libraryCells,
  current_design: () => '',
  remove_from_collection: without,
  delete_from_list: without,
  add_to_collection: (_, args) => new Arguments(args, '-unique').rest.join(' '),
  sizeof_collection: (_, [list = '']) => splitList(list).length,
  get_name: names,
  get_full_name: names,
  get_object_name: names,
};
