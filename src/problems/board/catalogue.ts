import type { Algorithm } from '../../core/algorithm/algorithm.ts';
import { rerouteOptions } from '../../core/algorithm/reroute-options.ts';
import { wiresAuto } from '../wires/auto/auto.ts';
import { wiresAlgorithms } from '../wires/catalogue.ts';

const LINES = {
  detour: 'with reroute: lay a track again with fewer vias, and its neighbours if they are in the way',
  layers: '  solve the layers again on the new routes',
  end: '  repeat until no via goes',
};

export function lineOf(name: keyof typeof LINES): number {
  return wiresAuto.pseudocode.length + Object.keys(LINES).indexOf(name);
}

/** On a board, `auto` can also reroute. */
export const boardAlgorithms: Algorithm<'wires'>[] = wiresAlgorithms.map((own) =>
  own.id === wiresAuto.id
    ? {
        ...own,
        options: { ...own.options, ...rerouteOptions },
        pseudocode: [...own.pseudocode, ...Object.values(LINES)],
      }
    : own,
);
