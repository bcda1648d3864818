// Choices that are written out in a file.
import type { Scalar } from "../../../files/formats/document.ts";
import type { Choice, Separator } from "../../../options/settings.ts";
import type { Spec } from "../../../options/spec.ts";
import type { ChoiceData } from "../../schema/choice_shape.ts";
import { compileTemplate } from "../../template/compile.ts";
import { render } from "../../template/template.ts";
import { dynamicSetting, type OptionCompilation } from "./settings.ts";

/** `toText` gives the text of the choice's value, label and hint. */
export function toChoice(data: ChoiceData, toText: (node: Scalar) => string): Choice | Separator {
  const { value, label, hint, separator } = data;
  if (!value) return { separator: typeof separator === "string" ? separator : true };

  return {
    disabled: data.disabled,
    group: data.group,
    key: data.key,
    value: toText(value),
    label: label && toText(label),
    hint: hint && toText(hint),
  };
}

export function compileChoices(choices: readonly ChoiceData[], compilation: OptionCompilation): Spec["choices"] {
  const nodes = choices.flatMap(({ value, label, hint }) => [value, label, hint]).filter((node) => node !== undefined);
  const templates = new Map(nodes.map((node) => [node, compileTemplate(node, compilation.scope)]));

  return dynamicSetting([...templates.values()], compilation, (context) => {
    const renderNode = (node: Scalar) => render(templates.get(node)!, context);
    return choices.map((choice) => toChoice(choice, renderNode));
  });
}
