// From YAML text to the parser's events, with a hint for each common syntax error.
import { type Event, parseEvents, YAMLException } from "js-yaml";
import { pasteHint, problemError } from "../problems.ts";
import { lineAt, type SourceFile, type SourceLocation } from "../source.ts";
import { MAX_DEPTH, tooDeepError } from "./document.ts";

export const QUOTE_TEMPLATE_HINT = "YAML reads a value that starts with { as a map. Put the whole value in quotes.";

/** The first pattern that matches the line of a syntax error gives its hint. */
const SYNTAX_HINTS: readonly [RegExp, string][] = [
  [/^ *\t/, "This line is indented with a tab. YAML needs spaces."],
  // run: {{tool}} build
  [/(:|^\s*-) +\{\{/, QUOTE_TEMPLATE_HINT],
  // run: [echo, {{name}}]
  [/(: +|- +|^ *)[[{].*\{\{/, "Inside [ ] or { }, put quotes around each text that holds a {{value}}."],
  // run: [ -f x ] && make
  [
    /(:|^\s*-) +(\[\[? .*\]\]? +\S|[`@%])/,
    "YAML gives the first character of this value a meaning. Put the whole value in quotes.",
  ],
  // run: "grep \d"
  [/"[^"]*\\[^"\\nt]/, "In double quotes, YAML reads \\ as an escape. Use single quotes."],
  // run: echo note: done
  [/: .*: /, 'A value that holds ": " needs quotes around all of it.'],
  // run: "$HOME"/bin/tool
  [/: +["'].*["'] *\S/, "A value that starts with a quote must end with it. Quote all of it."],
];

/** The patterns above are slow on a very long line. */
const MAX_HINTED_LENGTH = 500;

/** The members of an event that are offsets in the text. */
const OFFSET_KEYS = ["start", "valueStart", "valueEnd", "anchorStart", "anchorEnd", "tagStart", "tagEnd"];

/** Our own limit gives the better message, so the parser's is set well above it. */
const PARSE_OPTIONS = { maxDepth: MAX_DEPTH * 2 };

function syntaxHint(at: SourceLocation): string {
  const line = lineAt(at).text.slice(0, MAX_HINTED_LENGTH);
  const match = SYNTAX_HINTS.find(([pattern]) => pattern.test(line));

  return match?.[1] ?? "Check the indentation, quotes and brackets here and on the line above.";
}

function syntaxError(error: YAMLException, source: SourceFile, offset: number): Error {
  const at = { source, offset: Math.min(offset, source.text.trimEnd().length) };

  // The parser's errors have no codes, so its reason is all there is to go by.
  if (error.reason.includes("maxDepth")) return tooDeepError(at);

  return problemError({ at, message: `not valid YAML: ${error.reason}`, hint: pasteHint(at) ?? syntaxHint(at) });
}

/**
 * Formatters put the bracket that ends a long `{ … }` or `[ … ]` under its key, which strict YAML forbids. So such
 * lines are indented for the parser, and its offsets are mapped back. Values are always read from the original.
 */
function parseWithClosersIndented(source: SourceFile): Event[] {
  const addedAt: number[] = [];
  const text = source.text.replace(/^ *[}\]]/gm, (line, offset) => {
    addedAt.push(offset + addedAt.length);
    return ` ${line}`;
  });

  // Each space that was added before an offset has moved it on by one.
  const originalOffset = (offset: number) => offset - (addedAt.findLastIndex((added) => added < offset) + 1);

  let events: Event[];
  try {
    events = parseEvents(text, PARSE_OPTIONS);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw syntaxError(error, source, originalOffset(error.mark?.position ?? 0));
  }

  for (const event of events as unknown as Record<string, number>[]) {
    for (const key of OFFSET_KEYS) {
      if (key in event) event[key] = originalOffset(event[key]);
    }
  }

  return events;
}

export function parseYamlEvents(source: SourceFile): Event[] {
  try {
    return parseEvents(source.text, PARSE_OPTIONS);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason === "deficient indentation") return parseWithClosersIndented(source);

    throw syntaxError(error, source, error.mark?.position ?? 0);
  }
}
