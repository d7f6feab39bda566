/** Reads the counts out of a step's caption, and holds them against the picture of that step. */

import { strokesAt } from '../../src/app/shared/steps/trace.ts';
import { NO_LAYER } from '../../src/core/layers.ts';
import { applyStep } from '../../src/core/steps.ts';
import { besideTrees } from '../../src/problems/grid/model/set-aside.ts';
import { layoutWith } from '../../src/problems/wires/model/layout-with.ts';
import { strokeBodies } from '../../src/problems/wires/view/bodies.ts';
import { figuresOf } from './grid-solving.ts';

/** What the player draws after each number of steps, from 0. A grid has no figures while a wire lacks its layer. */
export function picturesOf(design, result) {
  const { trace, problem, layout } = result;
  if (result.kind === 'wires' && !problem) {
    return Array.from({ length: trace.steps.length + 1 }, (_, position) => {
      const bodies = strokeBodies(layout, strokesAt(trace, position));
      const isResult = position === trace.steps.length;
      return { vias: isResult ? layout.vias.net.length : bodies.filter(({ kind }) => kind === 'via').length };
    });
  }
  const trees = result.trees ?? design.problem?.trees;
  const grid = design.problem && { ...design.problem, trees, kept: besideTrees(trees, design.route) };
  const measure = (layers) => {
    const isBare = layers.every((layer) => layer === NO_LAYER);
    if (problem) return { layers, isBare, vias: layoutWith(problem, layers).vias.net.length };
    const isWhole = layers.every((layer, node) => layer !== NO_LAYER || grid.trees.edge[node] < 0);
    return { layers, isBare, ...(isWhole && figuresOf(grid, layers)) };
  };
  const pictures = [measure(trace.initial)];
  for (const step of trace.steps) {
    const layers = pictures.at(-1).layers.slice();
    applyStep(layers, step, 'to');
    pictures.push(step.changes ? measure(layers) : pictures.at(-1));
  }
  return pictures;
}

/** In a pattern, # is a number. */
const pattern = (text) => new RegExp(text.replaceAll('#', '(\\d+(?:,\\d{3})*(?:\\.\\d+)?)'), 'g');
const lit = ({ highlights = [] }, label, things) => highlights.find((each) => each.label === label)?.[things].length;

/** A phrase, and its numbers according to the pictures before and after the step. Each number is read by the first that fits. */
const CLAIMS = [
  ['The input has \\d[\\d,]* vias?.* start from #', ({ after }) => [after.vias]],
  ['the fittest from \\d+ vias? to #', ({ after }) => [after.vias]],
  ['# vias? to #', ({ before, after }) => [before.vias, after.vias]],
  ['vias from # to #', ({ before, after }) => [before.vias, after.vias]],
  ['count falls to #', ({ after }) => [after.vias]],
  ['removed \\d+ vias?, and leaves #', ({ after }) => [after.vias]],
  ['(?:which|That) saves # vias?', ({ before, after }) => [before.vias - after.vias]],
  ['changes # pieces?', ({ step }) => [step.changes?.wires.length ?? 0]],
  ['differs from the input in # pieces?', ({ step }) => [lit(step, 'Changed', 'wires')]],
  ['wires make # pieces?', ({ after }) => [after.layers.length]],
  ['# pieces? in conflict', ({ step }) => [lit(step, 'Conflict', 'wires')]],
  ['# (?:is|are) essential', ({ step }) => [lit(step, 'Essential via', 'points')]],
  ['# forced vias?', ({ step }) => [lit(step, 'Forced via that can move', 'points')]],
  ['# planned vias?', ({ step }) => [lit(step, 'Planned via', 'points')]],
  ['# new vias?', ({ step }) => [lit(step, 'New via', 'points')]],
  ['cut at # via candidates?', ({ step }) => [lit(step, 'Via candidate', 'points')]],
  ['graph: \\d+ \\w+ and # edges?', ({ step }) => [step.graph.edges.length]],
  ['the # dashed edges?', ({ step }) => [step.graph.edges.filter(({ dashed }) => dashed).length]],
  ['vias? and an overflow of #', ({ after }) => [after.totalOverflow], 'via'],
  // Bounds, prices, gains over several steps, and counts of a part are not the picture's total.
  ['(?:at least|fewer than|proves|within|costs?|costing|cost of|priced at|saves) # vias?', () => []],
  ['# vias? (?:candidate|absolutely|rises?)', () => []],
  ['# vias?', ({ after }) => [after.vias]],
].map(([text, expected, rest = '']) => ({ phrase: pattern(text), expected, rest }));

