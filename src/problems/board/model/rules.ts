import { UsageError } from '../../../core/errors.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../../core/settings.ts';
import { wireRuleSpecs } from '../../wires/model/rules.ts';
import type { Board } from './board.ts';

/** What every method and the checker must obey on a board. */
export interface BoardRules {
  lockedNets: Set<number>;
  freedNets: Set<number>;
  existingSitesOnly: boolean;
  platedHoles: boolean;
  usePlanes: boolean;
  enterPours: boolean;
  spokes: number;
  /** In nanometres. */
  maxDetour: number;
  /** The nets for which each protection is lifted. */
  allowContact: Set<number>;
  allowNecking: Set<number>;
  allowPlaneLoss: Set<number>;
  allowSlots: Set<number>;
  allowThinner: Set<number>;
  allowExposed: Set<number>;
}

const NETS = 'net names and class:NAME, separated by commas; * stands for any text';
const CLASS = 'class:';

function netList(
  label: string,
  help: string,
): { type: 'text'; format: string; default: ''; label: string; help: string } {
  return { type: 'text', format: NETS, default: '', label, help };
}

export const boardRuleSpecs = {
  lock: netList('Lock nets', 'Nets and net classes whose tracks and vias stay as they are.'),
  free: netList(
    'Free nets',
    'Nets and net classes that may change although they are locked in the file, or are taken for pairs, coils, RF, shunts or mains.',
  ),
  'max-detour': {
    type: 'number',
    min: 0,
    max: 50,
    default: 10,
    label: 'Longest detour (mm)',
    help: 'The most length, in millimetres, that one detour, or all those of one change, may add. Only the option reroute takes detours.',
  },
  'via-sites': wireRuleSpecs['via-sites'],
  'plated-holes': {
    type: 'switch',
    default: true,
    label: 'Plated holes',
    help: 'Whether a through-hole pad joins the layers. Turn it off for a board made at home: tracks then reach each pad on the side that they do now.',
  },
  planes: {
    type: 'choice',
    choices: ['keep', 'use'],
    default: 'keep',
    label: 'Plane layers',
    advanced: true,
    help: 'Whether plane layers stay as they are, or tracks may move onto and off them.',
  },
  pours: {
    type: 'choice',
    choices: ['enter', 'avoid'],
    default: 'enter',
    label: 'Pours',
    advanced: true,
    help: 'Whether tracks and new vias may move into the pour of another net, as long as they cut nothing off.',
  },
  spokes: {
    type: 'integer',
    min: 1,
    max: 4,
    default: 2,
    label: 'Thermal spokes',
    advanced: true,
    help: 'How many of its thermal spokes a pad keeps in a pour. KiCad 7 and later ask for 2.',
  },
  'allow-contact': netList(
    'Allow contact',
    'Nets that may close or open a loop within themselves, or join their own pour.',
  ),
  'allow-necking': netList(
    'Allow necking',
    'Nets whose pours may lose carrying width, as long as they stay connected.',
  ),
  'allow-plane-loss': netList(
    'Allow plane loss',
    'Nets whose tracks may leave the reference plane that they run over.',
  ),
  'allow-slots': netList('Allow slots', 'Nets under whose tracks a long slot may be cut into the reference plane.'),
  'allow-thinner': netList('Allow thinner copper', 'Nets with wide tracks that may move to thinner copper.'),
  'allow-exposed': netList('Allow exposure', 'Nets that may come to the surface in a mask opening or under a screw.'),
} as const satisfies SettingSpecs;

function matcher(pattern: string): (name: string) => boolean {
  const literals = pattern.split('*');
  return (name) => {
    if (literals.length === 1) return name === pattern;
    let from = literals[0].length;
    for (const literal of literals.slice(1, -1)) {
      const at = name.indexOf(literal, from);
      if (at < 0) return false;
      from = at + literal.length;
    }
    return name.startsWith(literals[0]) && name.slice(from).endsWith(literals[literals.length - 1]);
  };
}

function netsNamed({ netNames, classes, classOf, classesOf }: Board, key: string, term: string): number[] {
  const nets = [...netNames.keys()];
  if (term.startsWith(CLASS)) {
    const matches = matcher(term.slice(CLASS.length));
    const names = classes.map(({ name }) => name);
    if (names.some(matches))
      return nets.filter((net) => [classOf[net], ...(classesOf?.[net] ?? [])].some((id) => matches(names[id])));
    throw new UsageError(`${key} names "${term}", but the board's net classes are ${names.join(', ')}.`);
  }
  // KiCad shows a net of the top sheet without the slash that its name begins with.
  const matches = matcher(term);
  const found = nets.filter((net) => matches(netNames[net]) || matches(netNames[net].replace(/^\//, '')));
  if (found.length === 0) throw new UsageError(`${key} names "${term}", but the board has no such net.`);
  return found;
}

function netsListed(board: Board, key: string, list: string): Set<number> {
  const terms = list.split(',').map((term) => term.trim());
  return new Set(terms.flatMap((term) => (term ? netsNamed(board, key, term) : [])));
}

/** Throws a UsageError for a net or class that the board lacks. */
export function boardRulesOf(board: Board, settings: Settings = {}): BoardRules {
  const values = resolveSettings(boardRuleSpecs, settings);
  return {
    lockedNets: netsListed(board, 'lock', values.lock),
    freedNets: netsListed(board, 'free', values.free),
    existingSitesOnly: values['via-sites'] === 'existing',
    platedHoles: values['plated-holes'],
    usePlanes: values.planes === 'use',
    enterPours: values.pours === 'enter',
    spokes: values.spokes,
    maxDetour: 1e6 * values['max-detour'],
    allowContact: netsListed(board, 'allow-contact', values['allow-contact']),
    allowNecking: netsListed(board, 'allow-necking', values['allow-necking']),
    allowPlaneLoss: netsListed(board, 'allow-plane-loss', values['allow-plane-loss']),
    allowSlots: netsListed(board, 'allow-slots', values['allow-slots']),
    allowThinner: netsListed(board, 'allow-thinner', values['allow-thinner']),
    allowExposed: netsListed(board, 'allow-exposed', values['allow-exposed']),
  };
}
