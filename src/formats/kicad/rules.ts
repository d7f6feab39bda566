import type { BoardLimits, NetClass } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { lengthAt, MM } from './context.ts';

/** Net classes and limits, from a project or from an old board. */
export interface Rules {
  /** The default comes first. */
  classes: NetClass[];
  /** Indices into `classes`; none for the default. */
  classesOf(net: string): number[];
  limits: Partial<BoardLimits> & { trackWidth?: number };
}

/** KiCad's own. */
export const DEFAULT_CLASS: NetClass = {
  name: 'Default',
  clearance: 0.2 * MM,
  viaDiameter: 0.8 * MM,
  viaDrill: 0.4 * MM,
  trackWidth: 0.25 * MM,
};

export function defaultFirst<T>(classes: T[], nameOf: (item: T) => string): [T | undefined, ...T[]] {
  const isDefault = (item: T): boolean => nameOf(item) === DEFAULT_CLASS.name;
  return [classes.find(isDefault), ...classes.filter((item) => !isDefault(item))];
}

/** Up to KiCad 5, the board holds its rules. */
export function rulesInBoard(root: List): Rules {
  const setup = root.find('setup');
  const lists = defaultFirst(root.all('net_class'), (list) => list.word());
  const members = new Map(
    lists.flatMap((list, i) => list?.all('add_net').map((net) => [net.word(), [i]] as [string, number[]]) ?? []),
  );
  return {
    classes: lists.map((list) => ({
      name: list?.word() ?? DEFAULT_CLASS.name,
      clearance: lengthAt(list, 'clearance') ?? lengthAt(setup, 'trace_clearance') ?? DEFAULT_CLASS.clearance,
      viaDiameter: lengthAt(list, 'via_dia') ?? DEFAULT_CLASS.viaDiameter,
      viaDrill: lengthAt(list, 'via_drill') ?? DEFAULT_CLASS.viaDrill,
      trackWidth: lengthAt(list, 'trace_width') ?? DEFAULT_CLASS.trackWidth,
    })),
    classesOf: (net) => members.get(net) ?? [],
    limits: {
      clearance: lengthAt(setup, 'clearance_min'),
      copperToEdge: lengthAt(setup?.find('defaults'), 'edge_clearance'),
      holeToHole: lengthAt(setup, 'hole_to_hole_min'),
      trackWidth: lengthAt(setup, 'trace_min'),
    },
  };
}
