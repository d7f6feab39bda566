import { create } from 'zustand';
import { UserError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';
import { USUAL_KIND } from '../../problems/kinds.ts';
import { PROBLEM_RULES } from '../../problems/layer-pair/run/kind-rules.ts';
import type { Waiting } from '../../run/admit.ts';
import { DesignSession } from '../shared/worker/design-session.ts';
import type { Assessment, DesignSource, OpenedDesign } from '../shared/worker/messages.ts';
import { Cancelled } from '../shared/worker/worker-link.ts';
import { notify, reportError } from './shell-store.ts';
import { type Capture, remember, undo } from './undo.ts';

/** What all tabs share: one input under one set of rules. */
interface DesignState {
  source: DesignSource | null;
  /** Those that differ from their defaults, as the forms show them. They are in force once `assessment` has them. */
  rules: Settings;
  design: OpenedDesign | null;
  assessment: Assessment | null;
  session: DesignSession | null;
  /** The files that are no part of the design yet, and what is missing. */
  tray: Waiting<File>[];
  /** Names what is being read. */
  opening: string | null;
  /** It came with saved work, which says what the tabs are to show. */
  restored: boolean;
}

export const useDesign = create<DesignState>(() => ({
  source: null,
  rules: {},
  design: null,
  assessment: null,
  session: null,
  tray: [],
  opening: null,
  restored: false,
}));

export function useLengthUnit(): string | undefined {
  return useDesign(({ design }) => design?.lengthUnit);
}

/** Whether a change of the rules has yet to be checked. */
export function isAssessing({ rules, assessment }: DesignState): boolean {
  return assessment !== null && rules !== assessment.rules;
}

/** What an opening changes, once all of it has been read. Without a design, only the tray does. */
export interface Opening {
  design?: OpenedDesign;
  rules?: Settings;
  tray?: Waiting<File>[];
  restored?: boolean;
  /** The step that undoes it, if that is not the usual one; null for none. */
  step?: { label: string; capture?: Capture } | null;
}

/** The opening that is under way. */
let candidate: { session: DesignSession } | null = null;
/** The last that the open design accepted. */
let accepted: Assessment | null = null;

function trayBeside({ missing }: OpenedDesign, source: DesignSource): Waiting<File>[] {
  const { tray, source: before } = useDesign.getState();
  if (source === before) return tray;
  const request = missing && source.type === 'files' ? [{ files: [], missing, isForOpen: true }] : [];
  return [...request, ...tray.filter(({ isForOpen }) => !isForOpen)];
}

function leaveStep({ label, capture }: NonNullable<Opening['step']>): void {
  const { design, source } = useDesign.getState();
  if (!design || !remember(label, capture)?.hasResults || source?.type !== 'files') return;
  notify({ tone: 'hint', text: `Your results on ${design.name} are closed.`, action: { label: 'Undo', act: undo } });
}

/** Rules that come with a design, as from saved work, must not keep it shut: one that it refuses is left out. */
async function assessLeniently(session: DesignSession, rules: Settings): Promise<Assessment> {
  try {
    return await session.assess(rules);
  } catch (error) {
    for (const key of error instanceof UserError ? Object.keys(rules) : []) {
      const { [key]: _refused, ...others } = rules;
      const assessment = await session.assess(others).catch(() => null);
      if (!assessment) continue;
      notify({ tone: 'hint', text: `This is opened without the rule ${key}. ${(error as UserError).message}` });
      return assessment;
    }
    throw error;
  }
}

/**
 * The one way in which the design is replaced. `prepare` reads it in a session of its own, unless it is the open one;
 * only when that has worked does anything change, all at once. On failure it throws, and so it does with `Cancelled` if
 * a later opening begins.
 */
export async function transact(session: DesignSession, title: string, prepare: () => Promise<Opening>): Promise<void> {
  if (candidate?.session !== useDesign.getState().session) candidate?.session.close();
  const own = { session };
  candidate = own;
  useDesign.setState({ opening: title });
  try {
    const { design, rules = {}, tray, restored = false, step = { label: `opening ${design?.name}` } } = await prepare();
    const assessment = design && (await assessLeniently(session, rules));
    if (candidate !== own) throw new Cancelled();
    if (!design || !assessment) return tray && useDesign.setState({ tray });
    if (step) leaveStep(step);
    if (useDesign.getState().session !== session) useDesign.getState().session?.close();
    accepted = assessment;
    const { source } = session;
    useDesign.setState({
      source,
      rules: assessment.rules,
      design,
      assessment,
      session,
      restored,
      tray: tray ?? trayBeside(design, source),
    });
  } finally {
    if (useDesign.getState().session !== session) session.close();
    if (candidate === own) {
      candidate = null;
      useDesign.setState({ opening: null });
    }
  }
}

/**
 * `restore` has its turn with the new design before that is shown, and names its rules. The open design is not read
 * again for that, as when an edit is undone.
 */
export function openDesign(
  source: DesignSource,
  title: string,
  given: Settings = {},
  restore?: (session: DesignSession, design: OpenedDesign) => Promise<Settings>,
  step?: Opening['step'],
): Promise<void> {
  const open = useDesign.getState();
  const isOpen = open.source === source && PROBLEM_RULES.every((key) => given[key] === open.rules[key]);
  const same = restore && isOpen && open.session?.isIdle && open.design;
  const session = (same && open.session) || new DesignSession(source, given);
  return transact(session, title, async () => {
    // The tabs start afresh on a design that is another object.
    const design = same ? { ...same } : await session.describe();
    return { design, rules: (await restore?.(session, design)) ?? given, restored: restore !== undefined, step };
  });
}

/** The rules that pose another problem of the same chip, if `rules` ask for one. Its other rules start afresh. */
function otherProblem(rules: Settings, { ruleSpecs }: OpenedDesign, current: Settings): Settings | null {
  const [now, asked] = [current, rules].map((given) =>
    PROBLEM_RULES.map((key) => given[key] ?? ruleSpecs[key]?.default),
  );
  if (String(now) === String(asked)) return null;
  const [kind, pair] = asked;
  return kind === USUAL_KIND ? {} : { kind, ...(pair && { 'layer-pair': pair }) };
}

const RULE_STEP = { label: 'the change of rules' };

/** Rules that the design refuses, such as a lock on a net that it lacks, never come into force. */
export async function setRules(given: Settings, isUndoable = true): Promise<void> {
  const { source, design, session, rules: current } = useDesign.getState();
  if (!source || !design || !session) return;
  const problem = otherProblem(given, design, current);
  if (problem) return openDesign(source, design.name, problem, undefined, RULE_STEP).catch(reportError);
  // A form leaves out what equals its default, but saved work needs these to pose the same problem again.
  const posing = Object.entries(current).filter(([key]) => PROBLEM_RULES.includes(key));
  const rules = { ...given, ...Object.fromEntries(posing) };
  const assessing = session.assess(rules).catch(reportError);
  useDesign.setState({ rules });
  const answer = await assessing;
  const now = useDesign.getState();
  if (now.session !== session) return;
  accepted = answer || accepted;
  if (now.rules !== rules) return;
  if (isUndoable && accepted !== now.assessment) remember(RULE_STEP.label);
  useDesign.setState({ assessment: accepted, rules: accepted?.rules });
}
