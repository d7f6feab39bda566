/** The view of each type of picture. Those that the first screen does not need are loaded on demand. */

import type { View, ViewOf } from '../render/subject.ts';
import type { Content } from './drawing.ts';
import { view as grid } from './grid/view/subject.ts';
import { view as wires } from './wires/view/subject.ts';

type Name = Content['kind'] | 'board' | 'metal';
type Loader = () => Promise<{ view: View<never> }>;

const VIEWS: Record<Name, View<never> | Loader> = {
  grid,
  layout: wires,
  pieces: wires,
  board: () => import('./board/view/subject.ts'),
  placement: () => import('./placement/view/subject.ts'),
  signals: () => import('./buses/view/subject.ts'),
  metal: () => import('./grid/view/metal-subject.ts'),
};

function nameOf(content: Content): Name {
  if ('board' in content && content.board) return 'board';
  return 'metal' in content && content.metal ? 'metal' : content.kind;
}

/** Must have been awaited for a design's input before any of its pictures is drawn. */
export async function loadView(content: Content): Promise<void> {
  const name = nameOf(content);
  const entry = VIEWS[name];
  if (typeof entry === 'function') VIEWS[name] = (await entry()).view;
}

export const viewOf: ViewOf = (content) => VIEWS[nameOf(content as Content)] as View;
