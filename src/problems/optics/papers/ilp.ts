/** OPERON's Formula 5.3. An item of the program is a hyper net that could use light. */

import type { Run } from '../../../core/algorithm/run.ts';
import { entryOf } from '../../../core/groups.ts';
import { sumOf } from '../../../core/numbers.ts';
import { ChoiceProgram, type Part, solveInParts, type Term } from '../../../engine/choice-program.ts';
import { CROSSING_LOSS } from '../model/optics.ts';
import type { Candidate, Net, Path } from './candidates.ts';
import type { Lighting } from './lighting.ts';
import type { OpticsSteps } from './steps.ts';

/** Per hyper net that could cross a path, and per candidate of it, how often that does. */
function crossingsOf({ edges }: Path): Map<Net, number[]> {
  const counts = new Map<Net, number[]>();
  for (const other of edges.flatMap(({ crossers }) => crossers)) {
    const { candidates } = other.owner;
    const own = entryOf(counts, other.owner, () => candidates.map(() => 0));
    for (const [j, candidate] of candidates.entries()) if (candidate.edges.includes(other)) own[j]++;
  }
  return counts;
}

/** The limit as a number of crossings, which keeps every row in whole numbers. */
const allowanceOf = ({ fixed }: Path, limit: number): number => Math.floor((limit - fixed) / CROSSING_LOSS);

const mostOf = (counts: Iterable<number[]>): number => sumOf(Array.from(counts, (own) => Math.max(...own)));

function partOf(lighting: Lighting, nets: Net[], isAlone: boolean): Part {
  const program = new ChoiceProgram();
  const columns = new Map<Candidate, number>();
  for (const { candidates, chosen } of nets) {
    for (const candidate of candidates) columns.set(candidate, program.column(candidate.energy, candidate === chosen));
    program.row(
      candidates.map((candidate): Term => [columns.get(candidate) as number, 1]),
      1,
      1,
    );
  }
  const inside = new Set(nets);
  const candidates = [...columns.keys()];
  const crossed = new Set(
    isAlone ? [] : candidates.flatMap((own) => lighting.crossedBy(own)).filter((net) => !inside.has(net)),
  );
  for (const candidate of [...candidates, ...Array.from(crossed, ({ chosen }) => chosen)]) {
    for (const path of candidate.paths) {
      const counts = [...crossingsOf(path)];
      const varying = counts.filter(([net]) => inside.has(net));
      const fixed = counts.map(([net, own]) =>
        isAlone || inside.has(net) ? 0 : own[net.candidates.indexOf(net.chosen)],
      );
      const allowed = allowanceOf(path, lighting.limit) - sumOf(fixed);
      // With this much more allowed, the row binds nothing while its candidate is not chosen.
      const excess = mostOf(varying.map(([, own]) => own)) - allowed;
      if (excess <= 0) continue;
      const terms = varying.flatMap(([net, own]) =>
        own.flatMap((count, j): Term[] => (count > 0 ? [[columns.get(net.candidates[j]) as number, count]] : [])),
      );
      const column = columns.get(candidate);
      if (column === undefined) program.row(terms, -Infinity, allowed);
      else if (allowed < 0) program.row([[column, 1]], 0, 0);
      else program.row([...terms, [column, excess]], -Infinity, allowed + excess);
    }
  }
  return {
    program,
    adopt(isOne) {
      for (const net of nets)
        lighting.choose(net, net.candidates.find((own) => isOne[columns.get(own) as number]) as Candidate);
    },
    proves: (bound) => bound,
  };
}

/** Improves a legal choice. Returns a bound on the energy of any legal choice among the candidates. */
export async function integerProgram(
  lighting: Lighting,
  options: Parameters<typeof solveInParts>[1],
  run: Run,
  steps?: OpticsSteps,
): Promise<number> {
  const nets = lighting.nets.filter(({ candidates }) => candidates.length > 1);
  const wired = lighting.energy - sumOf(nets.map(({ chosen }) => chosen.energy));
  const links = new Map(nets.map((net, item) => [net, { item, others: new Set<number>() }]));
  for (const [{ candidates }, own] of links) {
    if (await run.shouldStop()) return wired + sumOf(nets.map(({ candidates }) => candidates[0].energy));
    for (const path of candidates.flatMap(({ paths }) => paths)) {
      const counts = crossingsOf(path);
      for (const other of mostOf(counts.values()) > allowanceOf(path, lighting.limit) ? counts.keys() : []) {
        const theirs = links.get(other);
        if (!theirs) continue;
        own.others.add(theirs.item);
        theirs.others.add(own.item);
      }
    }
  }
  const netsOf = (items: number[]): Net[] => items.map((item) => nets[item]);
  const bound = await solveInParts(
    {
      sizes: nets.map(({ candidates }) => candidates.length),
      links: Array.from(links.values(), ({ others }) => others),
      partOf: (items, isAlone) => partOf(lighting, netsOf(items), isAlone),
      leastOf: (items) => sumOf(netsOf(items).map(({ candidates }) => candidates[0].energy)),
      onSolved: (items, isAlone, least) => steps?.solved(netsOf(items), isAlone, wired + least),
    },
    options,
    run,
  );
  return wired + bound;
}
