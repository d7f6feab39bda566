import { spacingBetween } from '../../problems/grid/model/chip/design-rules.ts';
import type { RuledWire } from '../../problems/grid/model/grid.ts';
import type { Def } from './def.ts';
import type { TrackPattern } from './tracks.ts';

/** Wires under one rule lie their width and spacing apart, rounded up to whole tracks. */
function wiresUnder({ ruleWidths, ruleSpacings }: Def, rule: string, patterns: TrackPattern[]): RuledWire[] {
  return patterns.map(({ rules, pitch, width: least }, layer) => {
    const width = Math.max(least, ruleWidths.get(rule)?.[layer] ?? 0);
    const spacing = Math.max(ruleSpacings.get(rule)?.[layer] ?? 0, spacingBetween(rules, width, least));
    const isOwn = width > least || spacing > spacingBetween(rules, least, least);
    return { width, usage: pitch * (isOwn ? Math.ceil((width + spacing) / pitch) : 1) };
  });
}

/**
 * Writes a width for each net under a NONDEFAULTRULE into `netWidths`, and returns the grid's `ruledWires`. Each rule
 * gets a width of its own that takes enough room on every layer, for methods that know one width per net.
 */
export function ruledWiresOf(def: Def, patterns: TrackPattern[], netWidths: Int32Array): Map<number, RuledWire[]> {
  const ruled = new Map<number, RuledWire[]>();
  const widthOfRule = new Map<string, number>();
  for (const rule of new Set(def.nets.flatMap((net) => net.rule ?? []))) {
    const wires = wiresUnder(def, rule, patterns);
    const needed = patterns.map(({ pitch, width }, layer) =>
      wires[layer].usage > pitch || wires[layer].width > width ? wires[layer].usage - pitch + width : 0,
    );
    let width = Math.max(...needed);
    if (width === 0) continue;
    while (ruled.has(width)) width++;
    ruled.set(width, wires);
    widthOfRule.set(rule, width);
  }
  for (const [net, { rule }] of def.nets.entries()) if (rule) netWidths[net] = widthOfRule.get(rule) ?? 0;
  return ruled;
}
