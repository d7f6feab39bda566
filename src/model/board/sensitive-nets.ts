import type { Board, Part } from './board.ts';
import { reachOf } from './clearance.ts';
import { shapedNets } from './meanders.ts';

/** Why a net's copper is a component in itself, whose behaviour a change of layer would alter. */
export type Sensitivity = 'pair' | 'tuned' | 'coil' | 'impedance' | 'shunt' | 'mains';

// Files rarely say what a net is for, but their names do. These are matched against whole words.
const IMPEDANCE_CLASS = /ohms?\b|Ω|imped|\b(\d{2,3} ?R|Z[0O]? ?\d{2,3}|SE ?50|G?CPWG?|microstrip|stripline)\b/i;
const RADIO_NET = /\b(RF(IN|OUT|IO|[NP])?|ANT(ENNAE?|ENNE)?\d*|AE\d+|\d{2,3} ?ohms?)\b/i;
/** The control lines of a radio module are ordinary signals. */
const DIGITAL =
  /\b(N?CSN?|CE|N?SS|SEL|MOSI|MISO|S?CL?K|SCL|SDA|N?IRQ|INT|N?RE?SE?T|EN|DIO\d?|GDO\d?|[RT]XD?|DATA|LED)\b/i;
const RADIO_PART =
  /antenn|coax|\b(U ?FL|IPEX|MMCX|BNC)\b|\bSMA\b.*(conn|jack|edge|vertical|horizontal|molex|amphenol)|conn.*\bSMA\b/i;
const MAINS_NET = /\b(mains|live|neutral|AC ?(L|N|IN|OUT|HOT|LINE|\d+)|[LN] ?AC|(1[012]\d|2[234]\d) ?V(AC)?|VAC)\b/i;
const SHUNT_PART = /shunt|kelvin|\bWS[KL]\d{4}/i;
/** A resistance below a tenth of an ohm. */
const MILLIOHMS = /^(0?[.,R]0\d*[1-9]|\d{1,2}([.,]\d+)? ?m(Ω|R|[Oo]hm|$))/;
/** In nanometres: a board whose rules ask for less than this anywhere has no rules for mains. */
const LEAST_MAINS_CLEARANCE = 1e6;

const wordsOf = (name: string): string => name.replace(/[_./-]/g, ' ');

function isShunt({ reference, footprint, value }: Part): boolean {
  return /^R/.test(reference) && (SHUNT_PART.test(wordsOf(`${footprint} ${value}`)) || MILLIOHMS.test(value));
}

export function sensitiveNets(board: Board): (Sensitivity | null)[] {
  const { netNames, classes, classOf, classesOf, parts, pads, zones } = board;
  const poured = new Set(zones.flatMap(({ net, teardrop }) => (teardrop ? [] : net)));
  // The ground of a connector or shunt runs all over the board, and is kept by the rules for pours.
  const netsAt = (isWanted: (part: Part) => boolean): Set<number> => {
    const nets = parts.filter(isWanted).flatMap((part) => part.pads.map((pad) => pads[pad].net));
    return new Set(nets.filter((net) => !poured.has(net) && !/GND/i.test(netNames[net])));
  };
  const radio = netsAt(({ footprint, value }) => RADIO_PART.test(wordsOf(`${footprint} ${value}`)));
  const shunted = netsAt(isShunt);
  const paired = new Set(board.pairs.flat());
  const shaped = shapedNets(board);
  const lacksMainsRules = reachOf(board) < LEAST_MAINS_CLEARANCE;
  return netNames.map((fullName, net) => {
    // The sheets above a label say nothing of the net.
    const name = wordsOf(fullName.startsWith('/') ? fullName.slice(fullName.lastIndexOf('/')) : fullName);
    const own = (classesOf?.[net] ?? [classOf[net] ?? 0]).map((index) => classes[index]);
    if (shaped[net] === 'coil') return 'coil';
    if (paired.has(net)) return 'pair';
    if (own.some(({ name, hasTuningProfile }) => hasTuningProfile || IMPEDANCE_CLASS.test(wordsOf(name))))
      return 'impedance';
    // Without any ground to run over, a class for radio signals sets no impedance.
    if (poured.size > 0 && own.some(({ name }) => RADIO_NET.test(wordsOf(name)))) return 'impedance';
    if (radio.has(net) || (RADIO_NET.test(name) && !DIGITAL.test(name) && !poured.has(net))) return 'impedance';
    if (lacksMainsRules && MAINS_NET.test(name)) return 'mains';
    return shaped[net] ?? (shunted.has(net) ? 'shunt' : null);
  });
}
