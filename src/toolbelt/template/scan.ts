// Finds the placeholders in a text, without knowing what their names mean.
import type { Scalar } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";

/** A `{{…}}` as it is written. */
export interface Placeholder {
  readonly written: string;
  readonly path: string;
  readonly filter?: string;
}

/** Either the escape `\{{`, or a dotted path and an optional filter in braces. */
const PLACEHOLDER =
  /\\\{\{|\{\{[ \t]*([\w\xc0-\uffff][\w\xc0-\uffff-]*(?:\.[\w\xc0-\uffff-]+)*)[ \t]*(?:\|[ \t]*(\w+)[ \t]*)?\}\}/g;

/** In a grimoire file any text can be a step's id, and there is no escape. */
const LENIENT_PLACEHOLDER = /\{\{[ \t]*([^{}|\s]+(?: [^{}|\s]+)*)[ \t]*(?:\|[ \t]*(\w+)[ \t]*)?\}\}/g;

const DIGITS = /^\d+$/;

/** Cuts text into plain parts and placeholders. Braces that hold anything else are plain, and `\{{` is `{{`. */
export function scanTemplate(text: string, lenient = false): (string | Placeholder)[] {
  if (!text.includes("{{")) return [text];

  const parts: (string | Placeholder)[] = [];
  let plain = "";
  let end = 0;

  for (const match of text.matchAll(lenient ? LENIENT_PLACEHOLDER : PLACEHOLDER)) {
    const [written, path, filter] = match;
    plain += text.slice(end, match.index);
    end = match.index + written.length;

    const isEscape = path === undefined;
    if (isEscape) {
      plain += "{{";
    } else if (!lenient && DIGITS.test(path)) {
      plain += written;
    } else {
      if (plain) parts.push(plain);
      parts.push({ written, path, filter });
      plain = "";
    }
  }

  plain += text.slice(end);
  if (plain) parts.push(plain);

  return parts;
}

/** The placeholders of a text, without the plain parts between them. */
export function scanPlaceholders(text: string, lenient = false): Placeholder[] {
  return scanTemplate(text, lenient).filter((part) => typeof part !== "string");
}

/** Finds a placeholder in its file. `previous` is where the one before it was, since the same may be written twice. */
export function locatePlaceholder(node: Scalar, { written }: Placeholder, previous?: SourceLocation): SourceLocation {
  const start = previous ? previous.offset + 1 : node.offset;
  const offset = node.source.text.indexOf(written, start);

  return offset < 0 ? node : { source: node.source, offset };
}
