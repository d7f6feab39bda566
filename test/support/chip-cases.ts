import { readdirSync, readFileSync } from 'node:fs';

/** The files of a case in test/fixtures/chips. `edits` maps an ending to a function of that file's text; null drops it. */
export function caseFiles(name, edits = {}) {
  const at = new URL(`../fixtures/chips/${name}/`, import.meta.url);
  return readdirSync(at).flatMap((own) => {
    const edit = edits[own.split('.').at(-1)];
    if (own === 'EXPECTED.txt' || edit === null) return [];
    const text = readFileSync(new URL(own, at), 'utf8');
    return { name: own, bytes: Buffer.from(edit?.(text) ?? text) };
  });
}
