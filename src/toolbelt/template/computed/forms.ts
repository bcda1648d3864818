// How a computed variable is written. Any map is allowed under `vars`, and its keys can be named one by one, so a map
// is read as one of these forms only where a template names the map itself.
import type { Node } from "../../../files/formats/document.ts";
import * as s from "../../schema/shape.ts";
import { conditionShape } from "../condition_shape.ts";

const branch: s.Shape<Node> = { expects: "a value", accepts: () => true, read: (node) => node, schema: () => ({}) };

const RUN_KEYS = {
  run: [s.either(s.located, s.listOf(s.located)), "A command whose output is the value. It runs when first used"],
} as const;

const FILE_KEYS = {
  file: [s.located, "A file whose text is the value"],
  key: [s.located, "A dotted key in that YAML, JSON or TOML file"],
} as const;

const IF_KEYS = {
  if: [conditionShape, "A condition that picks the value"],
  then: [branch, "The value if the condition is true"],
  else: [branch, "The value if the condition is false"],
} as const;

const KEYS_BY_FORM = { run: RUN_KEYS, file: FILE_KEYS, if: IF_KEYS };

/** A form is named after the key that it must have. */
export type Form = keyof typeof KEYS_BY_FORM;

export const FORM_SHAPES = {
  run: s.object(RUN_KEYS, ["run"]),
  file: s.object(FILE_KEYS, ["file"]),
  if: s.object(IF_KEYS, ["if", "then"]),
};

/** The form of a variable. A map with any other key is a plain map. */
export function findForm(node: Node): Form | undefined {
  if (node.kind !== "map") return undefined;

  const form = (Object.keys(KEYS_BY_FORM) as Form[]).find((key) => node.entries.has(key));
  if (!form) return undefined;

  const fits = [...node.entries.keys()].every((key) => Object.hasOwn(KEYS_BY_FORM[form], key) || s.isExtensionKey(key));
  return fits ? form : undefined;
}

/** The `vars` of a command. Editors are told of the forms, but any other value is valid too. */
export const varsShape: typeof s.anyMap = {
  ...s.anyMap,
  schema(definitions) {
    const forms = Object.values(FORM_SHAPES).map((shape) => shape.schema(definitions));

    return { type: "object", additionalProperties: { anyOf: [...forms, {}] } };
  },
};