const SINGULARS_IN_S =
  /^(is|has|its|as|less|ps|\w+ss|(choose|take|save|fit|run|move|goe|reroute|reassign|start|switche|make|beat|hold|add|tolerate|rise|stay|need)s)$/;

function grammarFaults(caption) {
  const faults = [
    ...caption.matchAll(
      /(?<![\w.,−+-]|(?:ayer|ass|ound|un|ick|limb|et|luster|weep|olumn|ip-up|rack|piece|eneration|ayers? \d,|and) )1 (?:[a-z]+ )??([a-z]+s)\b/g,
    ),
  ]
    .filter(
      ([whole, word]) =>
        !SINGULARS_IN_S.test(word) &&
        /^1 (?:(?:odd|open|more|new|free|dual|fast|GCell|via|illegal|critical|independent) )?\w+$/.test(whole),
    )
    .map(([whole]) => whole);
  const verbs = caption.match(
    /(?<![\w.,]|et |ayer )1 (?:(?!could |can |may |must |would )[a-z]+ ){1,2}(?:of wire )?(?:are|have|were|form|fall|meet|keep|need|rise|run|fit|lie|join)\b/g,
  );
  return [...faults, ...(verbs ?? [])];
}

/** What is untrue or ungrammatical in the caption of `step`. */
export function captionFaults(step, before, after) {
  const faults = grammarFaults(step.caption);
  let unread = step.caption;
  for (const { phrase, expected, rest } of CLAIMS) {
    unread = unread.replace(phrase, (whole, ...numbers) => {
      const shown = expected({ step, before, after });
      const isWrong = (value, i) => value !== Number(numbers[i].replaceAll(',', ''));
      if (after.vias !== undefined && shown.some(isWrong)) faults.push(`“${whole}”, but the picture has ${shown}`);
      return rest;
    });
  }
  if (after.isBare && !before.isBare && !/Forget the layers|back up/.test(step.caption))
    faults.push('clears the layers unsaid');
  return faults.map((fault) => `${fault}: ${step.caption}`);
}

/** A thing with a name: a noun and a number or symbol, a symbol such as c3 alone, or a GCell. */
const NAMED =
  /\b(?:[Nn]et|[Ff]ace|[Cc]luster|[Pp]iece|[Ss]egment|[Vv]ertex|[Ss]ubnet|[Cc]ell|[Bb]us|[Cc]olumn|[Tt]rack)s? (?!\d[\d,]* (?:to [\d,]+ )?of )([^\s(]*\d[^\s,:;)’]*?)(?=[.,:;)’]*(?:\s|$))|\b([cfsv](?:\d+|_\{\d+\}))|(?:GCell|at|from|to|and) (\(\d+, \d+\))/g;

/** What the caption names, and the player does not label. */
export function unlabelled({ caption, names = [] }) {
  const placed = names.filter(({ text: _, ...things }) => Object.values(things).some((some) => some?.length));
  return Array.from(caption.matchAll(NAMED), (match) => match[1] ?? match[2] ?? match[3])
    .flatMap((name) => name.split('–'))
    .filter((name) => !placed.some(({ text }) => ` ${text},`.includes(` ${name},`)))
    .map((name) => `${name} has no label: ${caption}`);
}
