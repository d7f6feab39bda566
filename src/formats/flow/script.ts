/** Reads a flow's Tcl for the few commands that matter here. As with an SDC, it is expanded and never run. */
import { ReadError } from '../../core/errors.ts';
import { quoted } from '../../io/names.ts';
import { type TextFile, textOf } from '../format.ts';
import { Arguments } from '../sdc/arguments.ts';
import { addBuiltins } from '../sdc/tcl/builtins.ts';
import { numberOf } from '../sdc/tcl/expr.ts';
import { Interpreter, variableKey } from '../sdc/tcl/interpreter.ts';
import { ignore, Malformed, malformed } from '../sdc/tcl/refusals.ts';
import { scaleOf } from '../units.ts';
import { RC_COMMAND, ROUTING_COMMAND } from './flow-files.ts';
import { type FlowSettings, type RcUnits, type Stated, sourcesText, type Variables } from './settings.ts';

const ENVIRONMENT = /^env\((.*)\)$/;

/** Its environment is the flow's variables, and what the script itself sets. */
class Script extends Interpreter {
  readonly environment = new Map<string, Stated>();
  /** Where the variables come from that the command at hand has read. */
  private readonly origins = new Set<string>();

  constructor(
    private readonly file: TextFile,
    private readonly given: Variables,
    onIgnored: (line: number, command: string, reason: string) => void,
  ) {
    super(onIgnored);
    addBuiltins(this);
    const info = this.handlers.get('info');
    this.handlers.set('info', (args, lines) => (this.inherited(args[1] ?? '') ? 1 : info?.(args, lines)));
    this.handlers.set('log_cmd', ([name, ...args], lines) =>
      (this.handlers.get(name) ?? ignore(`${quoted(name ?? '')} is not supported`))(args, lines.slice(1)),
    );
    // A pattern of the user's could take for ever, and platforms need no other.
    this.handlers.set('regexp', ([pattern, text = '', ...names]) => {
      if (!/^\(?(\\d|\[0-9\])\+\)?$/.test(pattern)) ignore('this regexp is not supported');
      const [found] = /\d+/.exec(text) ?? [];
      for (const name of found ? names : []) this.set(name, found as string);
      return Number(found !== undefined);
    });
  }

  override get(name: string): string {
    const inherited = this.inherited(name);
    if (inherited) this.origins.add(inherited.source);
    return inherited?.value ?? super.get(name);
  }

  override set(name: string, value: string): string {
    const variable = ENVIRONMENT.exec(variableKey(name))?.[1];
    if (variable) this.environment.set(variable, { value: value.trim(), source: this.file.name });
    return super.set(name, value);
  }

  /** Where the command on this line takes its values from. */
  sourceAt(line: number): string {
    const source = sourcesText([`${this.file.name}:${line}`, ...this.origins]);
    this.origins.clear();
    return source;
  }

  expand(): void {
    try {
      this.runFile(textOf(this.file));
    } catch (error) {
      throw error instanceof Malformed ? new ReadError(this.file.name, error.line ?? null, error.message) : error;
    }
  }

  private inherited(name: string): Stated | undefined {
    const variable = ENVIRONMENT.exec(variableKey(name))?.[1];
    return variable && !this.variables.has(variableKey(name)) ? this.given(variable) : undefined;
  }
}

/** The command that starts on this line, with its bodies. */
function commandAt(lines: string[], line: number): string {
  let [end, depth] = [line - 1, 0];
  do depth += lines[end].split('{').length - lines[end].split('}').length;
  while (++end < lines.length && (depth > 0 || lines[end - 1].endsWith('\\')));
  return lines.slice(line - 1, end).join('\n');
}

/** `matters` says of an ignored command, by its text, whether the user is told. */
function scriptOf(file: TextFile, given: Variables, warnings: string[], matters: (command: string) => boolean): Script {
  const lines = textOf(file).split('\n');
  const seen = new Set<number>();
  return new Script(file, given, (line, command, reason) => {
    if (!seen.has(line) && matters(commandAt(lines, line)))
      warnings.push(`${file.name}:${line}: ${quoted(command)} was ignored: ${reason}.`);
    seen.add(line);
  });
}

/** The variables that a script sets with `set ::env(NAME)`. A warning names those of `wanted` that stay unknown. */
export function environmentOf(
  file: TextFile,
  given: Variables,
  wanted: RegExp,
  warnings: string[],
): Map<string, Stated> {
  const script = scriptOf(file, given, warnings, (command) => wanted.test(command));
  script.expand();
  return script.environment;
}

function unitsOf(args: string[]): RcUnits {
  const given = new Arguments(
    args,
    '-time= -capacitance= -resistance= -voltage= -current= -power= -distance= -digits=',
  );
  const units = [
    ['ohms', '-resistance', 'ohm'],
    ['femtofarads', '-capacitance', 'f'],
    ['microns', '-distance', 'm'],
  ] as const;
  const entries = units.flatMap(([key, option, quantity]) => {
    const text = given.get(option);
    return text ? [[key, scaleOf(text, quantity) ?? malformed(`The unit ${quoted(text)} is unknown.`)]] : [];
  });
  return Object.fromEntries(entries);
}

/** Adds to `settings` what a script such as fastroute.tcl or setRC.tcl sets. */
export function readScript(file: TextFile, variables: Variables, settings: FlowSettings): void {
  const matters = (command: string): boolean => ROUTING_COMMAND.test(command) || RC_COMMAND.test(command);
  const script = scriptOf(file, variables, settings.warnings, matters);
  let units: RcUnits = {};
  let corner = settings.corner?.value;
  script.handlers.set('set_cmd_units', (args) => {
    units = { ...units, ...unitsOf(args) };
  });
  script.handlers.set('set_routing_layers', (args, [line]) => {
    const given = new Arguments(args, '-signal= -clock=');
    const source = script.sourceAt(line);
    for (const nets of ['signal', 'clock'] as const) {
      const [low, high = low] = given.get(`-${nets}`)?.split('-') ?? [];
      if (low === undefined) continue;
      settings.layers[`${nets}Min`] = { value: low, source };
      settings.layers[`${nets}Max`] = { value: high, source };
    }
  });
  script.handlers.set('set_global_routing_layer_adjustment', ([layers, share], [line]) => {
    if (share === undefined) malformed('set_global_routing_layer_adjustment needs layers and a share.');
    settings.derates.push({ layers, value: numberOf(share), source: script.sourceAt(line) });
  });
  script.handlers.set('set_layer_rc', (args) => {
    const given = new Arguments(args, '-layer= -via= -resistance= -capacitance= -corner=');
    const layer = given.get('-layer') ?? given.get('-via') ?? malformed('set_layer_rc needs -layer or -via.');
    const [resistance, capacitance] = ['-resistance', '-capacitance'].map((option) => {
      const text = given.get(option);
      return text === undefined ? undefined : numberOf(text);
    });
    corner ??= given.get('-corner');
    if ((given.get('-corner') ?? corner)?.toLowerCase() === corner?.toLowerCase())
      settings.rc.push({ layer, resistance, capacitance, units, source: file.name });
  });
  settings.files.push(file);
  script.expand();
}
