import { matchesGlob } from '../../core/glob.ts';

const POSIX_CLASSES: Record<string, string> = {
  digit: '0-9',
  xdigit: '0-9A-Fa-f',
  upper: 'A-Z',
  lower: 'a-z',
  alpha: 'A-Za-z',
  alnum: '0-9A-Za-z',
  space: '\\s',
  punct: '!-/:-@\\[-`{-~',
};
/** A bus with more members is taken for a plain pattern. */
const MAX_BUS_WIDTH = 4096;

/** KiCad puts `^` and `$` round it without brackets, so in `A|B` the first choice is only a prefix. */
function expressionOf(pattern: string): RegExp | undefined {
  const source = pattern.replace(/^\(\?i\)/, '').replace(/\[:(\w+):\]/g, (whole, name) => POSIX_CLASSES[name] ?? whole);
  try {
    return new RegExp(`^(?:${new RegExp(source).source}$)`, pattern.startsWith('(?i)') ? 'i' : '');
  } catch {
    return undefined;
  }
}

/** The nets of `D[0..7]`, or of `USB{DP DM}` with and without the group's name; none for any other pattern. */
function busMembers(pattern: string): string[] {
  const [, prefix, from, to, suffix] = /^([^\s[\]]*)\[(\d+)\.\.(\d+)\]([-+PN}]*)$/.exec(pattern) ?? [];
  const [first, width] = [Math.min(+from, +to), Math.abs(+to - +from) + 1];
  if (width <= MAX_BUS_WIDTH) return Array.from({ length: width }, (_, i) => `${prefix}${first + i}${suffix}`);
  const [, group, members] = /^([^\s[\]{]*)(?<![_^~])\{(.*)\}$/.exec(pattern) ?? [];
  // `A{2,3}` is a repeat.
  if (members === undefined || /^[\d,]*$/.test(members)) return [];
  return members
    .split(/[ ,]+/)
    .flatMap((member) => (member.includes('..') ? busMembers(member) : [member]))
    .flatMap((member) => [member, `${group}${member}`, `${group}.${member}`]);
}

function startDifferently(words: string[]): boolean {
  return new Set(words.map((word) => word[0])).size === words.length;
}

/** A repeated group that can match in several ways, as `(a+)+` and `(a|a)+` can, may take time exponential in the name. */
export function hasAmbiguousRepeat(pattern: string): boolean {
  const holdsChoice = [false];
  const symbols = pattern
    .replace(/\\.|\[[^\]]*\]/g, '.')
    .replace(/\((\w+(?:\|\w+)+)\)/g, (group, words: string) => (startDifferently(words.split('|')) ? '.' : group));
  for (const [symbol] of symbols.matchAll(/\)[*+{]?|[(*+{|]/g)) {
    if (symbol === '(') holdsChoice.push(false);
    else {
      const inner = symbol[0] === ')' && holdsChoice.length > 1 && holdsChoice.pop();
      if (inner && symbol.length > 1) return expressionOf(pattern) !== undefined;
      if (inner || symbol !== ')') holdsChoice[holdsChoice.length - 1] = true;
    }
  }
  return false;
}

/**
 * KiCad tries a net class pattern both with `*` and `?` as wildcards, and as a regular expression. A match is
 * `doubtful` where it depends on KiCad's version: as a member of a bus, or by the name that the net is shown under.
 */
export function matcherOf(pattern: string): (net: string) => 'sure' | 'doubtful' | null {
  const expression = expressionOf(pattern);
  const members = busMembers(pattern);
  const matches = (name: string): boolean => matchesGlob(pattern, name) || Boolean(expression?.test(name));
  return (net) => {
    if (matches(net)) return 'sure';
    const shown = net.replaceAll('{slash}', '/');
    return (shown !== net && matches(shown)) || members.some((member) => matchesGlob(member, shown))
      ? 'doubtful'
      : null;
  };
}
