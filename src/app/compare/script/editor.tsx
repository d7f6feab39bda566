/** CodeMirror, which only this file imports, so that it loads with the first look at a script. */
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';

/** A line that failed, or that of the step on screen. It counts from 1. */
export interface MarkedLine {
  line: number;
  error?: string;
}

interface EditorProps {
  text: string;
  marked: MarkedLine | null;
  onChange: (text: string) => void;
  onRun: () => void;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--pane-d)' },
  { tag: tags.comment, color: 'var(--text-soft)' },
  { tag: [tags.string, tags.regexp], color: 'var(--good)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--pane-c)' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: 'var(--accent-text)' },
]);

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--text-small)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--code-font)', lineHeight: '1.5', scrollbarWidth: 'thin' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { border: 'none', background: 'var(--sunken)', color: 'var(--text-soft)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--line-strong)' },
  '.cm-step': { background: 'var(--accent-wash)' },
  '.cm-failed': { background: 'var(--bad-wash)' },
  '.cm-failed::after': {
    content: 'attr(data-error)',
    display: 'block',
    color: 'var(--bad)',
    fontFamily: 'var(--font)',
  },
});

const mark = StateEffect.define<DecorationSet>();

const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(mark))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function showMark(view: EditorView, marked: MarkedLine | null): void {
  if (!marked || marked.line < 1 || marked.line > view.state.doc.lines) {
    view.dispatch({ effects: mark.of(Decoration.none) });
    return;
  }
  const { from } = view.state.doc.line(marked.line);
  const look = marked.error ? { class: 'cm-failed', attributes: { 'data-error': marked.error } } : { class: 'cm-step' };
  const lit = mark.of(Decoration.set(Decoration.line(look).range(from)));
  view.dispatch({ effects: [lit, EditorView.scrollIntoView(from, { y: 'nearest', yMargin: 60 })] });
}

export function Editor({ text, marked, onChange, onRun }: EditorProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const changed = useEffectEvent(onChange);
  const run = useEffectEvent(onRun);
  const firstText = useEffectEvent(() => text);

  useEffect(() => {
    const element = host.current as HTMLElement;
    // In a shadow root its styles need no style element, which the page's policy would refuse.
    const root = element.shadowRoot ?? element.attachShadow({ mode: 'open' });
    const runKey = { key: 'Mod-Enter', run: () => run() === undefined };
    const own = new EditorView({
      doc: firstText(),
      root,
      parent: root,
      extensions: [
        [lineNumbers(), history(), indentOnInput(), bracketMatching(), EditorView.lineWrapping],
        [javascriptLanguage, syntaxHighlighting(colours), theme, marks],
        keymap.of([runKey, ...defaultKeymap, ...historyKeymap, indentWithTab]),
        EditorView.contentAttributes.of({ 'aria-label': 'Code', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString())),
      ],
    });
    // What is typed here is no shortcut of the page.
    element.onkeydown = (event): void => event.stopPropagation();
    view.current = own;
    return () => own.destroy();
  }, []);

  useEffect(() => {
    const { current: own } = view;
    if (own && text !== own.state.doc.toString())
      own.dispatch({ changes: { from: 0, to: own.state.doc.length, insert: text } });
  }, [text]);

  useEffect(() => {
    if (view.current) showMark(view.current, marked);
  }, [marked]);

  return <div className="editor" ref={host} />;
}
