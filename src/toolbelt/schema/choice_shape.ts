// The choices of a select or multiselect, in a toolbelt file or in a data file of their own.
import type { Node, Scalar } from "../../files/formats/document.ts";
import * as s from "./shape.ts";

/** The keys of a choice, apart from its value. */
const DISPLAY_KEYS = {
  label: [s.located, "What the list shows"],
  hint: [s.located, "A note beside the label"],
  disabled: [s.booleanOrText, "Shown but refused; text gives the reason"],
  group: [s.text, "A heading over adjacent choices"],
  key: [s.text, "The key that picks it, with widget: key"],
} as const;

/** A choice, or with no `value` a separator. */
export type ChoiceData = Omit<s.Data<typeof DISPLAY_KEYS>, "node"> & { value?: Scalar; separator?: string | boolean };

function isSeparator(node: Node): boolean {
  return node.kind === "map" && node.entries.has("separator");
}

const texts = s.listOf(s.located);

/** `[label, value]`. */
const pair: s.Shape<ChoiceData> = {
  ...s.mapped(texts, ([label, value]) => ({ label, value })),
  expects: "[label, value]",
  accepts: (node) => node.kind === "list" && node.items.length === 2,
  schema: (definitions) => ({ ...texts.schema(definitions), minItems: 2, maxItems: 2 }),
};

/** An item of `choices: [a, [C, c], { value: b, label: B }, { separator: true }]`. */
const listItem = s.either(
  s.mapped(s.located, (value): ChoiceData => ({ value })),
  pair,
  s.onlyIf(isSeparator, s.object({ separator: [s.booleanOrText, "A dividing line with this caption"] })),
  s.object({ value: [s.located, "What steps receive"], ...DISPLAY_KEYS }, ["value"]),
);

/** What follows a key of `choices: { a: null, b: B, c: { hint: Slow } }`. */
const mapValue = s.either(
  s.nothing,
  s.mapped(s.located, (label): ChoiceData => ({ label })),
  s.object(DISPLAY_KEYS),
);

/** In the map form, the key is the choice's value. */
function choiceFromEntry({ name, at, value: display }: s.Named<s.Infer<typeof mapValue>>): ChoiceData {
  return { ...display, value: { ...at, kind: "scalar", text: name } };
}

export const choiceList: s.Shape<ChoiceData[]> = s.either(
  s.listOf(listItem),
  s.mapped(s.recordOf(mapValue), (entries) => entries.map(choiceFromEntry)),
);
