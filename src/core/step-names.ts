/** Finds what the captions of a trace name, so that the player can label it and bring it into view. */

import type { Named, Step, Trace } from './steps.ts';

/** What captions may name without defining it. */
export interface Vocabulary {
  netNames: readonly string[];
  /** The layout units in one unit of a place such as "(3, 4)", where captions give places. */
  placeUnit?: number;
}

const LONGEST_NAME = 200;
const WORD_START = /(?<![\p{L}\p{N}_{])[\p{L}\p{N}]/gu;
const WORD_END = /(?![\p{L}\p{N}_^{}]|[.,]\d)/gu;
/** In "gives each net a layer", no net is named, even if one is called a. */
const NETS = /(?<!\b(?:[Ee]ach|[Ee]very|[Aa]|[Oo]ne|[Aa]ny|[Nn]o|per) )\b[Nn]et(s?) (?!\d[\d,]* to [\d,]+ of )/g;
const PLACE = /(?<![\p{L}}])\((-?[\d.]+), (-?[\d.]+)\)/gu;
/** A graph's other labels are values. */
const IS_NAME = /^\p{L}+(?:_\{)?\d/u;

/** The longest of the known names with which the text begins. */
function nameAt(text: string, known: ReadonlyMap<string, unknown>): string | undefined {
  const ends = Array.from(text.slice(0, LONGEST_NAME).matchAll(WORD_END), ({ index }) => index);
  return ends.map((end) => text.slice(0, end)).findLast((name) => name && known.has(name));
}

/** "net a", "nets a, b and c". */
function* netsIn(caption: string, nets: ReadonlyMap<string, number>): Generator<Named> {
  for (const { 0: lead, 1: plural, index } of caption.matchAll(NETS)) {
    let rest = caption.slice(index + lead.length);
    for (let name = nameAt(rest, nets); name; name = nameAt(rest, nets)) {
      yield { text: `net ${name}`, nets: [nets.get(name) as number] };
      const [joint] = (plural && rest.slice(name.length).match(/^(?:,| and| or) /)) || [];
      rest = joint ? rest.slice(name.length + joint.length) : '';
    }
  }
}

function* placesIn(caption: string, unit: number): Generator<Named> {
  for (const [text, x, y] of caption.matchAll(PLACE)) yield { text, points: [[unit * Number(x), unit * Number(y)]] };
}

/** A name such as "track 2" may open a sentence. */
function* definedIn(caption: string, defined: ReadonlyMap<string, Named>): Generator<Named> {
  for (const { 0: first, index } of defined.size > 0 ? caption.matchAll(WORD_START) : []) {
    const rest = caption.slice(index + 1);
    const name = nameAt(first + rest, defined) ?? nameAt(first.toLowerCase() + rest, defined);
    if (name?.includes(' ') || name?.startsWith(first)) yield defined.get(name) as Named;
  }
}

const byText = (names: Named[]): Map<string, Named> => new Map(names.map((named) => [named.text, named]));

function nodesOf({ graph }: Step): Named[] {
  const nodes = graph?.place === 'over' ? graph.nodes : [];
  return nodes.flatMap(({ label = '', x, y }): Named[] =>
    IS_NAME.test(label) ? [{ text: label, points: [[x, y]] }] : [],
  );
}

/**
 * Adds to each step's `names` what its caption names: nets, places, the labelled nodes of its graph, and whatever a
 * step has defined so far.
 */
export function withNames(trace: Trace, { netNames, placeUnit }: Vocabulary): Trace {
  const nets = new Map(netNames.map((name, net) => [name, net]));
  const defined = new Map<string, Named>();
  const steps = trace.steps.map(({ defines = [], ...step }) => {
    for (const named of defines) defined.set(named.text, named);
    const names = byText([
      ...definedIn(step.caption, defined),
      ...definedIn(step.caption, byText(nodesOf(step))),
      ...(placeUnit ? placesIn(step.caption, placeUnit) : []),
      ...netsIn(step.caption, nets),
      ...(step.names ?? []),
    ]);
    return names.size > 0 ? { ...step, names: [...names.values()] } : step;
  });
  return { ...trace, steps };
}
