// The editor, with the problems of the text at their lines and in a list below it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { button, byId, element } from "./dom";
import type { Problem } from "./protocol";

// Only Python reads a spec. This tints what its shape gives away.
const TOKENS = new MatchDecorator({
  regexp: /(?<comment>#.*)|(?<arrow>->|→)|(?<setting>^\s*[a-z]+(?=\s)(?!.*(?:->|→)))|(?<hole>\?)/g,
  decoration: ({ groups = {} }) =>
    Decoration.mark({ class: `token-${Object.keys(groups).find((name) => groups[name])}` }),
});

const tints = ViewPlugin.define(
  (view) => ({
    marks: TOKENS.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = TOKENS.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

/** The word at a place, or the last sign of its line. */
function rangeAt(doc: Text, place: NonNullable<Problem["place"]>) {
  const line = doc.line(Math.min(place.line, doc.lines));
  const before = [...line.text].slice(0, place.column - 1).join("").length;
  const start = Math.max(0, Math.min(before, line.length - 1));
  const word = /^[^\s(),]+|^./u.exec(line.text.slice(start))?.[0] ?? "";
  return { from: line.from + start, to: line.from + start + word.length };
}

export class Editor {
  private view = new EditorView({ parent: byId("editor") });
  private extensions: Extension;

  constructor(onEdit: (text: string) => void) {
    // Tab is left alone, so that it moves on to the next control.
    this.extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      tints,
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Spec", "aria-describedby": "problems" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onEdit(update.state.doc.toString());
      }),
    ];
  }

  /** Another text, with a history of its own. This is no edit. */
  open(text: string) {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.show([]);
  }

  show(problems: Problem[]) {
    const { state } = this.view;
    const marks: Diagnostic[] = problems.flatMap(({ severity, message, place }) =>
      place ? [{ ...rangeAt(state.doc, place), severity, message }] : [],
    );
    this.view.dispatch(setDiagnostics(state, marks));
    byId("problems").replaceChildren(...problems.map((problem) => this.item(problem)));
  }

  private item({ severity, message, place }: Problem) {
    const item = element("li", { className: `is-${severity}` }, message);
    if (place) {
      const goThere = () => {
        const anchor = rangeAt(this.view.state.doc, place).from;
        this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
        this.view.focus();
      };
      item.prepend(button(`Line ${place.line}`, goThere, "link"), ": ");
    }
    return item;
  }
}
