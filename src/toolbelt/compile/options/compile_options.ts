// From a map of options to the library's fields. An option of type `each` becomes several.
import { readCallSettings, readDryRun, readExposedDotenv } from "../../../command/invocation/call_settings.ts";
import type { MapNode } from "../../../files/formats/document.ts";
import { pickableTokens, toItems } from "../../../options/choices.ts";
import { validatorRule } from "../../../options/rules.ts";
import type { Answers, Choices } from "../../../options/settings.ts";
import type { Field } from "../../../options/spec.ts";
import { validators } from "../../../options/validators.ts";
import { followUpFields } from "../../../wizard/follow_ups.ts";
import { lintFileOptions } from "../../lint/options.ts";
import type { OptionData } from "../../schema/option_shape.ts";
import { isExtensionKey, type Named } from "../../schema/shape.ts";
import type { TemplateContext } from "../../template/context.ts";
import { extendScope, type Scope } from "../../template/scope.ts";
import { compileSpec } from "./compile_spec.ts";
import { anchorImpliedPaths } from "./fixed_values.ts";
import { compileWhen, type OptionCompilation, tryAt } from "./settings.ts";

/** All the keys that an option of type `each` may have. */
const EACH_KEYS = ["type", "of", "options", "when", "next"];

/** The keys that no other type may have. */
const EACH_ONLY_KEYS = ["of", "options"];

interface CompiledOptions {
  readonly fields: Field[];
  /** The scope that was given, with these options added. */
  readonly scope: Scope;
}

/** Compiles options in order. Each can name those above it. */
export function compileOptions(options: readonly Named<OptionData>[], outer: OptionCompilation): CompiledOptions {
  const names = new Map(outer.scope.names);
  const scope = { ...outer.scope, names };
  const compilation = { ...outer, scope };

  // Grimoire's routes may reach a step before one that is listed above it, so there each can name all the others.
  if (compilation.isGrimoire) {
    for (const { name } of options) names.set(name, undefined);
  }

  const fields: Field[] = [];
  function add(field: Field, { at }: Named<OptionData>): void {
    fields.push(field);
    names.set(field.name, field);
    compilation.optionLocations.set(field.spec.rules, at);
  }

  const nodesToLint = new Map<Field, MapNode>();
  for (const option of options) {
    const { name, value: data } = option;
    checkEachKeys(data, scope);

    if (data.type === "each") {
      for (const field of compileEach(option, compilation)) add(field, option);
    } else {
      const implies = anchorImpliedPaths(data, options, compilation);
      const field = { name, spec: compileSpec({ ...data, implies }, compilation) };
      nodesToLint.set(field, data.node);
      add(field, option);
    }
  }

  lintFileOptions(nodesToLint, scope);
  return { fields, scope };
}

/** Type `each` shares few keys with the other types, and a key on the wrong side would do nothing. */
function checkEachKeys({ type, node }: OptionData, { problems }: Scope): void {
  for (const [name, { key: at }] of node.entries) {
    if (type === "each") {
      if (EACH_KEYS.includes(name) || isExtensionKey(name)) continue;

      problems.push({ at, message: `type each has no "${name}"`, hint: "Put it on a question under options." });
    } else if (EACH_ONLY_KEYS.includes(name)) {
      const hint = name === "options" ? 'For what can be picked, write "choices".' : undefined;
      problems.push({ at, message: `"${name}" goes only with type each`, hint });
    }
  }
}

/** The follow-up questions for every choice of a multiselect, and the field that gathers their answers. */
function compileEach(option: Named<OptionData>, compilation: OptionCompilation): Field[] {
  const { name, at, value: data } = option;
  const multiselect = compilation.scope.names.get(data.of ?? "");

  // `followUpFields` calls this only once it has checked that the multiselect exists.
  const fieldsForChoice = (choice: string) => compileFollowUps(option, multiselect!, choice, compilation);

  const fields = tryAt(at, compilation.scope, () => {
    const flow = { when: compileWhen(data, compilation), next: data.next };
    return followUpFields(name, multiselect, fieldsForChoice, flow);
  });
  return fields ?? [];
}

/** The follow-up questions for one choice. Their templates name it `item`, and each other by their short names. */
function compileFollowUps(
  { name, value: data }: Named<OptionData>,
  multiselect: Field,
  choice: string,
  compilation: OptionCompilation,
): Field[] {
  const followUps = data.options ?? [];

  async function contextFor(answers: Answers): Promise<TemplateContext> {
    const siblings = followUps.map((sibling) => [sibling.name, answers[`${name}.${choice}.${sibling.name}`]]);
    const context = await compilation.contextFor({ ...answers, ...Object.fromEntries(siblings), item: choice });

    // The caller's settings and the command's dotenv files do not survive the copying of the answers.
    const { dotenv, exportedDotenv } = readExposedDotenv(answers) ?? context;
    return { ...context, dotenv, exportedDotenv, callSettings: readCallSettings(answers), dryRun: readDryRun(answers) };
  }

  const scope = extendScope(compilation.scope, "item", itemField(multiselect));
  return compileOptions(followUps, { ...compilation, scope, contextFor }).fields;
}

/** What `item` is in the follow-ups of a multiselect: text that is one of its choices. */
function itemField({ spec }: Field): Field {
  const tokens = pickableTokens(toItems(spec.choices as Choices));

  return { name: "item", spec: { type: "text", rules: [validatorRule(validators.oneOf(tokens))] } };
}
