import { callSettingsIn } from "../../command/called_fields.ts";
import { DefinitionError } from "../../core/errors.ts";
import type { MapNode, Scalar } from "../../files/formats/document.ts";
import { resolvePath } from "../../files/paths.ts";
import type { SourceLocation } from "../../files/source.ts";
import { pickableTokens, toItems } from "../../options/choices.ts";
import { validatorRule } from "../../options/rules.ts";
import { inDecimal, inDecimalFor, InvalidValue, readDate, readNumber } from "../../options/scalars.ts";
import type { Answers, Choice, Choices, Dynamic, Separator } from "../../options/settings.ts";
import { type Field, isPlural, type Spec, withOwnMessages } from "../../options/spec.ts";
import { checkValue } from "../../options/validate.ts";
import { validators } from "../../options/validators.ts";
import type { Host } from "../../platform/host.ts";
import { checkContext } from "../../resolve/validate_answer.ts";
import { followUpFields } from "../../wizard/follow_ups.ts";
import { lintFileOptions } from "../lint/options.ts";
import { type ChoiceData, type Fetched, type OptionData, PLAIN_KEYS } from "../schema/option_shape.ts";
import type * as shape from "../schema/shape.ts";
import { compileCondition } from "../template/conditions.ts";
import { compileRunnable } from "../template/runnable.ts";
import { compileTemplate, type Scope } from "../template/scope.ts";
import {
  argumentsOf,
  evaluate,
  render,
  slotsOf,
  type Template,
  type TemplateContext,
  UnsetValue,
} from "../template/template.ts";
import { compileRules } from "./compile_rules.ts";
import { type Asset, assetOf, type Setting } from "./compile_steps.ts";

/** What compiling options needs to know of the toolbelt round them. */
export interface OptionSite {
  readonly host: Host;
  readonly folder: string;
  readonly setting: Setting;
  /** Gains the files that options read. */
  readonly assets: Asset[];
  /** Gains the place of each option. */
  readonly places: Map<Spec["rules"], SourceLocation>;
  frameFor(answers: Answers): Promise<TemplateContext>;
}

const NO_FRAME = {} as TemplateContext;

function attempt<T>(at: SourceLocation, scope: Scope, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InvalidValue || error instanceof DefinitionError)) throw error;
    scope.problems.push({ at, message: error.message });
  }
}

/** Makes a setting from templates: a plain value if they hold no placeholder, and otherwise a function of the answers. */
function dynamic<T>(templates: readonly Template[], site: OptionSite, make: (frame: TemplateContext) => T): Dynamic<T> {
  if (templates.every((template) => slotsOf(template).length === 0)) return make(NO_FRAME);
  return async (answers: Answers) => make(await site.frameFor(answers));
}

function compileValue(
  written: Scalar | Scalar[],
  type: Spec["type"],
  scope: Scope,
  site: OptionSite,
): Dynamic<unknown> {
  const templates = [written].flat().map((node) => compileTemplate(node, scope));
  return dynamic(templates, site, (frame) => {
    try {
      return Array.isArray(written)
        ? templates.flatMap((item) => argumentsOf(evaluate(item, frame)))
        : inDecimalFor({ type }, evaluate(templates[0], frame));
    } catch (error) {
      if (!(error instanceof UnsetValue)) throw error;
    }
  });
}

export function choiceOf(
  { value, label, hint, separator, ...rest }: ChoiceData,
  text: (node: Scalar) => string,
): Choice | Separator {
  if (!value) return { separator: typeof separator === "string" ? separator : true };
  return {
    disabled: rest.disabled,
    group: rest.group,
    key: rest.key,
    value: text(value),
    label: label && text(label),
    hint: hint && text(hint),
  };
}

function compileChoices(choices: readonly ChoiceData[], scope: Scope, site: OptionSite): Spec["choices"] {
  const nodes = choices.flatMap(({ value, label, hint }) => [value, label, hint].filter((node) => node !== undefined));
  const templates = new Map(nodes.map((node) => [node, compileTemplate(node, scope)]));
  return dynamic(
    [...templates.values()],
    site,
    (frame) => choices.map((choice) => choiceOf(choice, (node) => render(templates.get(node)!, frame))),
  );
}

