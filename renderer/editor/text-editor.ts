// CodeMirror, set up for a problem file. It keeps no undo history: the drafts have one for form and text together.
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { toml } from '@codemirror/legacy-modes/mode/toml';
import { Annotation, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, WidgetType, type DecorationSet } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Fault } from '../../solver/problem/problem-error.ts';
import { changeBetween } from './text-change.ts';

export interface TextEditor {
  setText(text: string): void;
  setFault(fault: Fault | null): void;
  /** Puts the caret at the end of a line. */
  goTo(line: number): void;
  destroy(): void;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.atom, color: 'var(--text)', fontWeight: '700' },
  { tag: tags.string, color: 'var(--accent)' },
  { tag: tags.number, color: 'var(--number)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const LOOK = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '12.5px/20px var(--mono)' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  '.cm-gutters': { border: 'none', background: 'none', color: 'var(--muted)', fontSize: '11px' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '32px' },
  '.cm-faulty': { background: 'var(--bad-wash)' },
  '.cm-fault': {
    padding: '2px 8px 6px 6px',
    background: 'var(--bad-wash)',
    color: 'var(--bad)',
    font: '12.5px/1.45 var(--sans)',
  },
});

class FaultMessage extends WidgetType {
  readonly #cause: string;

  constructor(cause: string) {
    super();
    this.#cause = cause;
  }

  override eq(other: FaultMessage): boolean {
    return other.#cause === this.#cause;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('div'), {
      className: 'cm-fault',
      role: 'alert',
      textContent: this.#cause,
    });
  }
}

const fromDraft = Annotation.define<true>();
const newFault = StateEffect.define<Fault | null>();

const faultMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { changes, effects, newDoc }) {
    const fault = effects.find((effect) => effect.is(newFault))?.value as Fault | null | undefined;
    if (fault === undefined) return marks.map(changes);
    if (fault === null) return Decoration.none;
    const message = (side: number): Decoration =>
      Decoration.widget({ widget: new FaultMessage(fault.cause), block: true, side });
    if (fault.line === undefined) return Decoration.set(message(-1).range(0));
    const { from, to } = newDoc.line(Math.min(fault.line, newDoc.lines));
    return Decoration.set([Decoration.line({ class: 'cm-faulty' }).range(from), message(1).range(to)], true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function createTextEditor(parent: HTMLElement, ontype: (text: string) => void): TextEditor {
  let newline = '\n';
  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      EditorView.lineWrapping,
      // Ctrl+Enter solves.
      keymap.of(defaultKeymap.filter(({ key }) => key !== 'Mod-Enter')),
      StreamLanguage.define(toml),
      syntaxHighlighting(COLOURS),
      bracketMatching(),
      faultMarks,
      LOOK,
      EditorView.contentAttributes.of({ 'aria-label': 'Problem text', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        const isTyped = docChanged && !transactions.some((each) => each.annotation(fromDraft));
        if (isTyped) ontype(state.doc.sliceString(0, state.doc.length, newline));
      }),
    ],
  });
  return {
    setText(text) {
      newline = text.includes('\r\n') ? '\r\n' : '\n';
      const changes = changeBetween(view.state.doc.toString(), text.replace(/\r\n?/g, '\n'));
      if (changes) view.dispatch({ changes, annotations: fromDraft.of(true) });
    },
    setFault(fault) {
      view.dispatch({ effects: newFault.of(fault) });
    },
    goTo(line) {
      const { doc } = view.state;
      const anchor = doc.line(Math.min(line, doc.lines)).to;
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
      view.focus();
    },
    destroy() {
      view.destroy();
    },
  };
}
