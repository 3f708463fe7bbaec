// CodeMirror 6, with completion, hover, underlined errors and fixes from relaxng-datatypes/editor.
import { autocompletion, snippet } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { xmlLanguage } from "@codemirror/lang-xml";
import { defaultHighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { complete, describe } from "relaxng-datatypes/editor";

/** Text from a schema goes into the page as text only. */
function textBlock(className, text) {
  return Object.assign(document.createElement("div"), { className, textContent: text });
}

/** Left to itself, Chromium carries a replaced selection's colour over in an inline style, which the policy refuses. */
function typeOverSelection({ inputType, data }, view) {
  if (inputType !== "insertText" || data === null || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export function createEditor(parent, text, onChange, extensions = []) {
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      extensions,
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.cspNonce.of(document.querySelector("script[nonce]").nonce),
      EditorView.contentAttributes.of({ "aria-labelledby": `${parent.id}-label` }),
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
    ],
  });
}

/** `overhang` is how far the range to be replaced goes on after the cursor. */
function toOption({ kind, label, required, documentation, snippet: template }, overhang) {
  const insert = template === undefined ? undefined : snippet(template);
  return {
    label,
    displayLabel: kind === "end-tag" ? `/${label}` : label,
    detail: required ? "required" : undefined,
    boost: required ? 1 : 0,
    info: documentation && (() => textBlock("documentation", documentation)),
    apply(view, option, from, cursor) {
      const to = cursor + overhang;
      if (insert) insert(view, option, from, to);
      else {
        view.dispatch({ changes: { from, to, insert: label }, selection: { anchor: from + label.length } });
      }
    },
  };
}

function completionFrom(getSchema) {
  const source = ({ state, pos, explicit }) => {
    const schema = getSchema();
    if (schema === undefined) return null;
    const text = state.doc.toString();
    const { from, to, items } = complete(schema, text, pos);
    // While prose is being typed, a list of elements would only be in the way.
    const isInTag = text.lastIndexOf("<", pos - 1) > text.lastIndexOf(">", pos - 1);
    const wanted = explicit || isInTag ? items : items.filter(({ kind }) => kind === "value");
    // The list stays usable while a name is typed, so that a quick Enter accepts an item.
    return {
      from,
      options: wanted.map((item) => toOption(item, to - pos)),
      validFor: isInTag ? /^[\w:.-]*$/ : undefined,
    };
  };
  return autocompletion({ override: [source], icons: false });
}

function hoverFrom(getSchema) {
  return hoverTooltip(
    (view, offset) => {
      const schema = getSchema();
      const found = schema && describe(schema, view.state.doc.toString(), offset);
      if (!found) return null;
      const dom = textBlock("description", "");
      if (found.documentation) dom.append(textBlock("documentation", found.documentation));
      if (found.type) dom.append(textBlock("type", found.type));
      dom.append(textBlock("hint", `Defined at line ${found.definition.line} of the schema`));
      dom.setAttribute("role", "status");
      return { pos: found.from, end: found.to, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );
}

/** The extensions for a document. `getSchema` gives undefined while the schema has an error. */
export function schemaHelp(getSchema) {
  const describeCursor = (view) => {
    activateHover(view, view.state.selection.main.head, 1, {
      until: (change) => change.selection !== undefined,
    });
    return true;
  };
  return [
    xmlLanguage,
    syntaxHighlighting(defaultHighlightStyle),
    completionFrom(getSchema),
    hoverFrom(getSchema),
    keymap.of([
      { key: "Mod-i", run: describeCursor, preventDefault: true },
      { key: "Escape", run: (view) => view.dispatch({ effects: closeHoverTooltips }) },
    ]),
  ];
}

/** A fix has offsets in the text that was checked, so it is not applied to any other. */
export function applyFix(view, checked, { from, to, insert }) {
  if (!view.state.doc.eq(checked)) return;
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from }, scrollIntoView: true });
  view.focus();
}

export function underline(view, diagnostics) {
  const { doc } = view.state;
  const marks = diagnostics.map(({ from, to, message, fixes }) => ({
    from,
    to,
    message,
    severity: "error",
    actions: fixes.map((fix) => ({ name: fix.title, apply: () => applyFix(view, doc, fix) })),
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}
