import { matchesGlob } from '../../../core/glob.ts';
import { quoted } from '../../../io/names.ts';
import { isTrue, numberOf } from './expr.ts';
import { type Handler, type Interpreter, variableKey } from './interpreter.ts';
import { ignore, malformed } from './refusals.ts';
import { joinList, splitList } from './syntax.ts';

/** Thrown by `break` and `continue`. */
class Jump {
  constructor(readonly leaves: boolean) {}
}

function indexIn(list: string[], text: string): number {
  const fromEnd = /^end([-+]\d+)?$/.exec(text);
  return fromEnd ? list.length - 1 + Number(fromEnd[1] ?? 0) : numberOf(text);
}

function spanOf(list: string[], first: string, last: string): [start: number, end: number] {
  const start = Math.max(0, indexIn(list, first));
  return [start, Math.max(start, indexIn(list, last) + 1)];
}

function search(args: string[]): string | number {
  const [list, pattern] = args.slice(-2);
  const flags = args.slice(0, -2);
  const unknown = flags.find((flag) => !['-exact', '-glob', '-all', '-inline', '-not'].includes(flag));
  if (unknown) ignore(`lsearch ${unknown} is not supported`);
  const matches = (element: string): boolean =>
    flags.includes('-exact') ? element === pattern : matchesGlob(pattern, element);
  const found = splitList(list).flatMap((element, i) =>
    matches(element) === flags.includes('-not') ? [] : [flags.includes('-inline') ? element : String(i)],
  );
  return flags.includes('-all') ? joinList(found) : (found[0] ?? (flags.includes('-inline') ? '' : -1));
}

function format([template, ...values]: string[]): string {
  return template.replace(/%(0\d)?(?:\.(\d\d?))?(.)/g, (field, width = '0', places = '6', type) => {
    if (type === '%') return '%';
    if (!'dsf'.includes(type)) ignore(`the format ${quoted(field)} is not supported`);
    const value = values.shift() ?? malformed('The format has more fields than values.');
    return (type === 's' ? value : numberOf(value).toFixed(type === 'd' ? 0 : Number(places))).padStart(
      Number(width),
      '0',
    );
  });
}

/** Per command: the fewest arguments that it takes, and what it does. */
type Builtins = Record<string, [fewest: number, handler: Handler]>;

const LISTS: Builtins = {
  list: [0, joinList],
  concat: [0, (args) => args.join(' ').trim()],
  llength: [1, ([list]) => splitList(list).length],
  lindex: [
    2,
    ([list, ...path]) => path.reduce((at, index) => splitList(at)[indexIn(splitList(at), index)] ?? '', list),
  ],
  lrange: [3, ([list, first, last]) => joinList(splitList(list).slice(...spanOf(splitList(list), first, last)))],
  lreplace: [
    3,
    ([text, first, last, ...added]) => {
      const list = splitList(text);
      const [start, end] = spanOf(list, first, last);
      return joinList([...list.slice(0, start), ...added, ...list.slice(end)]);
    },
  ],
  lsearch: [2, search],
  format: [1, format],
};

function variables(tcl: Interpreter): Builtins {
  const has = (name: string): boolean => tcl.variables.has(variableKey(name));
  const old = (name: string): string => (has(name) ? tcl.get(name) : '');
  return {
    set: [1, ([name, value]) => (value === undefined ? tcl.get(name) : tcl.set(name, value))],
    unset: [0, (names) => names.map((name) => tcl.variables.delete(variableKey(name)))],
    incr: [1, ([name, step = '1']) => tcl.set(name, String(numberOf(old(name) || '0') + numberOf(step)))],
    append: [1, ([name, ...more]) => tcl.set(name, old(name) + more.join(''))],
    lappend: [1, ([name, ...more]) => tcl.set(name, old(name) + (old(name) && ' ') + joinList(more))],
    info: [1, ([what, name = '']) => (what === 'exists' ? Number(has(name)) : ignore(`info ${what} is not supported`))],
    expr: [1, (args, [line]) => tcl.evaluate(args.join(' '), line)],
  };
}

function control(tcl: Interpreter): Builtins {
  let loops = 0;
  const holds = (condition: string, line: number): boolean => isTrue(tcl.evaluate(condition, line));
  /** False once the loop is left. */
  const pass = (body: string, line: number): boolean => {
    loops++;
    try {
      tcl.run(body, line);
      return true;
    } catch (error) {
      if (error instanceof Jump) return !error.leaves;
      throw error;
    } finally {
      loops--;
    }
  };
  const jump = (leaves: boolean) => (): never => {
    if (loops === 0) malformed('There is no loop to leave here.');
    throw new Jump(leaves);
  };
  const each: Handler = (args, lines) => {
    if (args.length > 3) ignore('a loop over several lists is not supported');
    const [names, values] = [splitList(args[0]), splitList(args[1])];
    if (names.length === 0) malformed('The loop has no variable.');
    for (let first = 0; first < values.length; first += names.length) {
      for (const [i, name] of names.entries()) tcl.set(name, values[first + i] ?? '');
      tcl.spend(args[0].length);
      if (!pass(args[2], lines[2])) break;
    }
  };
  const branch: Handler = (args, lines) => {
    const run = (at: number): void => tcl.run(args[at] ?? malformed('The if lacks a body.'), lines[at]);
    for (let at = 0; at < args.length; ) {
      const body = at + (args[at + 1] === 'then' ? 2 : 1);
      if (holds(args[at], lines[at])) return run(body);
      at = body + (args[body + 1] === 'elseif' || args[body + 1] === 'else' ? 2 : 1);
      if (at < args.length && args[body + 1] !== 'elseif') return run(at);
    }
  };
  const count: Handler = ([start, test, next, body], lines) => {
    for (tcl.run(start, lines[0]); holds(test, lines[1]) && pass(body, lines[3]); ) tcl.run(next, lines[2]);
  };
  return {
    if: [2, branch],
    for: [4, count],
    while: [2, ([test, body], [line, bodyLine]) => count(['', test, '', body], [line, line, line, bodyLine])],
    foreach: [3, each],
    foreach_in_collection: [3, each],
    break: [0, jump(true)],
    continue: [0, jump(false)],
  };
}

/** The part of Tcl that only computes. */
export function addBuiltins(tcl: Interpreter): void {
  for (const [name, [fewest, handler]] of Object.entries({ ...LISTS, ...variables(tcl), ...control(tcl) })) {
    tcl.handlers.set(name, (args, lines) =>
      args.length < fewest ? malformed(`${name} has too few arguments.`) : handler(args, lines),
    );
  }
}
