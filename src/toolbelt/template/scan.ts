// Finds the placeholders in a text, without knowing what their names mean.
import type { Scalar } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";

/** An argument of a filter: a text in quotes, or a name. */
export type FilterArgument = { readonly text: string } | { readonly path: string };

/** A filter as it is written, such as `replace "a" "b"`. */
export interface FilterCall {
  readonly name: string;
  readonly args: readonly FilterArgument[];
}

/** A `{{…}}` as it is written. */
export interface Placeholder {
  readonly written: string;
  readonly path: string;
  readonly filters: readonly FilterCall[];
}

interface ScanOptions {
  /** Grimoire's rules: any text can be a name, and there is no escape. */
  readonly lenient?: boolean;
  /** Whether braces that `hasChain` are a placeholder. They are, if this is left out. */
  readonly acceptsChain?: (placeholder: Placeholder) => boolean;
}

const NAME = String.raw`[\w\xc0-\uffff][\w\xc0-\uffff-]*(?:\.[\w\xc0-\uffff-]+)*`;
const DOUBLE_QUOTED = String.raw`"(?:(?!\{\{)(?:[^"\\\n]|\\.))*"`;
const SINGLE_QUOTED = String.raw`'(?:(?!\{\{)[^'\n])*'`;
const ARGUMENT = `(?:${DOUBLE_QUOTED}|${SINGLE_QUOTED}|${NAME})`;
const FILTER = String.raw`\|[ \t]*(\w+)((?:[ \t]+${ARGUMENT})*)[ \t]*`;

/** Either the escape `\{{`, or a dotted path and any filters in braces. */
const PLACEHOLDER = new RegExp(String.raw`\\\{\{|\{\{[ \t]*(${NAME})[ \t]*((?:${FILTER})*)\}\}`, "g");

/** In a grimoire file any text can be a step's id, and there is no escape. */
const LENIENT_PLACEHOLDER = /\{\{[ \t]*([^{}|\s]+(?: [^{}|\s]+)*)[ \t]*(\|[ \t]*\w+[ \t]*)?\}\}/g;

const EACH_FILTER = new RegExp(FILTER, "g");
const EACH_ARGUMENT = new RegExp(ARGUMENT, "g");
const DIGITS = /^\d+$/;
const NUMBER = /^\d+(\.\d+)*$/;
const ESCAPE = /\\(["\\nt])/g;
const ESCAPED_CHARACTERS: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

function parseArgument(written: string): FilterArgument {
  const inner = written.slice(1, -1);

  if (written.startsWith("'")) return { text: inner };
  if (written.startsWith('"')) return { text: inner.replace(ESCAPE, (_, code) => ESCAPED_CHARACTERS[code] ?? code) };

  return NUMBER.test(written) ? { text: written } : { path: written };
}

function parseFilters(written = ""): FilterCall[] {
  if (written === "") return [];

  return Array.from(written.matchAll(EACH_FILTER), ([, name, args]) => {
    return { name, args: Array.from(args.matchAll(EACH_ARGUMENT), ([argument]) => parseArgument(argument)) };
  });
}

/** Whether it has several filters, or one with arguments. Other template languages write these too. */
export function hasChain({ filters }: Placeholder): boolean {
  return filters.length > 1 || filters.some(({ args }) => args.length > 0);
}

/** The names that a placeholder reads: its own, and those among its filters' arguments. */
export function listNames({ path, filters }: Placeholder): string[] {
  const args = filters.flatMap((filter) => filter.args);

  return [path, ...args.flatMap((argument) => "path" in argument ? [argument.path] : [])];
}

/** Cuts text into plain parts and placeholders. Braces that hold anything else are plain, and `\{{` is `{{`. */
export function scanTemplate(text: string, options: ScanOptions = {}): (string | Placeholder)[] {
  if (!text.includes("{{")) return [text];

  const { lenient, acceptsChain = () => true } = options;
  const parts: (string | Placeholder)[] = [];
  let plain = "";
  let end = 0;

  function isPlain(placeholder: Placeholder): boolean {
    if (!lenient && DIGITS.test(placeholder.path)) return true;

    return hasChain(placeholder) && !acceptsChain(placeholder);
  }

  for (const match of text.matchAll(lenient ? LENIENT_PLACEHOLDER : PLACEHOLDER)) {
    const [written, path, filters] = match;
    const placeholder = { written, path, filters: parseFilters(filters) };
    plain += text.slice(end, match.index);
    end = match.index + written.length;

    const isEscape = path === undefined;
    if (isEscape) {
      plain += "{{";
    } else if (isPlain(placeholder)) {
      plain += written;
    } else {
      if (plain) parts.push(plain);
      parts.push(placeholder);
      plain = "";
    }
  }

  plain += text.slice(end);
  if (plain) parts.push(plain);

  return parts;
}

/** The placeholders of a text, without the plain parts between them. */
export function scanPlaceholders(text: string): Placeholder[] {
  return scanTemplate(text).filter((part) => typeof part !== "string");
}

/** Whether well-formed braces begin at an index of a text. */
export function isPlaceholderAt(text: string, index: number): boolean {
  const pattern = new RegExp(PLACEHOLDER, "y");
  pattern.lastIndex = index;

  return pattern.test(text);
}

/** Finds a placeholder in its file. `previous` is where the one before it was, since the same may be written twice. */
export function locatePlaceholder(
  node: Scalar,
  { written }: Pick<Placeholder, "written">,
  previous?: SourceLocation,
): SourceLocation {
  const start = previous ? previous.offset + 1 : node.offset;
  const offset = node.source.text.indexOf(written, start);

  return offset < 0 ? node : { source: node.source, offset };
}
