import type { DesignRules, EndOfLineRule, SpacingRule } from '../../problems/grid/model/chip/design-rules.ts';
import type { Tokens } from './tokens.ts';

/** In microns, and far below any unit. A table's row holds above its width, and a RANGE includes its ends. */
const HAIR = 1e-7;
const ANY: [number, number] = [0, Infinity];

const OTHER_RULES = /^(MIN(STEP|ENCLOSEDAREA|IMUMCUT|SIZE)|MAXWIDTH|PROTRUSIONWIDTH|ARRAYSPACING|MASK)$/;
const RULE_PROPERTY = /^LEF5\d_(?!TYPE$|BACKSIDE$|PITCH$)/i;

function note({ unread }: DesignRules, name: string): void {
  if (!unread.includes(name)) unread.push(name);
}

function readNumbers(tokens: Tokens): number[] {
  const numbers: number[] = [];
  while (tokens.seesNumber()) numbers.push(tokens.number('a length'));
  return numbers;
}

/** The first row and column of a table also serve all that lies below them. */
function above(limit: number, index: number): number {
  return index === 0 ? -Infinity : limit + HAIR;
}

function readTable(tokens: Tokens, rules: DesignRules): void {
  const { line } = tokens;
  const kind = tokens.keyword('a kind of table');
  if (kind !== 'PARALLELRUNLENGTH' && kind !== 'TWOWIDTHS') {
    note(rules, `SPACINGTABLE ${kind}`);
    return;
  }
  const lengths = readNumbers(tokens);
  const rows: { width: [number, number]; run: number; spacings: number[] }[] = [];
  do {
    tokens.expect('WIDTH');
    const least = above(tokens.number('a width'), rows.length);
    const run = tokens.accept('PRL') ? above(tokens.number('a length'), rows.length) : -Infinity;
    rows.push({ width: [least, Infinity], run, spacings: readNumbers(tokens) });
  } while (!tokens.sees(';'));
  const columns = kind === 'TWOWIDTHS' ? rows : lengths.map((run, i) => ({ width: ANY, run: above(run, i) }));
  for (const { width, run, spacings } of rows) {
    if (spacings.length !== columns.length)
      tokens.fail(
        `Each row of this SPACINGTABLE needs ${columns.length}, but one has ${spacings.length} values.`,
        line,
      );
    for (const [i, column] of columns.entries())
      rules.spacings.push({ spacing: spacings[i], widths: [width, column.width], run: Math.max(run, column.run) });
  }
}

function readRange(tokens: Tokens): [number, number] {
  return [tokens.number('a width') - HAIR, tokens.number('a width') + HAIR];
}

function readWithin(tokens: Tokens): number {
  tokens.expect('WITHIN');
  return tokens.number('a length');
}

function readEndOfLine(tokens: Tokens, spacing: number): EndOfLineRule {
  const rule: EndOfLineRule = { spacing, width: tokens.number('a width'), within: readWithin(tokens) };
  if (!tokens.accept('PARALLELEDGE')) return rule;
  const parallel = { spacing: tokens.number('a spacing'), within: readWithin(tokens) };
  return { ...rule, parallel: { ...parallel, bothSides: tokens.sees('TWOEDGES') } };
}

function readMetalSpacing(tokens: Tokens, rules: DesignRules, spacing: number): void {
  const add = (...widths: SpacingRule['widths']): number => rules.spacings.push({ spacing, widths, run: -Infinity });
  if (tokens.sees(';')) add(ANY, ANY);
  else if (tokens.accept('ENDOFLINE')) rules.endsOfLine.push(readEndOfLine(tokens, spacing));
  else if (tokens.accept('RANGE')) {
    add(readRange(tokens), tokens.accept('RANGE') ? readRange(tokens) : ANY);
    if (tokens.sees('INFLUENCE')) note(rules, 'SPACING INFLUENCE');
  } else note(rules, `SPACING ${tokens.keyword('a kind of spacing')}`);
}

/** A spacing for cuts of one net can only allow less than the others, and one for large or facing cuts is taken for all. */
function readCutSpacing(tokens: Tokens, rules: DesignRules, spacing: number): void {
  const isCentreToCentre = tokens.accept('CENTERTOCENTER');
  const isOfOneNet = tokens.accept('SAMENET');
  if (tokens.sees('LAYER')) note(rules, 'SPACING LAYER');
  else if (!isOfOneNet) {
    const isAdjacent = tokens.accept('ADJACENTCUTS');
    const adjacent = isAdjacent ? { cuts: tokens.number('a count'), within: readWithin(tokens) } : undefined;
    rules.cutSpacings.push({ spacing, isCentreToCentre, adjacent });
  }
}

function readEnclosure(tokens: Tokens, rules: DesignRules): void {
  const { above, below } = rules.enclosures;
  const sides = tokens.accept('ABOVE') ? [above] : tokens.accept('BELOW') ? [below] : [above, below];
  const overhangs: [number, number] = [tokens.number('an overhang'), tokens.number('an overhang')];
  const width = tokens.accept('WIDTH') ? tokens.number('a width') : 0;
  if (tokens.sees('LENGTH')) note(rules, 'ENCLOSURE LENGTH');
  else for (const side of sides) side.push({ overhangs, width });
}

/** Reads what follows `keyword` in a LAYER, if that is a geometric rule. */
export function readDesignRule(tokens: Tokens, keyword: string, rules: DesignRules, isCut: boolean): void {
  if (keyword === 'SPACING') (isCut ? readCutSpacing : readMetalSpacing)(tokens, rules, tokens.number('a spacing'));
  else if (keyword === 'SPACINGTABLE') readTable(tokens, rules);
  else if (keyword === 'AREA') rules.area = Math.max(rules.area, tokens.number('an area'));
  else if (keyword === 'ENCLOSURE') readEnclosure(tokens, rules);
  else if (OTHER_RULES.test(keyword) || RULE_PROPERTY.test(keyword)) note(rules, keyword);
}
