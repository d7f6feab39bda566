/** Where a method departs from its paper, read from the manual's method notes. */

import { marked, type Token, type Tokens } from 'marked';

const PAGES = import.meta.glob<string>('../../../../docs/methods/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

interface Part {
  heading: Tokens.Heading;
  /** Up to the next heading of any depth. */
  body: Token[];
}

function partsOf(page: string): Part[] {
  const parts: Part[] = [];
  // The page does not hold the manual, so a link keeps only its text.
  for (const token of marked.lexer(page.replace(/\[([^\]]+)\]\([^)]+\)/g, '$1'))) {
    if (token.type === 'heading') parts.push({ heading: token as Tokens.Heading, body: [] });
    else parts.at(-1)?.body.push(token);
  }
  return parts;
}

const OUTLINES = Object.values(PAGES).map(partsOf);

/** As HTML: what stands under the first heading that names the id, and then what the sections round it say of all their methods. */
export function noteOn(id: string): string | undefined {
  for (const parts of OUTLINES) {
    const place = parts.findIndex(({ heading }) => heading.text.includes(`\`${id}\``));
    if (place < 0) continue;
    const tokens = [...parts[place].body];
    let { depth } = parts[place].heading;
    for (const { heading, body } of parts.slice(0, place).reverse()) {
      if (heading.depth >= depth || heading.depth === 1) continue;
      depth = heading.depth;
      if (body.length > 0) tokens.push({ ...heading, depth: 3 }, ...body);
    }
    return marked.parser(tokens);
  }
}
