import { UsageError } from '../../core/errors.ts';
import { resolveSettings, type Settings } from '../../core/settings.ts';
import { readPair } from '../../formats/lefdef/pair/read-pair.ts';
import type { GridDesign, LayerPairDesign } from '../design.ts';
import { requireKind } from '../kinds.ts';
import type { ChipWiring } from './model/layer-pair.ts';
import { PROBLEM_RULES, pairSpec } from './run/kind-rules.ts';

/** So that assigning, checking and writing do not each cut the pair out again. */
const lastCut = new WeakMap<ChipWiring, LayerPairDesign>();

function pairOf(wiring: ChipWiring, index: number): LayerPairDesign {
  const known = lastCut.get(wiring);
  if (known?.pair.index === index) return known;
  const start = performance.now();
  const design = { ...readPair(wiring, index), readSeconds: (performance.now() - start) / 1000 };
  lastCut.set(wiring, design);
  return design;
}

/** The pair that the rules ask for, of a chip or of the chip of another pair. */
export function pose(design: GridDesign | LayerPairDesign, rules: Settings): LayerPairDesign {
  requireKind(rules, 'wires');
  const [wiring, current] = design.kind === 'grid' ? [design.wiring, null] : [design.pair.wiring, design];
  if (!wiring) throw new UsageError(`kind=wires needs a DEF with detailed wires, and ${design.name} has none.`);
  const asked = resolveSettings(pairSpec(wiring, current?.pair.index ?? wiring.busiestPair), rules)['layer-pair'];
  const index = wiring.pairNames.indexOf(String(asked));
  if (current?.pair.index === index) return current;
  const pair = pairOf(wiring, index);
  const others = Object.entries(design.rules ?? {}).filter(([key]) => !PROBLEM_RULES.includes(key));
  const { name, synthetic, readSeconds } = design;
  return { ...pair, name, synthetic, readSeconds: readSeconds + pair.readSeconds, rules: Object.fromEntries(others) };
}
