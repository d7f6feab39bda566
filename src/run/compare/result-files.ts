import { baseName } from '../../io/names.ts';

/**
 * Whose result a file is, and on which design, as its name says: `ibm01.nthu.out` is the entry `nthu.out` on `ibm01`.
 * A lone design takes any file. Null if the name begins with that of no design.
 */
export function placeResult(path: string, designs: string[]): { design: number; label: string } | null {
  const name = baseName(path).replace(/\.gz$/i, '');
  const begins = (design: string): boolean => name.startsWith(design) && /^[._-]./.test(name.slice(design.length));
  const [longest] = designs.filter(begins).sort((a, b) => b.length - a.length);
  if (longest !== undefined) return { design: designs.indexOf(longest), label: name.slice(longest.length + 1) };
  return designs.length === 1 ? { design: 0, label: name } : null;
}

export function misplaced(path: string, designs: string[]): string {
  return `${path} belongs to no design. Begin its name with that of one, as in ${designs[0]}.theirs.json.`;
}
