import { didYouMean } from "../../core/suggest.ts";
import { isNull, type MapNode, type Node, type Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import { listed } from "../../options/choices.ts";
import { asBoolean, inDecimal, InvalidValue, readBoolean, readDuration, readNumber } from "../../options/scalars.ts";

/** One description of a part of a file, from which come both its reader and its JSON Schema. */
export interface Shape<T> {
  /** What is expected, for messages. */
  readonly expects: string;
  accepts(node: Node): boolean;
  /** Gives undefined, and notes the problem, when the node is wrong. Reading goes on, so that all mistakes are found. */
  read(node: Node, problems: Problem[]): T | undefined;
  schema(definitions: Record<string, object>): object;
}

export type Read<S> = S extends Shape<infer T> ? T : never;

const KINDS = { scalar: "a single value", list: "a list", map: "a map" };

function shape<T, N extends Node>(
  kind: N["kind"],
  expects: string,
  read: (node: N, problems: Problem[]) => T | undefined,
  schema: Shape<T>["schema"],
): Shape<T> {
  return {
    expects,
    schema,
    accepts: (node) => node.kind === kind,
    read: (node, problems) => node.kind === kind ? read(node as N, problems) : mismatch(node, expects, problems),
  };
}

/** Our words, each with those that other tools have for it. */
const SYNONYMS: Readonly<Record<string, RegExp>> = {
  run: /^(cmd|command|script|exec|sh)$/,
  steps: /^(cmds|scripts)$/,
  commands: /^(tasks|scripts|subcommands|jobs)$/,
  title: /^(name|label|description)$/,
  description: /^(desc|help|summary)$/,
  options: /^(args|arguments|flags|params|inputs|prompts)$/,
  vars: /^variables$/,
  cwd: /^(dir|workdir|working-directory)$/,
  env: /^environment$/,
  when: /^(if|condition)$/,
  each: /^(for|foreach|loop)$/,
  message: /^(prompt|question)$/,
  choices: /^(enum|values)$/,
  text: /^(str|string|input)$/,
  secret: /^password$/,
  number: /^(float|double)$/,
  boolean: /^(flag|confirm)$/,
  select: /^(enum|choice)$/,
  list: /^array$/,
  path: /^(file|dir|directory|folder)$/,
};

function guess(word: string, known: readonly string[]): string | undefined {
  const ours = known.find((one) => Object.hasOwn(SYNONYMS, one) && SYNONYMS[one].test(word));
  return ours ? `Did you mean "${ours}"?` : didYouMean(word, known);
}

const QUOTE_COLON = 'YAML reads text with ": " in it as a key and a value. Put quotes round all of it, or use run: |';

function mismatchHint(node: Node, expects: string): string | undefined {
  if (node.kind === "map" && [...node.entries.keys()].some((key) => /\s/.test(key))) return QUOTE_COLON;
  if (isNull(node)) return "Give it a value, indent the lines that belong to it, or remove it.";
  if (expects === "a list") return 'Start each item with "- " on a line of its own, or write [a, b].';
  if (expects === "a map") return 'Write one "name: value" a line, with no dash in front.';
}

function mismatch(node: Node, expects: string, problems: Problem[]): undefined {
  const message = `expected ${expects}, not ${isNull(node) ? "nothing" : KINDS[node.kind]}`;
  problems.push({ at: node, message, hint: mismatchHint(node, expects) });
}

function unknownKeyHint(name: string, value: Node, known: readonly string[]): string {
  if (/\s/.test(name)) return isNull(value) ? "Inside { }, text with a comma needs quotes round it." : QUOTE_COLON;
  const holdsCommands = known.includes("commands");
  const near = guess(name, known);
  if (holdsCommands && value.kind === "map" && (value.entries.has("run") || value.entries.has("steps"))) {
    return `If it is a command, put it under "commands:". ${near ?? ""}`.trim();
  }
  if (holdsCommands && /^(deps|depends|dependsOn|depends_on|needs)$/.test(name)) {
    return 'To run another command first, start the steps with "- call: NAME".';
  }
  return near ?? `The keys here are ${listed(known, 50)}.`;
}

function scalarOf<T>(expects: string, schema: object, convert: (node: Scalar) => T): Shape<T> {
  return shape<T, Scalar>("scalar", expects, (node, problems) => {
    try {
      return node.isNull && node.text === "" ? mismatch(node, expects, problems) : convert(node);
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      problems.push({ at: node, message: error.message });
    }
  }, () => schema);
}

const ANY_SCALAR = { type: ["string", "number", "boolean"] };

/** Text with its position, for what is checked further after reading. */
export const located: Shape<Scalar> = scalarOf("text", ANY_SCALAR, (node) => node);
export const text: Shape<string> = scalarOf("text", ANY_SCALAR, (node) => node.text);
export const flag: Shape<boolean> = scalarOf("true or false", { type: "boolean" }, (node) => readBoolean(node.text));
export const number: Shape<number> = scalarOf(
  "a number",
  { type: "number" },
  (node) => readNumber(inDecimal(node.text)),
);
export const duration: Shape<number> = scalarOf(
  "a duration",
  { type: ["string", "number"], pattern: "^\\d+(\\.\\d+)? ?(ms|s|m|h)?$", minimum: 0 },
  (node) => readDuration(inDecimal(node.text)),
);
export const count: Shape<number> = scalarOf("a whole number", { type: "integer", minimum: 0 }, (node) => {
  if (node.text.startsWith("-")) throw new InvalidValue(`${node.text} is below 0`);
  return readNumber(inDecimal(node.text), true);
});
/** `true`, `false`, or any other text. */
export const flagOrText: Shape<boolean | string> = scalarOf(
  "text",
  ANY_SCALAR,
  ({ text }) => /^(true|false)$/i.test(text) ? readBoolean(text) : text,
);

/** Text that is no message, but a misspelt `false` or a placeholder. */
const NOT_A_MESSAGE = /^[a-z\d]*$|\{\{/;

/** A boolean, or a message that stands for true. */
export const flagOrMessage: Shape<boolean | string> = scalarOf(
  "true, false or a message",
  { anyOf: [{ type: "boolean" }, { type: "string", not: { pattern: NOT_A_MESSAGE.source } }] },
  ({ text }) => NOT_A_MESSAGE.test(text) ? readBoolean(text) : asBoolean(text) ?? text,
);

export function matching(pattern: RegExp, expects: string): Shape<string> {
  return scalarOf(expects, { type: ["string", "number"], pattern: pattern.source }, ({ text }) => {
    if (pattern.test(text)) return text;
    throw new InvalidValue(`"${text}" is not ${expects}`);
  });
}

export const regularExpression: Shape<string> = scalarOf("a pattern", { type: "string" }, ({ text }) => {
  try {
    new RegExp(text);
    return text;
  } catch (error) {
    throw new InvalidValue((error as Error).message);
  }
});

export function oneOf<const T extends string>(words: readonly T[]): Shape<T> {
  return scalarOf(`one of ${listed(words, 20)}`, { enum: words }, ({ text }) => {
    if (words.includes(text as T)) return text as T;
    throw new InvalidValue(`"${text}" is not one of ${listed(words, 20)}. ${guess(text, words) ?? ""}`.trim());
  });
}

/** Any map, left unread. */
export const anyMap: Shape<MapNode> = shape<MapNode, MapNode>(
  "map",
  "a map",
  (node) => node,
  () => ({ type: "object" }),
);

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return shape<T[], Node & { kind: "list" }>(
    "list",
    "a list",
    (node, problems) => node.items.map((one) => item.read(one, problems)).filter((one) => one !== undefined),
    (definitions) => ({ type: "array", items: item.schema(definitions) }),
  );
}

export interface Named<T> {
  readonly name: string;
  readonly at: SourceLocation;
  readonly value: T;
}

/** A map with keys of the user's choosing, in the order written. */
export function recordOf<T>(item: Shape<T>): Shape<Named<T>[]> {
  return shape<Named<T>[], MapNode>("map", "a map", (node, problems) => {
    const all: Named<T>[] = [];
    for (const [name, { key, value: child }] of node.entries) {
      const value = item.read(child, problems);
      if (value !== undefined) all.push({ name, at: key, value });
    }
    return all;
  }, (definitions) => ({ type: "object", additionalProperties: item.schema(definitions) }));
}

/** The keys of a map, each with its shape and the line that editors show for it. */
export type Keys = Readonly<Record<string, readonly [Shape<unknown>, string]>>;

export type Data<K extends Keys> = { -readonly [Key in keyof K]?: Read<K[Key][0]> } & { readonly node: MapNode };

export function object<K extends Keys, const Needed extends keyof K & string = never>(
  keys: K,
  needed: readonly Needed[] = [],
): Shape<Data<K> & Required<Pick<Data<K>, Needed>>> {
  return shape<Data<K> & Required<Pick<Data<K>, Needed>>, MapNode>("map", "a map", (node, problems) => {
    const data: Record<string, unknown> = { node };
    const before = problems.length;
    for (const [name, { key, value }] of node.entries) {
      if (Object.hasOwn(keys, name)) {
        const [inner] = keys[name];
        const read = isNull(value) && !inner.accepts(value) ? undefined : inner.read(value, problems);
        if (read !== undefined) data[name] = read;
      } else if (!name.startsWith("x-")) {
        problems.push({
          at: key,
          message: `unknown key "${name}"`,
          hint: unknownKeyHint(name, value, Object.keys(keys)),
        });
      }
    }
    const lacking = needed.find((name) => data[name] === undefined);
    if (!lacking) return data as Data<K> & Required<Pick<Data<K>, Needed>>;
    if (problems.length === before) problems.push({ at: node, message: `the key "${lacking}" is missing` });
  }, (definitions) => ({
    type: "object",
    properties: Object.fromEntries(
      Object.entries(keys).map(([name, [inner, description]]) => [name, { description, ...inner.schema(definitions) }]),
    ),
    patternProperties: { "^x-": {} },
    additionalProperties: false,
    ...needed.length > 0 && { required: needed },
  }));
}

/** The first shape that accepts a node reads it. */
export function either<const S extends readonly Shape<unknown>[]>(...shapes: S): Shape<Read<S[number]>> {
  const expects = [...new Set(shapes.map((one) => one.expects))].join(" or ");
  return {
    expects,
    accepts: (node) => shapes.some((one) => one.accepts(node)),
    read(node, problems) {
      const fitting = shapes.find((one) => one.accepts(node));
      return fitting ? fitting.read(node, problems) as Read<S[number]> : mismatch(node, expects, problems);
    },
    schema: (definitions) => ({ anyOf: shapes.map((one) => one.schema(definitions)) }),
  };
}

export function when<T>(test: (node: Node) => boolean, inner: Shape<T>): Shape<T> {
  return { ...inner, accepts: (node) => inner.accepts(node) && test(node) };
}

export function mapped<T, U>(inner: Shape<T>, change: (value: T, node: Node) => U): Shape<U> {
  return {
    ...inner,
    read(node, problems) {
      const value = inner.read(node, problems);
      return value === undefined ? undefined : change(value, node);
    },
  };
}

/** For a short form that stands for a map: a map with no keys, at the same place. */
export function mapInPlaceOf({ source, offset }: Node): MapNode {
  return { kind: "map", source, offset, entries: new Map() };
}

/** A key with no value. */
export const nothing: Shape<null> = {
  expects: "nothing",
  accepts: isNull,
  read: () => null,
  schema: () => ({ type: "null" }),
};

export function oneOrMany<T>(item: Shape<T>): Shape<T[]> {
  return either(listOf(item), mapped(item, (one) => [one]));
}

/** A shape that holds itself. */
export function recursive<T>(name: string, expects: string, get: () => Shape<T>): Shape<T> {
  return {
    expects,
    accepts: (node) => get().accepts(node),
    read: (node, problems) => get().read(node, problems),
    schema(definitions) {
      if (!definitions[name]) Object.assign(definitions[name] = {}, get().schema(definitions));
      return { $ref: `#/definitions/${name}` };
    },
  };
}

export function jsonSchema(root: Shape<unknown>, title: string): object {
  const definitions = {};
  return { $schema: "http://json-schema.org/draft-07/schema#", title, ...root.schema(definitions), definitions };
}
