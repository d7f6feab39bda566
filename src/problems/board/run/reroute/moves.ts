import { layersIn } from '../../../../core/layers.ts';
import { type Chain, lengthOfLegs, type Run, type Runs, runAtEnd, type Slide } from './runs.ts';

/** Chains that might do with fewer vias: one alone, or those of some junctions that take another layer together. */
export interface Move {
  chains: Chain[];
  /** By junction: its new layer. */
  layerAt: Map<number, number>;
  /** Of an end of the chain. */
  slide?: Slide;
}

/** No more runs than this change their layer together. */
const MAX_ISLAND = 6;

function movesOfChain(runs: Runs, chain: Chain): Move[] {
  const joints = chain.runs.flatMap(({ ends }) => ends);
  const slides = chain.ends.flatMap((joint, end) => runs.slidesFrom(runAtEnd(chain, end), joint));
  const own = { chains: [chain], layerAt: new Map() };
  return [own, ...slides.filter(({ to }) => !joints.includes(to)).map((slide) => ({ ...own, slide }))];
}

function movesOfIsland(runs: Runs, island: Run[]): Move[] {
  if (island.length < 2 || island.length > MAX_ISLAND || island.some(({ isFixed }) => isFixed)) return [];
  const ends = island.flatMap((run) => run.ends);
  const junctions = ends.filter((joint, i) => ends.indexOf(joint) < i);
  const members = [...island];
  const chains = island.map((run) => {
    const chain = runs.chainRound(run, (other) => !other.isFixed && !members.includes(other));
    members.push(...chain.runs);
    return chain;
  });
  const layers = island.reduce(
    (mask, run) =>
      mask &
      runs.layersOf(
        run,
        run.ends.filter((end) => junctions.includes(end)),
      ),
    ~(1 << island[0].layer),
  );
  // The chains without a via have the least choice, and so fail the soonest.
  chains.sort((a, b) => a.runs.length - b.runs.length);
  return layersIn(layers).map((layer) => ({ chains, layerAt: new Map(junctions.map((joint) => [joint, layer])) }));
}

/** The shortest first. */
export function movesOn(runs: Runs): Move[] {
  const [chains, inIslands] = [new Set<string>(), new Set<Run>()];
  const numberOf = new Map(runs.all.map((run, i) => [run, i]));
  const moves = runs.all.flatMap((run): Move[] => {
    if (run.isFixed || !run.ends.some((joint) => runs.joints[joint].vias.length > 0)) return [];
    const chain = runs.chainRound(run, ({ isFixed }) => !isFixed);
    const key = String(chain.runs.map((own) => numberOf.get(own)).sort());
    const island = inIslands.has(run) ? [] : runs.islandOf(run);
    for (const member of island) inIslands.add(member);
    const alone = chains.size < chains.add(key).size ? movesOfChain(runs, chain) : [];
    return [...alone, ...movesOfIsland(runs, island)];
  });
  const length = ({ chains }: Move): number => lengthOfLegs(chains.flatMap(({ legs }) => legs));
  return moves.sort((a, b) => length(a) - length(b));
}
