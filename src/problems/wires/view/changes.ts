import { lengthOf } from '../../../core/geometry/geometry.ts';
import { type Body, groupBodies } from '../../../render/body.ts';
import { compareNet } from '../../../render/difference.ts';
import { type Changes, type NetChange, summarize } from '../../changes.ts';
import { unitOf, type WireLayout } from '../model/layout.ts';
import { routingBodies } from './bodies.ts';

export function layoutChanges(layout: WireLayout, baseline: WireLayout): Changes {
  const [now, before] = [layout, baseline].map((own) => groupBodies(routingBodies(own), ({ net }) => net));
  const countVias = (bodies: Body[] = []): number => bodies.filter(({ kind }) => kind === 'via').length;
  const changeOf = (net: number): NetChange => {
    const marked = groupBodies(compareNet(now.get(net) ?? [], before.get(net) ?? []), ({ change }) => change);
    const length = marked.get('new')?.reduce((sum, body) => sum + lengthOf(body), 0) ?? 0;
    return {
      net,
      vias: countVias(now.get(net)),
      baselineVias: countVias(before.get(net)),
      viasGained: countVias(marked.get('new')),
      viasLost: countVias(marked.get('lost')),
      changedLength: Math.round(length) / unitOf(layout),
    };
  };
  return summarize(layout.netNames.map((_, net) => changeOf(net)));
}
