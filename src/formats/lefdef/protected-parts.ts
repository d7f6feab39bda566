import { sumOf } from '../../core/numbers.ts';
import { clockNets } from '../../problems/grid/model/chip/clock-nets.ts';
import { type ChipAntennas, CLOCK, FIXED } from '../../problems/grid/model/chip/protected.ts';
import type { Netlist, TimerInputs } from '../../timing/inputs/timer-inputs.ts';
import type { Def, Terminal } from './def.ts';
import type { Library } from './library.ts';
import { terminalsInUse } from './netlist.ts';
import { hasWires } from './wiring-table.ts';

export function clockNetsOf(def: Def, netlist: Netlist, timerInputs?: TimerInputs): Set<number> {
  const { first, terminal, terminals } = def.pins;
  const declared: number[] = [];
  def.nets.forEach(({ isClock }, net) => {
    let pin = first[net];
    while (pin < first[net + 1] && !terminals[terminal[pin]].terminal.isClock) pin++;
    if (isClock || pin < first[net + 1]) declared.push(net);
  });
  return clockNets(netlist, declared, timerInputs);
}

/** A net that is also among the SPECIALNETS has wiring there that no router moves. */
export function rolesOf(def: Def, netlist: Netlist, timerInputs?: TimerInputs): Uint8Array {
  const clocks = clockNetsOf(def, netlist, timerInputs);
  const special = new Set(def.specialNets.filter(hasWires).map(({ name }) => name));
  return Uint8Array.from(def.nets, ({ name, hasFixedPath }, net) => {
    if (special.has(name) || hasFixedPath) return FIXED;
    return clocks.has(net) ? CLOCK : 0;
  });
}

/** That of the via with the least, which a router takes first; 0 if the files define none. */
function cutAreaAbove({ vias, unitsPerMicron }: Def, layer: number): number {
  const areas = Array.from(vias.values(), ({ cuts }) =>
    sumOf(cuts.map((cut) => (cut.layer === layer ? (cut.right - cut.left) * (cut.top - cut.bottom) : 0))),
  );
  return areas.reduce((least, area) => Math.min(least || area, area || least), 0) / unitsPerMicron ** 2;
}

export function antennasOf(def: Def, { layers, stages }: Library): ChipAntennas | undefined {
  const areaRules = stages.flatMap(({ rules }) => rules.flatMap((rule) => (rule ? [rule.top, rule.side] : [])));
  if (!areaRules.some(({ partial, cumulative }) => Object.keys({ ...partial, ...cumulative }).length > 0))
    return undefined;
  const hasGate = ({ terminal }: Terminal): boolean => terminal.antenna.some(({ kind }) => kind === 'gate');
  if (!terminalsInUse(def.pins).some(hasGate)) return undefined;
  return {
    stages,
    cutAreas: layers.map((_, layer) => cutAreaAbove(def, layer)),
    valuesOfPin: def.pins.terminal,
    pinValues: def.pins.terminals.map(({ terminal }) => terminal.antenna),
  };
}
