import { ReadError } from '../../core/errors.ts';
import { readJson } from '../../io/json.ts';
import type { NetClass } from '../../problems/board/model/board.ts';
import type { TextFile } from '../format.ts';
import { MM } from './context.ts';
import { hasAmbiguousRepeat, matcherOf } from './net-pattern.ts';
import { DEFAULT_CLASS, defaultFirst, type Rules } from './rules.ts';

export interface Project extends Rules {
  variables: [string, string][];
  /** The least gap between an opening in the solder mask and another net's copper. */
  maskToCopper: number;
}

type Fields = Record<string, unknown>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const listOf = (value: unknown): unknown[] => (value == null ? [] : [value].flat());

/** A `.kicad_pro`. KiCad 6 lists the nets of each class; later versions have patterns and assignments. */
export function readProject(file: TextFile): Project {
  const project = fieldsOf(readJson(file));
  const length = (fields: Fields, key: string): number | undefined => {
    const value = fields[key];
    if (value == null) return undefined;
    if (typeof value === 'number' && Math.abs(value) < 1000) return Math.max(0, Math.round(value * MM));
    throw new ReadError(file.name, null, `"${key}" must be a length in millimetres.`);
  };
  const classFrom = (fields: Fields, base: NetClass): NetClass => ({
    name: String(fields.name ?? base.name),
    clearance: length(fields, 'clearance') ?? base.clearance,
    viaDiameter: length(fields, 'via_diameter') ?? base.viaDiameter,
    viaDrill: length(fields, 'via_drill') ?? base.viaDrill,
    trackWidth: length(fields, 'track_width') ?? base.trackWidth,
    ...(Boolean(fields.tuning_profile || fields.delay_profile || base.hasTuningProfile) && { hasTuningProfile: true }),
  });

  const settings = fieldsOf(project.net_settings);
  const entries = defaultFirst(listOf(settings.classes).map(fieldsOf), ({ name }) => String(name)).map(fieldsOf);
  const base = classFrom(entries[0], DEFAULT_CLASS);
  const classes = entries.map((entry) => classFrom(entry, base));
  const assigned = new Map(
    Object.entries(fieldsOf(settings.netclass_assignments)).map(([net, to]) => [net, listOf(to)]),
  );
  for (const { name, nets } of entries) for (const net of listOf(nets)) assigned.set(String(net), [name]);
  const patterns = listOf(settings.netclass_patterns)
    .map(fieldsOf)
    .map(({ netclass, pattern }) => {
      if (!hasAmbiguousRepeat(String(pattern))) return { netclass, match: matcherOf(String(pattern)) };
      const reason = `The net class pattern "${pattern}" repeats a repeat or a choice, which may never finish matching. Simplify it.`;
      throw new ReadError(file.name, null, reason);
    });
  const limits = fieldsOf(fieldsOf(fieldsOf(project.board).design_settings).rules);

  // A class that a schematic's label names need not be defined. It has the default's values.
  for (const name of new Set([...[...assigned.values()].flat(), ...patterns.map(({ netclass }) => netclass)])) {
    if (name && !classes.some((netClass) => netClass.name === name)) classes.push({ ...base, name: String(name) });
  }
  const priorityOf = (index: number): number => Number(entries[index]?.priority ?? Number.MAX_SAFE_INTEGER);
  const classesOf = (net: string): number[] => {
    const matches = patterns.map(({ match }) => match(net));
    const given = (assigned.get(net) ?? []).filter(Boolean);
    const isSure = given.length > 0 || matches.includes('sure');
    return [
      ...given,
      ...patterns.filter((_, i) => matches[i]).map(({ netclass }) => netclass),
      ...(isSure ? [] : [base.name]),
    ]
      .map((name) => classes.findIndex((netClass) => netClass.name === name))
      .filter((index) => index >= 0)
      .sort((a, b) => priorityOf(a) - priorityOf(b));
  };

  return {
    classes,
    classesOf,
    maskToCopper: length(limits, 'solder_mask_to_copper_clearance') ?? 0,
    limits: {
      clearance: length(limits, 'min_clearance'),
      copperToEdge: length(limits, 'min_copper_edge_clearance'),
      copperToHole: length(limits, 'min_hole_clearance'),
      holeToHole: length(limits, 'min_hole_to_hole'),
      trackWidth: length(limits, 'min_track_width'),
    },
    variables: Object.entries(fieldsOf(project.text_variables)).map(([name, value]) => [name, String(value)]),
  };
}
