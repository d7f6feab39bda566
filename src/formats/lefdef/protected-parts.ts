import { sumOf } from '../../core/numbers.ts';
import { clockNets } from '../../problems/grid/model/chip/clock-nets.ts';
import { type ChipAntennas, CLOCK, FIXED } from '../../problems/grid/model/chip/protected.ts';
import type { Netlist, TimerInputs } from '../../timing/inputs/timer-inputs.ts';
import type { Def, Terminal } from './def.ts';
import type { Library } from './library.ts';
import { terminalsInUse } from './netlist.ts';
import { hasWires } from './wiring-table.ts';

function declaredClocks(def: Def): number[] {
  const { first, terminal, terminals } = def.pins;
  const declared: number[] = [];
  def.nets.forEach(({ isClock }, net) => {
    let pin = first[net];
    while (pin < first[net + 1] && !terminals[terminal[pin]].terminal.isClock) pin++;
    if (isClock || pin < first[net + 1]) declared.push(net);
  });
  return declared;
}

export function clockNetsOf(def: Def, netlist: Netlist, timerInputs?: TimerInputs): Set<number> {
  return clockNets(netlist, declaredClocks(def), timerInputs);
}

/** A net that is also among the SPECIALNETS has wiring there that no router moves. */
function fixedRoles({ nets, specialNets }: Def): Uint8Array {
  const special = new Set(specialNets.filter(hasWires).map(({ name }) => name));
  return new Uint8Array(nets.map(({ name, hasFixedPath }) => (special.has(name) || hasFixedPath ? FIXED : 0)));
}

/** What works out the nets' roles. It does not hold on to the DEF. */
export function rolesOf(def: Def, netlist: Netlist, timerInputs?: TimerInputs): () => Uint8Array {
  const [declared, roles] = [declaredClocks(def), fixedRoles(def)];
  return () => {
    for (const net of clockNets(netlist, declared, timerInputs)) roles[net] ||= CLOCK;
    return roles;
  };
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
