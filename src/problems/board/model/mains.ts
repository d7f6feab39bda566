import type { Pad } from './board.ts';
import { type Circuit, type Component, ohmsOf } from './circuit.ts';
import { bodyOf, distanceOf, gapAt } from './shapes.ts';

const MM = 1e6;
const MAINS_NAME =
  /\b(mains|live|neut(ral)?|AC ?(L|N|IN|OUT|HOT|LINE|\d+)|[LN] ?AC|(1[012]\d|2[234]\d) ?V(AC)?|VAC)\b/i;
/** Triacs and off-line switchers. */
const LIVE_PART = /\btria[ck]|\b(BT13\d|BT[AB]\d\d|Z0[14]0\d|MAC97|LNK\d{3}|TNY\d{3}|VIPER\d)/i;
/** With leads, that is. The chip varistors guard signals. */
const SUPPRESSOR = /varistor|\b(MOV|RV Disc|S\d\dK\d{3}|\d\dD\d{3}K?|\d{3} ?VAC)\b/i;
const CONNECTOR = /^(J|P|X|CN|CON|TB)\d|conn|term|bornier|header|socket/i;
/** Parts with mains on one side. */
const MAINS_ISOLATOR = /\bAC ?(to )?DC|\b(HLK|IRM \d|RAC\d\d|MOC30\d\d|H11AA|SSR\b|G3MB|S2[01]\dS0)/i;
/** Parts that may have, if their pins stand apart. */
const ISOLATOR = /relay|relais|trafo|transfo|\b(SRD|G[25][A-Z]|HF\d|finder)|^(K|RLY?|REL|TR)\d/i;
const OPTOCOUPLER = /opto|\b(PC8\d\d|EL\d{3}|TLP\d|LTV|[46]N\d\d|CNY\d|SFH6|ADUM\d|ACS7\d\d)/i;
const FUSE = /fuse|^F\d/i;
/** Pins that stand so far from all others of their part can bear mains. */
const MAINS_PITCH = 3.5 * MM;
/** Capacitors that bridge mains insulation have so wide a pitch. */
const SAFETY_PITCH = 7 * MM;
/** Mains is sensed through so many ohms. */
const DIVIDER = 47_000;
/** A relay's coil needs no track so wide. */
const LOAD_TRACK = MM;
/** A pour that keeps so far from a terminal was cut back on purpose. */
const CUT_BACK = 4 * MM;
/** A bridge rectifier has as many. */
const MOST_SERIES_NETS = 4;

const is = (kind: RegExp, { reference, words }: Component): boolean => kind.test(`${reference} ${words}`);
const isConnector = (part: Component): boolean => is(CONNECTOR, part) && !is(MAINS_ISOLATOR, part);
const isolates = (part: Component): boolean =>
  part.nets.length > 2 && !isConnector(part) && [MAINS_ISOLATOR, ISOLATOR, OPTOCOUPLER].some((kind) => is(kind, part));

function padsApart({ board }: Circuit, part: Component, pitch = MAINS_PITCH): Pad[] {
  const pads = part.pads.map((pad) => board.pads[pad]).filter(({ net }) => net >= 0);
  return pads.filter((own) => pads.every(({ net, at }) => net === own.net || distanceOf(at, own.at) >= pitch));
}

/** Whether a net is insulated from the board's ground, supplies or logic. */
function floats(circuit: Circuit, net: number): boolean {
  const bearsMains = (part: Component): boolean =>
    ohmsOf(part) >= DIVIDER || (/^CY?\d/.test(part.reference) && padsApart(circuit, part, SAFETY_PITCH).length > 0);
  const conducts = (part: Component): boolean => !isolates(part) && !isConnector(part) && !bearsMains(part);
  const isLogic = ({ nets }: Component): boolean => nets.length > 8 || nets.some((net) => circuit.isRail[net]);
  const parts = [...circuit.follow([net], conducts)].flatMap((net) => circuit.partsOn[net]);
  // The free pin of an optocoupler or relay is no circuit.
  return circuit.partsOn[net].length > 1 && !parts.filter(conducts).some(isLogic);
}

/** Whether a board's ground is poured, but kept well away from all pads of a net. */
function isShunned({ board, isGround }: Circuit, net: number): boolean {
  const pours = board.zones.filter(({ net, teardrop }) => isGround[net] && !teardrop);
  const outlines = pours.map(({ outline: [points] }) => bodyOf({ points, radius: 0 }));
  const isClear = ({ at }: Pad): boolean => outlines.every((outline) => gapAt(at, 0, outline) > CUT_BACK);
  return pours.length > 0 && board.pads.filter((pad) => pad.net === net).every(isClear);
}

/** The contacts of a power relay, or the primary of a transformer. The board's supply may hang on one of them. */
function farSideOf(circuit: Circuit, part: Component): number[] {
  const nets = padsApart(circuit, part).map(({ net }) => net);
  const floating = nets.filter((net) => floats(circuit, net));
  const loaded = nets.filter((net) => circuit.board.tracks.some((own) => own.net === net && own.width > LOAD_TRACK));
  return floating.length > 0 ? [...floating, ...loaded] : [];
}

/** The nets of a part that it shows to be live. */
function liveNetsOf(circuit: Circuit, part: Component): number[] {
  const floating = (nets: number[]): number[] => nets.filter((net) => floats(circuit, net));
  const netsOf = (pads: Pad[]): number[] => pads.map(({ net }) => net);
  const hasLeads = part.pads.some((pad) => circuit.board.pads[pad].hole);
  if (is(MAINS_ISOLATOR, part)) return floating(part.nets);
  if (isolates(part)) return is(ISOLATOR, part) ? farSideOf(circuit, part) : [];
  if (is(LIVE_PART, part) || (hasLeads && is(SUPPRESSOR, part))) return part.nets;
  if (is(FUSE, part)) return floating(netsOf(padsApart(circuit, part)));
  if (!isConnector(part) || !hasLeads || part.nets.length > MOST_SERIES_NETS) return [];
  if (MAINS_NAME.test(part.words)) return part.nets;
  const terminals = netsOf(padsApart(circuit, part)).filter((net) => !circuit.isRail[net] && isShunned(circuit, net));
  return new Set(terminals).size > 1 ? terminals : [];
}

/** The nets that carry mains: by their names or parts, and from there through all that lies in series. */
export function mainsNets(circuit: Circuit): Set<number> {
  const { names, components, isRail } = circuit;
  const [line, neutral] = ['L', 'N'].map((name) => names.indexOf(name));
  const named = [...names.keys()].filter((net) => MAINS_NAME.test(names[net]));
  if (line >= 0 && neutral >= 0 && !names.includes('M')) named.push(line, neutral);
  const atParts = components.flatMap((part) => liveNetsOf(circuit, part)).filter((net) => !isRail[net]);
  const isInSeries = (part: Component): boolean =>
    part.nets.length <= MOST_SERIES_NETS && !isolates(part) && !part.nets.some((net) => isRail[net]);
  return circuit.follow([...named, ...atParts], isInSeries);
}
