// Reads what a justfile declares. Assignments, settings and bodies are of no use to an importer, and are skipped.
import type { SourceFile, SourceLocation } from "../../../files/source.ts";
import { depthChange, splitStatements, type Statement, stringValue, type Token } from "./lexer.ts";

export interface Attribute {
  readonly name: string;
  /** Its first argument, if that is a plain string. */
  readonly value?: string;
  /** Such as `long="name"`. A keyword with no plain string maps to undefined. */
  readonly keywords: ReadonlyMap<string, string | undefined>;
}

export interface Parameter {
  readonly name: string;
  /** `*` takes any number of arguments, and `+` at least one. */
  readonly variadic?: "*" | "+";
  /** `value` is known only for a plain string. */
  readonly default?: { readonly written: string; readonly value?: string };
}

type Declaration =
  | { readonly kind: "recipe"; readonly name: string; readonly parameters: readonly Parameter[] }
  | { readonly kind: "alias"; readonly name: string; readonly target: readonly string[] }
  | { readonly kind: "import"; readonly path?: string; readonly isOptional: boolean }
  | { readonly kind: "module"; readonly name: string; readonly path?: string; readonly isOptional: boolean }
  | { readonly kind: "unreadable" };

export type Item = Declaration & {
  readonly at: SourceLocation;
  readonly comment?: string;
  readonly attributes: readonly Attribute[];
};

/** The keywords that can start a statement with no `:=` in it and nothing to import. */
const SETTING_KEYWORDS = ["set", "unexport"];

export function parseJustfile(source: SourceFile): Item[] {
  const items: Item[] = [];
  let comment: string | undefined;
  let attributes: Attribute[] = [];

  for (const statement of splitStatements(source.text)) {
    const first = statement.at(0);

    if (first?.kind === "comment") {
      comment = first.text.startsWith("#!") ? undefined : first.text.slice(1).trim();
    } else if (first?.text === "[" && statement.at(-1)!.text === "]") {
      attributes = attributes.concat(splitAtCommas(statement.slice(1, -1)).map(parseAttribute));
    } else {
      const declaration = first && parseDeclaration(statement, source);
      if (declaration) items.push({ ...declaration, at: { source, offset: first.offset }, comment, attributes });

      comment = undefined;
      attributes = [];
    }
  }

  return items;
}

/** Splits at the commas outside brackets, and gives no empty part. */
function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];

  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth === 0 && token.text === ",") parts.push([]);
    else parts.at(-1)!.push(token);
  }

  return parts.filter((part) => part.length > 0);
}

/** `name`, `name: "value"` or `name("value", keyword="value", keyword)`. */
function parseAttribute([name, opener, ...rest]: readonly Token[]): Attribute {
  const [first = [], ...others] = splitAtCommas(opener?.text === "(" ? rest.slice(0, -1) : rest);
  const keywords = new Map(others.map(([keyword, , ...value]) => [keyword.text, stringValue(value)]));

  return { name: name.text, value: stringValue(first), keywords };
}

function parseDeclaration(statement: Statement, source: SourceFile): Declaration | undefined {
  const words = statement.map(({ text }) => text);
  const isBalanced = statement.reduce((depth, token) => depth + depthChange(token), 0) === 0;
  if (!isBalanced) return { kind: "unreadable" };

  // Keywords are not reserved, so a colon is what tells the recipe `import:` from an import.
  if (words.includes(":") && !words.includes(":=")) return parseRecipe(statement, source);

  if (words[0] === "alias" && words[2] === ":=") {
    return { kind: "alias", name: words[1], target: words.slice(3).filter((word) => word !== "::") };
  }
  if (words.includes(":=") || SETTING_KEYWORDS.includes(words[0])) return undefined;

  const isOptional = words[1] === "?";
  const operands = statement.slice(isOptional ? 2 : 1);
  if (words[0] === "import") return { kind: "import", path: stringValue(operands), isOptional };

  if (words[0] === "mod" && operands[0]?.kind === "name") {
    return { kind: "module", name: operands[0].text, path: stringValue(operands.slice(1)), isOptional };
  }

  return { kind: "unreadable" };
}

/** `@name first $second="default" *rest: dependencies`. */
function parseRecipe(statement: Statement, source: SourceFile): Declaration {
  const header = statement.slice(0, statement.findIndex(({ text }) => text === ":"));
  let index = 0;

  function accept<Text extends string>(text: Text): Text | undefined {
    if (header[index]?.text !== text) return undefined;

    index++;
    return text;
  }

  function acceptName(): string | undefined {
    return header[index]?.kind === "name" ? header[index++].text : undefined;
  }

  accept("@");
  const name = acceptName();
  if (!name) return { kind: "unreadable" };

  const parameters: Parameter[] = [];
  while (index < header.length) {
    const variadic = accept("*") ?? accept("+");
    accept("$");

    const parameter = acceptName();
    const value = accept("=") ? takeValue(header, index) : undefined;
    const isRepeated = parameters.some((earlier) => earlier.name === parameter);
    if (!parameter || isRepeated || value?.length === 0) return { kind: "unreadable" };

    index += value?.length ?? 0;
    parameters.push({ name: parameter, variadic, default: value && toDefault(value, source) });
  }

  return { kind: "recipe", name, parameters };
}

/** The tokens of the value that starts at an index: a string, a name, a call or something in brackets. */
function takeValue(tokens: readonly Token[], start: number): Token[] {
  let depth = 0;

  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index];
    depth += depthChange(token);

    const startsCall = token.kind === "name" && tokens[index + 1]?.text === "(";
    if (depth === 0 && !startsCall && token.text !== "!") return tokens.slice(start, index + 1);
  }

  return [];
}

function toDefault(expression: readonly Token[], source: SourceFile): Parameter["default"] {
  const last = expression.at(-1)!;
  const written = source.text.slice(expression[0].offset, last.offset + last.text.length);

  return { written, value: stringValue(expression) };
}
