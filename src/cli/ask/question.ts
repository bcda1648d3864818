// Turns the flags of `belt ask` into the spec of the question.
import { UsageError } from "../../core/errors.ts";
import { findOptionErrors } from "../../options/declaration_errors.ts";
import { transformRule, validatorRule } from "../../options/rules.ts";
import type { Answers } from "../../options/settings.ts";
import type { OptionType, Rule, Spec } from "../../options/spec.ts";
import { transforms } from "../../options/transforms.ts";
import { hasChoices, isPlural, takesValue } from "../../options/types/mod.ts";
import { validators } from "../../options/validators.ts";
import type { VALIDATOR_NAMES } from "./flags.ts";
import type { QuestionKind } from "./kinds.ts";

type ValidatorName = typeof VALIDATOR_NAMES[number];
type TransformName = keyof typeof transforms;

/** The flags that do not give the setting of the same name. */
const NOT_SETTINGS = [
  "optional",
  "multiple",
  "yesLabel",
  "noLabel",
  "validate",
  "transform",
  "theme",
  "print",
  "dryRun",
  "labelDelimiter",
  "fields",
  "delimiter",
  "trim",
  "read0",
  "print0",
  "filter",
  "preview",
  "previewShell",
];

/** The question that the flags of `belt ask NAME` describe. Flags that contradict each other are a usage error. */
export function buildQuestion(name: string, kind: QuestionKind, flags: Answers): Spec {
  const type = flags.multiple ? "multiselect" : kind.type;
  const settings = Object.entries(flags).filter(([flag]) => !NOT_SETTINGS.includes(flag));
  const isRequired = Boolean(flags.required) || !flags.optional;

  const spec = {
    type,
    ...Object.fromEntries(settings),
    widget: flags.widget ?? kind.widget,
    rules: buildRules(flags),
    yes: flags.yesLabel,
    no: flags.noLabel,
    default: toRawValue(type, flags.default),
    initial: toRawValue(type, flags.initial),
    required: takesValue({ type }) && isRequired,
    // `belt ask` gives its own warnings, which name flags.
    isLinted: true,
  } as Spec;

  const [error] = findOptionErrors({ name, spec });
  if (error) throw new UsageError(`The question ${error}`, { hint: `See "belt ask ${name} --help".` });

  return spec;
}

function buildRules(flags: Answers): Rule[] {
  const validatorNames = flags.validate as ValidatorName[] | undefined ?? [];
  const transformNames = flags.transform as TransformName[] | undefined ?? [];

  return [
    ...validatorNames.map((name) => validatorRule(validators[name]())),
    ...transformNames.map((name) => transformRule(transforms[name])),
  ];
}

/** What a `--default` or `--initial` stands for. It is a list wherever the flag may be repeated. */
function toRawValue(type: OptionType, given: unknown): unknown {
  if (!Array.isArray(given)) return given;
  if (!isPlural({ type })) return given.at(-1);
  if (hasChoices({ type }) || given.length > 1) return given;

  // One text is left for the type to split, as an environment variable's would be.
  return given[0];
}
