import { wordsOf } from './settings.ts';

/** What `%` stands for in the word; null if the pattern does not match. */
function stemOf(pattern: string, word: string): string | null {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : null;
  const [start, end] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = word.length >= pattern.length - 1 && word.startsWith(start) && word.endsWith(end);
  return fits ? word.slice(at, word.length - end.length) : null;
}

const mapped = (text: string, change: (word: string) => string): string => wordsOf(text).map(change).join(' ');
const stripped = (text: string): string => wordsOf(text).join(' ');

const filter =
  (keeps: boolean) =>
  (patterns: string, text: string): string => {
    const list = wordsOf(patterns);
    return wordsOf(text)
      .filter((word) => list.some((pattern) => stemOf(pattern, word) !== null) === keeps)
      .join(' ');
  };

/** Make's functions of text, each with as many parameters as it takes. Paths stay as they are, wildcards included. */
export const MAKE_FUNCTIONS = new Map<string, (...args: string[]) => string>(
  Object.entries({
    strip: stripped,
    abspath: stripped,
    realpath: stripped,
    wildcard: stripped,
    sort: (text: string) => [...new Set(wordsOf(text))].sort().join(' '),
    words: (text: string) => String(wordsOf(text).length),
    firstword: (text: string) => wordsOf(text)[0] ?? '',
    lastword: (text: string) => wordsOf(text).at(-1) ?? '',
    dir: (text: string) => mapped(text, (path) => path.slice(0, path.lastIndexOf('/') + 1) || './'),
    notdir: (text: string) => mapped(text, (path) => path.slice(path.lastIndexOf('/') + 1)),
    word: (index: string, text: string) => wordsOf(text)[Number(index) - 1] ?? '',
    wordlist: (first: string, last: string, text: string) =>
      wordsOf(text)
        .slice(Number(first) - 1, Number(last))
        .join(' '),
    findstring: (part: string, text: string) => (text.includes(part) ? part : ''),
    addprefix: (prefix: string, text: string) => mapped(text, (word) => prefix + word),
    addsuffix: (suffix: string, text: string) => mapped(text, (word) => word + suffix),
    subst: (from: string, to: string, text: string) => (from ? text.split(from).join(to) : text + to),
    patsubst: (pattern: string, replacement: string, text: string) =>
      mapped(text, (word) => {
        const stem = stemOf(pattern, word);
        return stem === null ? word : replacement.replace('%', () => stem);
      }),
    filter: filter(true),
    'filter-out': filter(false),
  }),
);
