import type { Key } from "../../terminal/input/keys.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { graphemes, widthOf } from "../../terminal/width.ts";
import type { Question } from "../prompter.ts";
import type { Area, Widget, WidgetTools } from "../widget.ts";
import { elide } from "./elide.ts";

/** A paste for a field of one line: the final newline goes, and the others become `joiner`. */
export function onOneLine(key: Key, joiner = " "): Key {
  return key.name === "paste" ? { ...key, text: key.text.replace(/\n+$/, "").replaceAll("\n", joiner) } : key;
}

/** The text with its cursor, or else the dim text that stands in for it. */
export function viewInput(editor: LineEditor, area: Area, look: { ghost?: string; marker?: string; mask?: string }) {
  const { theme, focused } = area;
  const marker = sanitizeLine(look.marker ?? "");
  const indent = widthOf(marker);
  const [first = " ", ...rest] = graphemes(sanitizeLine(look.ghost ?? ""));
  const lines = editor.text === ""
    ? [focused ? theme.inverse(first) + theme.muted(rest.join("")) : theme.muted(first + rest.join(""))]
    : editor.view({ ...area, columns: Math.max(2, area.columns - indent) }, look.mask);
  return lines.map((line, row) => (row === 0 ? theme.primary(marker) : " ".repeat(indent)) + line);
}

export function ghostOf({ fallback, spec }: Question): string | undefined {
  return fallback === undefined || fallback === "" ? spec.placeholder : String(fallback);
}

function commonPrefix(words: readonly string[]): string {
  return words.reduce((prefix, word) => {
    while (!word.startsWith(prefix)) prefix = [...prefix].slice(0, -1).join("");
    return prefix;
  });
}

/** A line of text. Tab completes what all suggestions share, and then goes through them. */
export function textWidget(question: Question, tools: WidgetTools): Widget {
  const { suggest, marker } = question.spec;
  const editor = new LineEditor(String(question.initial ?? ""));
  let offered: readonly string[] = [];
  let current = -1;

  async function complete(): Promise<void> {
    const typed = editor.text;
    offered = typeof suggest === "function"
      ? await suggest(typed)
      : suggest!.filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
    const shared = offered.length > 0 ? commonPrefix(offered) : "";
    if (offered.length === 1 || shared.length > typed.length) editor.text = shared;
    if (offered.length === 1) offered = [];
  }

  return {
    keys: suggest ? ["tab complete"] : [],
    value: () => editor.text === "" ? undefined : editor.text,
    key(key) {
      if (key.name === "shift+tab" && offered.length > 0) {
        current = (current <= 0 ? offered.length : current) - 1;
        editor.text = offered[current];
        return true;
      }
      if (key.name === "tab" && suggest) {
        if (offered.length === 0) tools.hold(complete());
        else editor.text = offered[current = (current + 1) % offered.length];
        return true;
      }
      if (offered.length > 0) [offered, current] = [[], -1];
      return editor.key(onOneLine(key));
    },
    view(area) {
      const lines = viewInput(editor, area, { ghost: ghostOf(question), marker });
      const room = Math.min(6, area.rows - lines.length);
      const top = Math.max(0, current - room + 1);
      const paint = (word: string, row: number) => area.theme[top + row === current ? "primary" : "muted"](word);
      const listed = offered.slice(top, top + room).map(sanitizeLine)
        .map((word, _, words) => elide(word, words, area.columns, area.theme.symbols.ellipsis))
        .map(paint);
      const more = offered.length - top - room;
      const saysMore = more > 0 && lines.length + room < area.rows;
      return [...lines, ...listed, ...saysMore ? [area.theme.muted(`and ${more} more`)] : []];
    },
  };
}

export function secretWidget({ initial, fallback, spec }: Question): Widget {
  const editor = new LineEditor(String(initial ?? ""));
  const ghost = fallback === undefined ? spec.placeholder : "(unchanged)";
  return {
    value: () => editor.text === "" ? undefined : editor.text,
    // A pasted key file keeps its lines.
    key: (key) => editor.key(onOneLine(key, "\n")),
    view: (area) => viewInput(editor, area, { ghost, marker: spec.marker, mask: spec.mask ?? area.theme.symbols.mask }),
  };
}

export function listWidget({ initial, fallback, spec }: Question): Widget {
  const separator = spec.separator ?? ",";
  const joiner = separator === "," ? ", " : separator;
  const written = (list: unknown) => {
    if (!Array.isArray(list)) return list === undefined ? undefined : String(list);
    return list.some((item) => String(item).includes(separator)) ? JSON.stringify(list) : list.join(joiner);
  };
  const editor = new LineEditor(written(initial));
  return {
    keys: [`${JSON.stringify(separator)} between items`],
    value: () => editor.text.trim() === "" ? undefined : editor.text,
    key: (key) => editor.key(onOneLine(key, joiner)),
    view: (area) => viewInput(editor, area, { ghost: written(fallback) || spec.placeholder, marker: spec.marker }),
  };
}
