import type { Highlight } from '../../../core/steps.ts';
import { byFrequency, type Move, viaChange } from '../../../core/why.ts';
import { counted } from '../../../core/words.ts';
import { viaSpan } from '../model/legality.ts';
import { describeNets } from '../model/places.ts';
import { type Effect, hasVia } from './assignment.ts';
import { describeBar, ghostOf, nameOf, netsOf, pointOf, type Scene, spansOf } from './scene.ts';

interface Obstacle {
  brief: string;
  text: string;
  highlight: Highlight;
}

function obstacleTo(scene: Scene, { layers, barred, rivals, unfit }: Effect, joint?: number): Obstacle | null {
  const mark = (points: [number, number][]): Highlight => ({ tone: 'bad', label: 'in the way', points });
  if (barred.length > 0) {
    const { text, at } = describeBar(scene, barred[0], layers[barred[0]]);
    return {
      brief: 'closed to it',
      text: `The way to ${nameOf(scene, layers[barred[0]])} is closed, because ${text}.`,
      highlight: { ...mark([at]), lines: spansOf(scene, barred) },
    };
  }
  if (rivals.length > 0) {
    const nets = new Set(netsOf(scene, rivals));
    const text = `It would hit ${describeNets(scene.layout, nets)}.`;
    return {
      brief: `hits ${counted(nets.size, 'net')}`,
      text,
      highlight: { ...mark([]), lines: spansOf(scene, rivals) },
    };
  }
  if (unfit.length > 0) {
    const highlight = mark(unfit.map((own) => pointOf(scene, own)));
    return {
      brief: 'no room for a via',
      text: 'It needs a via that the rules do not allow where it is marked.',
      highlight,
    };
  }
  const fault = scene.objection?.(layers, joint);
  return fault
    ? {
        brief: 'a protection',
        text: `A protection forbids it. ${fault.message}`,
        highlight: mark([[fault.x, fault.y]]),
      }
    : null;
}

/** `opening` names the change, and is followed by what it costs. `joint` has a via that is to go in any case. */
export function explainChange(
  scene: Scene,
  opening: string,
  net: number,
  effect: Effect,
  joint?: number,
): Omit<Move, 'layer'> {
  const { layers, joints, addedVias, rivals } = effect;
  const obstacle = obstacleTo(scene, effect, joint);
  const moved = netsOf(
    scene,
    [...layers.keys()].filter((piece) => layers[piece] !== scene.layers[piece]),
  );
  const pushed = byFrequency(moved).filter((other) => other !== net);
  const gone = joints.filter((own) => hasVia(scene, own) && viaSpan(scene.problem.joints, layers, own) === 0);
  const text = [
    pushed.length > 0 && `Wires of ${counted(pushed.length, 'other net')} must change layer with it.`,
    obstacle?.text,
  ];
  const unblocked = pushed.length > 0 ? 'if other nets make way' : 'and nothing is in the way';
  const outcome = obstacle ? `${addedVias > 0 ? 'and' : 'but'} it is blocked` : unblocked;
  return {
    headline: `${opening} ${viaChange(addedVias)}, ${outcome}.`,
    text: text.filter(Boolean).join(' '),
    ghost: ghostOf(scene, effect),
    highlights: [
      ...(gone.length > 0
        ? [{ tone: 'good' as const, label: 'via that would go', points: gone.map((own) => pointOf(scene, own)) }]
        : []),
      ...(obstacle ? [obstacle.highlight] : []),
    ],
    nets: byFrequency([...netsOf(scene, rivals), ...pushed]).filter((other) => other !== net),
    addedVias,
    obstacle: obstacle?.brief ?? null,
  };
}
