/** Steps and pseudocode write subscripts and superscripts as TeX does, but always with braces: `λ_{i,j}^{2}`. */

export interface TextRun {
  text: string;
  script?: 'sub' | 'sup';
}

const SCRIPT = /([_^])\{([^{}]*)\}/g;

export function runsOf(text: string): TextRun[] {
  const parts = text.split(SCRIPT);
  const runs = parts.map(
    (part, i): TextRun => (i % 3 === 2 ? { text: part, script: parts[i - 1] === '_' ? 'sub' : 'sup' } : { text: part }),
  );
  return runs.filter(({ text }, i) => text && i % 3 !== 1);
}

/** For where text has one size: `λ_(i,j)^2`. */
export function plainSymbols(text: string): string {
  return text.replace(SCRIPT, (_, mark, script) =>
    /^[\p{L}\p{N}]+$/u.test(script) ? mark + script : `${mark}(${script})`,
  );
}
