// How help words one option: the term on the left, and the details in brackets on the right.
import { phrase } from "../../core/wording/phrase.ts";
import { listWords, pickableTokens, toItems } from "../../options/choices.ts";
import { writtenDefault } from "../../options/file_spelling.ts";
import { formatLimit } from "../../options/limits.ts";
import { constantCase, displayFlag, envVariableName, longFlag, soleVariable } from "../../options/names.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { isCounted, isPlural, isSecret, isSwitch, spellValue, typeDefinition } from "../../options/types/mod.ts";
import { hasImplicitValue, hasOptionalWord, isVariadic } from "../argv/flag_form.ts";

/** As wide as `-x, `, so that long flags line up. */
const NO_SHORT_FLAG = "    ";

/** An option's description, or else its question. */
export function optionDescription({ description, message }: Spec): string | undefined {
  if (description !== undefined) return description;

  return typeof message === "string" ? message : undefined;
}

/** The default that may be shown. A secret's may not. */
export function visibleDefault(spec: Spec): unknown {
  return isSecret(spec) ? undefined : writtenDefault(spec);
}

/** The value of the bare flag, if it has one that may be shown. */
export function visibleImplicit(spec: Spec): unknown {
  return hasImplicitValue(spec) ? visibleDefault({ ...spec, default: spec.implicit }) : undefined;
}

/** The options among `siblings` that an option implies a value for, each with that value if it may be shown. */
export function visibleImplied({ implies = {} }: Spec, siblings: readonly Field[]): { field: Field; value: unknown }[] {
  return siblings
    .filter(({ name }) => Object.hasOwn(implies, name) && implies[name] !== undefined)
    .map((field) => ({ field, value: visibleDefault({ ...field.spec, default: implies[field.name] }) }));
}

/** Such as `<file>` or `[names...]`. */
export function positionalTerm(field: Field): string {
  const ellipsis = isPlural(field.spec) ? "..." : "";
  const name = (field.spec.valueName ?? longFlag(field) ?? field.name) + ellipsis;

  return field.spec.required ? `<${name}>` : `[${name}]`;
}

/** The word that stands for a value: its own, its type's, or the last word of its name, as `KEY` for `apiKey`. */
function defaultValueName({ name, spec }: Field): string {
  return spec.valueName ?? typeDefinition(spec).valueName(spec) ?? constantCase(name).split("_").at(-1)!;
}

/** What follows a flag: ` N`, ` NAME...` or `[=WHEN]`. */
function valueTerm(spec: Spec, valueName: string): string {
  if (isSwitch(spec)) return "";
  if (isVariadic(spec)) return hasImplicitValue(spec) ? ` [${valueName}...]` : ` ${valueName}...`;
  if (hasOptionalWord(spec)) return ` [${valueName}]`;

  return hasImplicitValue(spec) ? `[=${valueName}]` : ` ${valueName}`;
}

/** Such as `-p, --port N` or `--[no-]color`. */
export function flagTerm(field: Field, valueName = defaultValueName(field)): string {
  const { spec } = field;
  if (soleVariable(field)) return displayFlag(field);

  const value = valueTerm(spec, valueName);
  if (spec.long === false) return displayFlag(field) + value;

  const isOnByDefault = isSwitch(spec) && spec.default === true;
  const long = isOnByDefault ? `--[no-]${longFlag(field)}` : displayFlag(field);
  const short = spec.short ? `-${spec.short}, ` : NO_SHORT_FLAG;

  return short + long + value;
}

function describeRequirement({ required, default: fallback, when }: Spec): string | undefined {
  if (!required || fallback !== undefined) return undefined;

  return when ? phrase("detailRequiredIf") : phrase("detailRequired");
}

function describeChoices(spec: Spec): string | undefined {
  if (typeof spec.choices !== "object") return undefined;

  const tokens = pickableTokens(toItems(spec.choices));
  if (tokens.length === 0) return undefined;

  return phrase(isPlural(spec) ? "detailAnyOf" : "detailOneOf", { choices: listWords(tokens) });
}

function describeLimits(spec: Spec): string | undefined {
  const min = spellValue(spec, spec.min) as Spec["min"];
  const max = spellValue(spec, spec.max) as Spec["max"];
  const unit = typeDefinition(spec).limits?.unit;

  if (min !== undefined && max !== undefined) return phrase("detailRange", { min, max: formatLimit(max, unit) });
  if (min !== undefined) return phrase("detailMin", { min: formatLimit(min, unit) });
  if (max !== undefined) return phrase("detailMax", { max: formatLimit(max, unit) });

  return undefined;
}

function describeRelation(
  label: string,
  names: readonly string[] = [],
  siblings: readonly Field[],
): string | undefined {
  const flags = siblings.filter(({ name }) => names.includes(name)).map(displayFlag);

  return flags.length > 0 ? `${label} ${flags.join(", ")}` : undefined;
}

/** A value or a list of them, in words that can be seen even where it is empty. */
function formatValue(value: unknown): string {
  const texts = [value].flat().map((item) => String(item) || '""');

  return texts.length > 0 ? texts.join(", ") : phrase("detailEmptyList");
}

function describeDefault(spec: Spec): string | undefined {
  const value = spellValue(spec, visibleDefault(spec));
  if (value === undefined) return undefined;

  return phrase("detailDefault", { value: formatValue(value) });
}

function describeAliases({ aliases = [] }: Spec): string | undefined {
  const flags = aliases.map((alias) => `--${alias}`);

  return flags.length > 0 ? phrase("detailAliases", { flags: flags.join(", ") }) : undefined;
}

function describeImplicit(spec: Spec): string | undefined {
  const value = spellValue(spec, visibleImplicit(spec));
  if (value === undefined) return undefined;

  return phrase("detailImplicit", { value: formatValue(value) });
}

function describeImplies(spec: Spec, siblings: readonly Field[]): string | undefined {
  const flags = visibleImplied(spec, siblings).map(({ field, value }) => {
    const isBare = value === undefined || (isSwitch(field.spec) && String(value) === "true");

    return isBare ? displayFlag(field) : `${displayFlag(field)}=${spellValue(field.spec, value)}`;
  });

  return flags.length > 0 ? phrase("detailImplies", { flags: flags.join(", ") }) : undefined;
}

function describeDeprecation({ deprecated }: Spec): string | undefined {
  if (!deprecated) return undefined;

  return deprecated === true ? phrase("detailDeprecated") : phrase("detailDeprecatedBecause", { reason: deprecated });
}

/** Such as `(required; env: APP_PORT)`, or empty. A relation is named only to one of the `siblings`. */
export function optionDetails(field: Field, envPrefix?: string, siblings: readonly Field[] = []): string {
  const { spec } = field;
  const isOnCommandLine = soleVariable(field) === undefined;
  const variable = isOnCommandLine ? envVariableName(field, envPrefix) : undefined;
  const isRepeatable = (isPlural(spec) || isCounted(spec)) && !spec.positional && isOnCommandLine;

  const details = [
    describeAliases(spec),
    describeRequirement(spec),
    describeChoices(spec),
    isRepeatable ? phrase("detailRepeatable") : undefined,
    describeLimits(spec),
    describeRelation(phrase("detailNeeds"), spec.needs, siblings),
    describeRelation(phrase("detailConflicts"), spec.conflicts, siblings),
    describeImplies(spec, siblings),
    describeImplicit(spec),
    describeDefault(spec),
    variable ? phrase("detailVariable", { name: variable }) : undefined,
    describeDeprecation(spec),
  ].filter((detail) => detail !== undefined);

  return details.length > 0 ? `(${details.join("; ")})` : "";
}