/** A default or choices from a command or a file. Nothing runs or is read until it is needed. */
function compileFetched(data: Fetched, wanted: "choices" | "lines" | "text", scope: Scope, site: OptionSite) {
  if (!data.run === !data.file) scope.problems.push({ at: data.node, message: "expected either run or file" });
  const from = data.run ? compileRunnable(data.run, scope, site.setting) : data.file && assetOf(data.file, scope);
  if (from && "path" in from) site.assets.push(from);
  const fields = [...scope.names.values()].filter((field) => field !== undefined);
  const fetch = async (answers: Answers) => {
    const { fetchValue } = await import("./fetch_values.ts");
    return await fetchValue(from!, await site.frameFor(answers), { wanted, setting: site.setting, fields });
  };
  return { fetch, command: from && "written" in from ? from.written : undefined };
}

/** A default that is fixed is checked now, and kept with its type so that help shows it as it will be used. */
function checkedDefault(spec: Spec, at: SourceLocation, scope: Scope, site: OptionSite): unknown {
  const fixed = spec.default !== undefined && typeof spec.default !== "function" && typeof spec.choices !== "function";
  if (!fixed || spec.type === "note" || spec.type === "pause") return spec.default;
  if (spec.type === "path" && typeof spec.default === "string") {
    // It is relative to the toolbelt's folder, but existence is checked from the working folder.
    const elsewhere = (spec.mustExist || spec.only) && site.folder !== site.host.cwd() && !spec.default.startsWith("~");
    return elsewhere ? resolvePath(site.folder, spec.default) : spec.default;
  }
  const verdict = checkValue(
    { ...spec, rules: [], mustBeYes: false },
    spec.default,
    toItems(spec.choices as []),
    checkContext(site.host, {}),
  );
  if ("input" in verdict) return verdict.input;
  if ("error" in verdict && !scope.lenient) scope.problems.push({ at, message: `bad default: ${verdict.error}` });
  return scope.lenient ? undefined : spec.default;
}

function checkRoutes({ routes = [] }: OptionData, { type, choices }: Spec, scope: Scope): void {
  if (routes.length === 0 || (typeof choices !== "object" && type !== "boolean")) return;
  const tokens = typeof choices === "object" ? toItems(choices).map(({ value }) => value) : ["true", "false"];
  for (const { name, at } of routes.filter(({ name }) => !tokens.includes(name))) {
    scope.problems.push({ at, message: `"${name}" is not one of the answers, so this route is never taken` });
  }
}

/** A dry run executes nothing, so it takes any value for such choices, and shows such a default as `$(command)`. */
function dryRunStandIn(spec: Spec, choicesCommand?: string, defaultCommand?: string): Spec["inDryRun"] {
  if (choicesCommand === undefined && defaultCommand === undefined) return undefined;
  const single = spec.type === "secret" ? "secret" : "text";
  const unfetched = isPlural(spec) ? [`$(${defaultCommand})`] : `$(${defaultCommand})`;
  const loose: Spec = {
    ...spec,
    type: isPlural(spec) ? "list" : single,
    default: defaultCommand === undefined ? spec.default : unfetched,
    rules: [],
    choices: undefined,
    widget: undefined,
    min: undefined,
    max: undefined,
    pattern: undefined,
  };
  return (isGiven) => isGiven && choicesCommand === undefined ? { ...spec, default: undefined } : loose;
}

function compileWhen({ when }: OptionData, scope: Scope, site: OptionSite): Spec["when"] {
  const test = when && compileCondition(when, scope);
  return test && (async (answers) => test(await site.frameFor(answers)));
}

const EACH_KEYS = ["type", "of", "options", "when", "next"];

/** A key that would do nothing is a mistake. */
function checkKeysFitType({ type, node }: OptionData, scope: Scope): void {
  for (const [name, { key: at }] of node.entries) {
    if (type === "each" && !EACH_KEYS.includes(name) && !name.startsWith("x-")) {
      scope.problems.push({ at, message: `type each has no "${name}"`, hint: "Put it on a question under options." });
    } else if (type !== "each" && (name === "of" || name === "options")) {
      const hint = name === "options" ? 'For what can be picked, write "choices".' : undefined;
      scope.problems.push({ at, message: `"${name}" goes only with type each`, hint });
    }
  }
}

