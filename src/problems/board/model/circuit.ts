import type { Board, Part } from './board.ts';

const GROUND = /GND|\b(ground|earth|PE|[AD]?VSS[AD]?|0V)\b/i;
/** A supply of less than 50 V. */
const SUPPLY = /^[+P]?[0-4]?\d( \d+)?V\d*[AD]?C?\b|^\+BAT|\b[AD]?V(CC|DD|EE|BUS|BAT)/i;
/** A poured net on so many pads is a ground or supply, whatever its name. */
const RAIL_PADS = 12;
const PREFIXES: Record<string, number> = { m: 1e-3, k: 1e3, K: 1e3, M: 1e6 };

export const wordsOf = (name: string): string => name.replace(/[_./:-]/g, ' ').trim();

/** A part as the schematic shows it. */
export interface Component extends Part {
  /** Its footprint and value, as words. */
  words: string;
  /** Each once. */
  nets: number[];
}

/** The resistance of a resistor, as in "4k7", "0.01", "R010" or "5 mΩ"; else NaN. */
export function ohmsOf({ reference, value }: Part): number {
  const [, whole, mark, fraction, suffix] = /^(\d*)([.,RrmkKM]?)(\d*) ?([mkKM]?)/.exec(value) as RegExpExecArray;
  // "R" and "R1" are names that were never given a value.
  if (!/^R(S|SH|SNS)?\d/i.test(reference) || value === reference || (!whole && fraction.length < 2)) return Number.NaN;
  return Number(`0${whole}.${fraction}`) * (PREFIXES[mark] ?? PREFIXES[suffix] ?? 1);
}

/** Which parts join which nets. */
export class Circuit {
  readonly components: Component[];
  /** Per net: its name as words, and the parts on it. */
  readonly names: string[];
  readonly partsOn: Component[][];
  readonly poured: Set<number>;
  readonly isGround: boolean[];
  /** A ground or a low-voltage supply. It runs all over the board, and tells nothing of the parts on it. */
  readonly isRail: boolean[];

  constructor(readonly board: Board) {
    const { parts, pads, zones, netNames } = board;
    this.components = parts.map((part) => ({
      ...part,
      words: wordsOf(`${part.footprint} ${part.value}`),
      nets: [...new Set(part.pads.map((pad) => pads[pad].net))].filter((net) => net >= 0),
    }));
    // The sheets above a label say nothing of the net.
    this.names = netNames.map((name) => wordsOf(name.startsWith('/') ? name.slice(name.lastIndexOf('/')) : name));
    this.partsOn = netNames.map(() => []);
    for (const part of this.components) for (const net of part.nets) this.partsOn[net].push(part);
    this.poured = new Set(zones.flatMap(({ net, teardrop }) => (teardrop ? [] : net)));
    this.isGround = this.names.map((name) => GROUND.test(name));
    this.isRail = this.names.map(
      (name, net) =>
        this.isGround[net] || SUPPLY.test(name) || (this.poured.has(net) && this.partsOn[net].length >= RAIL_PADS),
    );
  }

  /** These nets and all that they reach through the parts that `passes`, short of the rails. */
  follow(from: Iterable<number>, passes: (part: Component) => boolean): Set<number> {
    const reached = new Set(from);
    for (const net of reached)
      for (const part of this.partsOn[net].filter(passes))
        for (const next of part.nets) if (!this.isRail[next]) reached.add(next);
    return reached;
  }
}
