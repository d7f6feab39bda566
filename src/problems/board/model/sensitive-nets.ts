import type { Board } from './board.ts';
import { Circuit, type Component, ohmsOf, wordsOf } from './circuit.ts';
import { clearanceOf } from './clearance.ts';
import { mainsNets } from './mains.ts';
import { printedParts, shapedNets } from './meanders.ts';

/** Why a net's copper is a component in itself, whose behaviour a change of layer would alter. */
export type Sensitivity = 'pair' | 'tuned' | 'coil' | 'impedance' | 'shunt' | 'mains';

// Files rarely say what a net is for, but their names do. These are matched against whole words.
const IMPEDANCE_CLASS = /ohms?\b|Ω|imped|\b(\d{2,3} ?R|Z[0O]? ?\d{2,3}|SE ?50|G?CPWG?|microstrip|stripline)\b/i;
const RADIO_NET = /\b(RF(IN|OUT|IO|[NP])?|ANT(ENNAE?|ENNE)?\d*|AE\d+|\d{2,3} ?ohms?)\b/i;
/** The control lines of a radio module are ordinary signals. */
const DIGITAL =
  /\b(N?CSN?|CE|N?SS|SEL|MOSI|MISO|S?CL?K|SCL|SDA|N?IRQ|INT|N?RE?SE?T|EN|DIO\d?|GDO\d?|[RT]XD?|DATA|LED)\b/i;
const RADIO_PART =
  /antenn|coax|balun|\b(ANT|U ?FL|IPEX|MMCX|BNC)\b|\bSMA\b.*(conn|jack|edge|vertical|horizontal|molex|amphenol)|conn.*\bSMA\b/i;
/** Diodes come in a package called SMA too. */
const isRadioPart = ({ reference, words }: Component): boolean =>
  RADIO_PART.test(words) || /^(AE|ANT)\d/.test(reference) || (/^(J|P|X|CON)\d/.test(reference) && /\bSMA/.test(words));
const RADIO_FILTER = /\b(SAW|[LBH]PF|filter|diplexer)\b/i;
const SHUNT_PART = /shunt|kelvin|\bWS[KL]\d{4}/i;
const SENSE_NET = /\b(shunt|kelvin|(I|CUR(RENT)?) ?SE?NSE? ?[PN])\b/i;
const NET_TIE = /net ?tie/i;
/** The greatest resistances of a shunt, of a damping resistor or attenuator, and of a sense lead's filter. */
const OHMS = { shunt: 0.5, matching: 100, filter: 1000 };
/** In nanometres: a custom rule or a net's class that asks for as much is the designer's word on creepage. */
const CREEPAGE = { rule: 1e6, class: 2.5e6 };

/** The nets of antennas and radio connectors, and on through the matching parts as far as the chip. */
function radioNets(circuit: Circuit, named: number[]): Set<number> {
  const { components, isRail } = circuit;
  const atParts = components.flatMap((part) => (isRadioPart(part) && part.nets.length <= 6 ? part.nets : []));
  const matches = (part: Component): boolean =>
    part.nets.length === 2
      ? /^(L|C|FB|FL)\d/.test(part.reference) || ohmsOf(part) <= OHMS.matching || RADIO_FILTER.test(part.words)
      : part.nets.length <= 5 && (/^FL\d/.test(part.reference) || RADIO_FILTER.test(part.words));
  return circuit.follow([...named, ...atParts.filter((net) => !isRail[net])], matches);
}

function isShunt(part: Component): boolean {
  const ohms = ohmsOf(part);
  return (/^R/.test(part.reference) && SHUNT_PART.test(part.words)) || (ohms > 0 && ohms <= OHMS.shunt);
}

/** The nets of a shunt, and its sense leads behind their net ties and filter resistors. */
function netsOfShunt({ partsOn, isGround, isRail }: Circuit, shunt: Component): number[] {
  const leads = shunt.nets.flatMap((side) =>
    partsOn[side]
      .filter((link) => link !== shunt && (ohmsOf(link) <= OHMS.filter || NET_TIE.test(link.words)))
      .flatMap(({ nets, value }) => nets.flatMap((net) => (net === side || isRail[net] ? [] : { side, net, value }))),
  );
  // A lead ends at an amplifier that also sees the other side: directly, or through a like filter.
  const sensed = leads.filter(({ side, net, value }) => {
    const twins = leads.filter((other) => other.side !== side && other.value === value).map((other) => other.net);
    const others = isGround[side] ? twins : [...twins, ...shunt.nets.filter((other) => other !== side)];
    return partsOn[net].some(({ nets }) => nets.length > 3 && others.some((other) => nets.includes(other)));
  });
  // The ground runs all over the board, and is kept by the rules for pours.
  return [...shunt.nets.filter((net) => !isGround[net]), ...sensed.map(({ net }) => net)];
}

export function sensitiveNets(board: Board): (Sensitivity | null)[] {
  const { classes, classOf, classesOf, customRules = [] } = board;
  const circuit = new Circuit(board);
  const { names, components, poured, isRail } = circuit;
  const hasImpedance = (net: number): boolean =>
    (classesOf?.[net] ?? [classOf[net] ?? 0]).some((index) => {
      const name = wordsOf(classes[index].name);
      // Without any ground to run over, a class for radio signals sets no impedance.
      return classes[index].hasTuningProfile || IMPEDANCE_CLASS.test(name) || (poured.size > 0 && RADIO_NET.test(name));
    });
  const isNamedRadio = (net: number): boolean =>
    RADIO_NET.test(names[net]) && !DIGITAL.test(names[net]) && !poured.has(net) && !isRail[net];
  const radio = radioNets(circuit, [...names.keys()].filter(isNamedRadio));
  const shunted = new Set(components.filter(isShunt).flatMap((shunt) => netsOfShunt(circuit, shunt)));
  const printed = new Set(printedParts(circuit).flatMap(({ nets }) => nets.filter((net) => !isRail[net])));
  const paired = new Set(board.pairs.flat());
  const shaped = shapedNets(circuit);
  const hasCreepageRule = customRules.some(
    ({ kind, min = 0 }) => /^(clearance|creepage)$/.test(kind) && min >= CREEPAGE.rule,
  );
  const mains = hasCreepageRule ? new Set() : mainsNets(circuit);
  return names.map((name, net) => {
    if (mains.has(net) && clearanceOf(board, net) < CREEPAGE.class) return 'mains';
    if (shaped[net] === 'coil') return 'coil';
    if (paired.has(net)) return 'pair';
    if (hasImpedance(net) || radio.has(net)) return 'impedance';
    if (printed.has(net)) return 'coil';
    return shaped[net] ?? (shunted.has(net) || (SENSE_NET.test(name) && !poured.has(net)) ? 'shunt' : null);
  });
}
