/** Locks, blockages and derating are the live rules: a result of `auto` follows them at once. */
import { create } from 'zustand';
import { matchesGlob } from '../../core/glob.ts';
import type { Settings } from '../../core/settings.ts';
import { type Blockage, formatBlockages } from '../../problems/grid/model/blockages.ts';
import { formatLocks, type Lock, locksByNet, parseLocks } from '../../problems/grid/model/locks.ts';
import { setRules, useDesign } from '../state/design-store.ts';

/** The layer on which a drag paints a blockage, or null while it turns the view. */
export const useBrush = create<{ layer: number | null }>(() => ({ layer: null }));

export function isLiveRule(key: string): boolean {
  return key === 'locks' || key === 'blockages' || key.startsWith('derate-');
}

function setText(key: string, text: string): Promise<void> {
  const { [key]: _before, ...others } = useDesign.getState().rules;
  return setRules(text ? { ...others, [key]: text } : others);
}

/** Text that is not yet accepted locks nothing. */
export function locksIn({ locks }: Settings): Lock[] {
  try {
    return parseLocks(String(locks ?? ''));
  } catch {
    return [];
  }
}

/** Layers count from 1, and 0 lifts the lock. A pattern that holds the net then gives way to its other nets. */
export function lockNet(netNames: string[], net: number, layer: number): Promise<void> {
  const name = netNames[net];
  const locks = locksIn(useDesign.getState().rules).filter(([own]) => own !== name);
  if (layer > 0) return setText('locks', formatLocks([...locks, [name, `${layer}`]]));
  const holding = locks.filter(([pattern]) => matchesGlob(pattern, name));
  const others = [...locksByNet(netNames, locks).lockOf]
    .filter(([own, lock]) => own !== net && holding.includes(lock))
    .map(([own, lock]): Lock => [netNames[own], lock[1]]);
  return setText('locks', formatLocks([...locks.filter((lock) => !holding.includes(lock)), ...others]));
}

export function addBlockage(blockage: Blockage): Promise<void> {
  return setText('blockages', `${useDesign.getState().rules.blockages ?? ''} ${formatBlockages([blockage])}`.trim());
}

export function removeLastBlockage(): Promise<void> {
  return setText('blockages', String(useDesign.getState().rules.blockages ?? '').replace(/\s*\S+\s*$/, ''));
}

useDesign.subscribe(({ design }, before) => design !== before.design && useBrush.setState({ layer: null }));
