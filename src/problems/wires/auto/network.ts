import { invertLists, listAt, packLists } from '../../../core/lists.ts';
import type { CostNetwork } from '../../../engine/elimination.ts';

export interface Factor {
  arms: number[];
  weight: number;
  rival?: number;
  viaLayers?: number;
}

/** A cost network with its graph: variables are neighbours when they share a factor. */
export interface Network extends CostNetwork {
  /** Per factor, without repeats. */
  variablesOf: CostNetwork['arms'];
  neighbours: CostNetwork['arms'];
}

type Variables = Pick<CostNetwork, 'allowed' | 'home' | 'changeCost' | 'adjacentOnly'>;

const ANY_LAYER = 0xffff;

function distinctVariables({ arms, rival }: Factor): number[] {
  const variables = arms.map((arm) => arm >> 1);
  if (rival !== undefined) variables.push(rival);
  return variables.filter((variable, i) => variables.indexOf(variable) === i);
}

export function buildNetwork(variables: Variables, factors: Factor[]): Network {
  const count = variables.allowed.length;
  const variablesOf = packLists(factors.map(distinctVariables));
  const factorsOf = invertLists(variablesOf, count);
  const seenFrom = new Int32Array(count).fill(-1);
  const neighboursOf = (variable: number): number[] => {
    const found: number[] = [];
    seenFrom[variable] = variable;
    for (const factor of listAt(factorsOf, variable)) {
      for (let i = variablesOf.first[factor]; i < variablesOf.first[factor + 1]; i++) {
        const other = variablesOf.items[i];
        if (seenFrom[other] !== variable) found.push(other);
        seenFrom[other] = variable;
      }
    }
    return found;
  };
  return {
    ...variables,
    factorsOf,
    variablesOf,
    neighbours: packLists(Array.from({ length: count }, (_, variable) => neighboursOf(variable))),
    arms: packLists(factors.map(({ arms }) => arms)),
    rival: new Int32Array(factors.map(({ rival }) => rival ?? -1)),
    weight: new Float64Array(factors.map(({ weight }) => weight)),
    viaLayers: new Uint16Array(factors.map(({ viaLayers }) => viaLayers ?? ANY_LAYER)),
  };
}

/** The variables that `enter` lets in, nearest to `seed` first. It is asked again about those it has let in. */
function spread(network: Network, seed: number, enter: (variable: number) => boolean, limit = Infinity): number[] {
  const { first, items } = network.neighbours;
  const reached = enter(seed) ? [seed] : [];
  for (let head = 0; head < reached.length && reached.length < limit; head++) {
    for (let i = first[reached[head]]; i < first[reached[head] + 1]; i++) if (enter(items[i])) reached.push(items[i]);
  }
  return reached;
}

/** About `count` variables round the seed, none of them `excluded`. */
export function nearest(network: Network, seed: number, count: number, excluded = -1): number[] {
  const seen = new Set([excluded]);
  return spread(network, seed, (variable) => seen.size < seen.add(variable).size, count);
}

/** The connected groups among the variables that are marked. Clears the marks. */
export function connectedGroups(network: Network, marked: Uint8Array): number[][] {
  const enter = (variable: number): boolean => {
    const isMarked = marked[variable] === 1;
    marked[variable] = 0;
    return isMarked;
  };
  const groups: number[][] = [];
  for (let seed = 0; seed < marked.length; seed++) if (marked[seed]) groups.push(spread(network, seed, enter));
  return groups;
}
