import { ReadError } from '../../core/errors.ts';
import { groupBy } from '../../core/groups.ts';
import { quoted } from '../../io/names.ts';
import {
  type Constraints,
  type IgnoredCommand,
  noConstraints,
  type PortDelay,
} from '../../timing/inputs/constraints.ts';
import type { Netlist } from '../../timing/inputs/timer-inputs.ts';
import { type TextFile, textOf } from '../format.ts';
import { scaleOf } from '../units.ts';
import { Arguments } from './arguments.ts';
import { CLOCK_NETWORK_COMMANDS } from './clock-network.ts';
import { CLOCK_COMMANDS } from './clocks.ts';
import { EXCEPTION_COMMANDS, ExceptionList } from './exceptions.ts';
import { Objects } from './objects.ts';
import { PATH_COMMANDS } from './paths.ts';
import { PORT_COMMANDS } from './ports.ts';
import { QUERIES } from './queries.ts';
import type { Scope } from './scope.ts';
import { addBuiltins } from './tcl/builtins.ts';
import { Interpreter } from './tcl/interpreter.ts';
import { Malformed, malformed } from './tcl/refusals.ts';

function setUnits(scope: Scope, args: string[]): void {
  const given = new Arguments(args, '-time= -capacitance= -resistance= -voltage= -current= -power= -distance=');
  const scale = (option: string, quantity: 's' | 'f', otherwise: number): number => {
    const text = given.get(option);
    return text === undefined
      ? otherwise
      : (scaleOf(text, quantity) ?? malformed(`The unit ${quoted(text)} is unknown.`));
  };
  const { ps, femtofarads } = scope.units;
  scope.units = { ps: scale('-time', 's', ps), femtofarads: scale('-capacitance', 'f', femtofarads) };
}

const COMMANDS = {
  ...QUERIES,
  ...CLOCK_COMMANDS,
  ...CLOCK_NETWORK_COMMANDS,
  ...PORT_COMMANDS,
  ...EXCEPTION_COMMANDS,
  ...PATH_COMMANDS,
  set_units: setUnits,
};

/** The files are read in order, as one script. */
export function readSdc(files: TextFile[], netlist: Netlist, library: Pick<Scope, 'cellNamed' | 'units'>): Constraints {
  const constraints = noConstraints();
  const ignored = new Map<string, IgnoredCommand>();
  let file = '';
  const tcl = new Interpreter((line, command, reason) =>
    ignored.set(`${file} ${line} ${command} ${reason}`, { file, line, command, reason }),
  );
  const scope: Scope = {
    ...library,
    constraints,
    objects: new Objects(netlist, constraints.clocks, tcl),
    exceptions: new ExceptionList(),
    atEnd: [],
  };
  addBuiltins(tcl);
  for (const [name, command] of Object.entries(COMMANDS)) tcl.handlers.set(name, (args) => command(scope, args));
  for (const sdc of files) {
    file = sdc.name;
    try {
      tcl.runFile(textOf(sdc));
    } catch (error) {
      throw error instanceof Malformed ? new ReadError(file, error.line ?? null, error.message) : error;
    }
  }
  for (const finish of scope.atEnd) finish();
  const stands = ({ clock }: PortDelay): boolean => !constraints.clocks[clock]?.isReplaced;
  return {
    ...constraints,
    inputDelays: constraints.inputDelays.filter(stands),
    outputDelays: constraints.outputDelays.filter(stands),
    exceptions: scope.exceptions.finish(scope),
    ignored: [...ignored.values()],
  };
}

/** "3, 7-9". */
function lineRanges(lines: number[]): string {
  const written = lines.map((line, i) => {
    if (lines[i - 1] !== line - 1) return `${i > 0 ? ', ' : ''}${line}`;
    return lines[i + 1] === line + 1 ? '' : `-${line}`;
  });
  return written.join('');
}

/** Every ignored command with its line; those alike share a sentence. */
export function ignoredWarnings(ignored: IgnoredCommand[]): string[] {
  const alike = groupBy(ignored, ({ file, command, reason }) => `${file} ${command} ${reason}`);
  return Array.from(alike.values(), (entries) => {
    const [{ file, command, reason }] = entries;
    const lines = lineRanges(entries.map(({ line }) => line));
    return `${file}: ${command.replace(/\p{Cc}/gu, ' ')} was ignored on line${entries.length > 1 ? 's' : ''} ${lines}: ${reason}.`;
  });
}
