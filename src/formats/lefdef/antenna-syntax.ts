import {
  type AntennaRule,
  type ByDiffusion,
  noAntennaRule,
  type PinAntenna,
} from '../../problems/grid/model/chip/antenna-rules.ts';
import type { Tokens } from './tokens.ts';

const RATIO = /^ANTENNA(CUM)?(DIFF)?(SIDE)?AREARATIO$/;

/** A DEF spells them with ANTENNAPIN for ANTENNA. */
const PIN_KINDS = new Map<string, PinAntenna['kind']>([
  ['GATEAREA', 'gate'],
  ['DIFFAREA', 'diffusion'],
  ['PARTIALMETALAREA', 'top'],
  ['PARTIALCUTAREA', 'top'],
  ['PARTIALMETALSIDEAREA', 'side'],
  ['MAXAREACAR', 'topRatio'],
  ['MAXCUTCAR', 'cutRatio'],
  ['MAXSIDEAREACAR', 'sideRatio'],
]);

function readOxide(tokens: Tokens): number {
  const oxide = Array.from({ length: 32 }, (_, i) => `OXIDE${i + 1}`).findIndex((name) => tokens.accept(name));
  return oxide < 0 ? tokens.expected('an oxide such as OXIDE1') : oxide;
}

function readPoints(tokens: Tokens): ByDiffusion {
  const numbers = tokens.numbersOfStatement();
  if (numbers.length === 0 || numbers.length % 2 > 0) tokens.fail('A PWL table needs pairs of an area and a value.');
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}

/** Reads the antenna statements of one LAYER. */
export class LayerAntennaReader {
  readonly rules: (AntennaRule | undefined)[] = [];
  private oxide = 0;

  constructor(private readonly tokens: Tokens) {}

  /** Reads what follows a keyword that starts with ANTENNA. */
  read(keyword: string): void {
    const { tokens } = this;
    if (keyword === 'ANTENNAMODEL') {
      this.oxide = readOxide(tokens);
      return;
    }
    const rule = this.rules[this.oxide] ?? noAntennaRule();
    this.rules[this.oxide] = rule;
    const area = keyword.includes('SIDE') ? rule.side : rule.top;
    const [isRatio, isCumulative, isDiffused] = RATIO.exec(keyword) ?? [];
    if (isRatio) {
      const limit: ByDiffusion = tokens.accept('PWL') ? readPoints(tokens) : [[0, tokens.number('a ratio')]];
      area[isCumulative ? 'cumulative' : 'partial'][isDiffused ? 'diffused' : 'bare'] = limit;
    } else if (keyword.endsWith('AREAFACTOR')) {
      area.factor = tokens.number('a factor');
      area.isFactorForDiffusedOnly = tokens.sees('DIFFUSEONLY');
    } else if (keyword === 'ANTENNACUMROUTINGPLUSCUT') rule.addsCutsToMetal = true;
    else if (keyword === 'ANTENNAGATEPLUSDIFF') rule.gatePlusDiffusion = tokens.number('a factor');
    else if (keyword === 'ANTENNAAREAMINUSDIFF') rule.areaMinusDiffusion = tokens.number('a factor');
    else if (keyword === 'ANTENNAAREADIFFREDUCEPWL') rule.reduction = readPoints(tokens);
  }
}

/** Reads the antenna statements of one pin, in a LEF or a DEF. One that names no layer has '' for it. */
export class PinAntennaReader {
  readonly values: PinAntenna<string>[] = [];
  private oxide = 0;

  constructor(private readonly tokens: Tokens) {}

  /** Reads what follows `keyword`, if that is about antennas. */
  read(keyword: string): void {
    const { tokens, oxide } = this;
    const kind = PIN_KINDS.get(keyword.replace(/^ANTENNA(PIN)?/, ''));
    if (keyword === 'ANTENNAMODEL') this.oxide = readOxide(tokens);
    if (!kind) return;
    const value = tokens.number('an area or a ratio');
    this.values.push({ kind, value, stage: tokens.accept('LAYER') ? tokens.word('a layer') : '', oxide });
  }
}

/** What is said of no layer, or of one below the routing, holds from the first stage. */
export function onStages(values: PinAntenna<string>[], stageIndex: ReadonlyMap<string, number>): PinAntenna[] {
  return values.map((value) => ({ ...value, stage: stageIndex.get(value.stage) ?? 0 }));
}
