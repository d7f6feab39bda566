import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { Arguments } from './arguments.ts';
import { filtered } from './filter.ts';
import { DESIGN, type DesignObject, handles, type Kind } from './objects.ts';
import { type Commands, cellOf, type Scope } from './scope.ts';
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
    const given = new Arguments(args, `-hierarchical -nocase -filter= ${kind === 'clock' ? '' : '-of_objects='}`);
    const [owners, filter] = [given.get('-of_objects'), given.get('-filter')];
    const patterns = given.rest.length > 0 ? given.rest.join(' ') : '*';
    const found =
      owners === undefined
        ? scope.objects.find(patterns, [kind], given.has('-quiet'), given.has('-nocase'))
        : related(scope, kind, owners);
    return handles(filter === undefined ? found : filtered(scope, found, filter));
  };
}

function allRegisters(scope: Scope, args: string[]): string {
  const { objects } = scope;
  const given = new Arguments(
    args,
    '-cells -clock_pins -data_pins -async_pins -output_pins -edge_triggered -level_sensitive',
  );
  const { pinNames } = objects.netlist.circuit;
  const found = objects.all('cell').flatMap((object): DesignObject[] => {
    const cell = cellOf(scope, object.index);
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
    // As in OpenSTA, an asynchronous pin is told from data only by a check of its pulses.
    const asData = cell.pins.filter((pin) => !pin.hasPulseCheck && checked('recovery').includes(pin.name));
    const asked = Object.entries({
      '-clock_pins': launching.map(({ from }) => from),
      '-output_pins': launching.map(({ to }) => to),
      '-data_pins': [...checked('setup'), ...asData.map(({ name }) => name)],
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
  current_design: () => DESIGN,
  remove_from_collection: without,
  delete_from_list: without,
  add_to_collection: (_, args) => new Arguments(args, '-unique').rest.join(' '),
  sizeof_collection: (_, [list = '']) => splitList(list).length,
  get_name: names,
  get_full_name: names,
  get_object_name: names,
};