function compileSpec(data: OptionData, scope: Scope, site: OptionSite): Spec {
  const type = (data.type ?? (data.choices ? "select" : "text")) as Spec["type"];
  const keyAt = (key: string) => data.node.entries.get(key)?.value ?? data.node;
  const plain = Object.fromEntries(Object.entries(data).filter(([key]) => key in PLAIN_KEYS));
  const text = (node?: Scalar) => {
    const template = node && compileTemplate(node, scope);
    return template && dynamic([template], site, (frame) => render(template, frame));
  };
  const limit = (node?: Scalar) =>
    node && attempt(node, scope, () => type === "date" ? readDate(node.text) : readNumber(inDecimal(node.text)));
  const picks = type === "select" || type === "multiselect";
  if (picks ? !data.node.entries.has("choices") : data.choices) {
    scope.problems.push({
      at: keyAt("choices"),
      message: picks ? `a ${type} needs choices` : "choices go only with select and multiselect",
    });
  }
  const plural = isPlural({ type, rules: [] });
  const fetchedChoices = data.choices && !Array.isArray(data.choices)
    ? compileFetched(data.choices, "choices", scope, site)
    : undefined;
  const fetchedDefault = data.default && "node" in data.default
    ? compileFetched(data.default, plural ? "lines" : "text", scope, site)
    : undefined;
  const otherwise = data.otherwise && compileValue(data.otherwise, type, scope, site);
  const spec: Spec = {
    ...withOwnMessages(plain),
    type,
    isLinted: true,
    rules: compileRules(data, scope),
    message: text(data.message),
    hint: text(data.hint),
    min: limit(data.min),
    max: limit(data.max),
    long: data.long === true ? undefined : data.long,
    env: data.env === true ? undefined : data.env,
    choices: fetchedChoices?.fetch as Spec["choices"] ??
      (picks ? compileChoices(data.choices as ChoiceData[] ?? [], scope, site) : undefined),
    default: fetchedDefault?.fetch ??
      (data.default ? compileValue(data.default as Scalar, type, scope, site) : undefined),
    initial: data.initial && compileValue(data.initial, type, scope, site),
    when: compileWhen(data, scope, site),
    routes: data.routes && Object.fromEntries(data.routes.map(({ name, value }) => [name, value])),
  };
  if (!scope.lenient) checkRoutes(data, spec, scope);
  return {
    ...spec,
    default: checkedDefault(spec, keyAt("default"), scope, site),
    otherwise: typeof otherwise === "string" && !picks
      ? checkedDefault({ ...spec, default: otherwise }, keyAt("otherwise"), scope, site)
      : otherwise,
    inDryRun: dryRunStandIn(spec, fetchedChoices?.command, fetchedDefault?.command),
  };
}

/** What `item` is in the follow-ups of a multiselect: text that is one of its choices. */
function itemField({ spec }: Field): Field {
  const tokens = pickableTokens(toItems(spec.choices as Choices));

  return { name: "item", spec: { type: "text", rules: [validatorRule(validators.oneOf(tokens))] } };
}

/** Compiles options in order. Each can refer to those above it, and is added to `names`. */
export function compileOptions(
  list: readonly shape.Named<OptionData>[],
  scope: Scope,
  site: OptionSite,
): { fields: Field[]; scope: Scope } {
  const names = new Map(scope.names);
  const inner = { ...scope, names };
  // Grimoire's routes may reach a step before one that is listed above it.
  for (const { name } of scope.lenient ? list : []) names.set(name, undefined);
  const fields: Field[] = [];
  const nodes = new Map<Field, MapNode>();
  for (const { name, at, value: data } of list) {
    const followUps = (choice: string) => {
      const item = itemField(names.get(data.of!)!);
      const frameFor = async (answers: Answers) => {
        const siblings = (data.options ?? []).map((one) => [one.name, answers[`${name}.${choice}.${one.name}`]]);
        const frame = await site.frameFor({ ...answers, ...Object.fromEntries(siblings), item: choice });
        return { ...frame, callSettings: callSettingsIn(answers) };
      };
      return compileOptions(data.options ?? [], { ...inner, names: new Map(names).set("item", item) }, {
        ...site,
        frameFor,
      }).fields;
    };
    const flow = () => ({ when: compileWhen(data, inner, site), next: data.next });
    checkKeysFitType(data, scope);
    const added = data.type === "each"
      ? attempt(at, scope, () => followUpFields(name, names.get(data.of ?? ""), followUps, flow())) ?? []
      : [{ name, spec: compileSpec(data, inner, site) }];
    if (data.type !== "each") nodes.set(added[0], data.node);
    for (const field of added) {
      fields.push(field);
      names.set(field.name, field);
      site.places.set(field.spec.rules, at);
    }
  }

  lintFileOptions(nodes, scope);
  return { fields, scope: inner };
}
