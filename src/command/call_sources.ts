import { toItems } from "../options/choices.ts";
import type { Answers } from "../options/settings.ts";
import type { Field, Spec } from "../options/spec.ts";
import { checkValue } from "../options/validate.ts";
import type { Host } from "../platform/host.ts";
import type { Origin, ResolvedField, ValueSource } from "../resolve/plan.ts";
import { envSource, valuesSource } from "../resolve/sources/env.ts";
import { checkContext } from "../resolve/validate_answer.ts";
import { dryRunSource } from "./builtins/own_switches.ts";
import type { RunState } from "./invocation.ts";
import { type CommandNode, envPrefixOf, isSameOption } from "./tree.ts";

/** What a command hands to one that it calls. */
interface Call {
  readonly target: CommandNode;
  readonly values: Answers;
  readonly env?: Readonly<Record<string, string>>;
  /** The caller's own values, with where each came from. */
  readonly trail: readonly ResolvedField[];
}

/** The origins that a variable does not overrule. */
const ABOVE_ENV: readonly Origin[] = ["code", "flag", "answers", "preset", "prompt"];

/** Whether a value has the option's type and fits its limits. None of the author's code runs to find that out. */
function fitsType(host: Host, spec: Spec, value: unknown): boolean {
  if (typeof spec.choices === "function" || spec.lookup) return typeof value !== "object";

  const bare = { ...spec, rules: [], display: undefined };
  return !("error" in checkValue(bare, value, toItems(spec.choices), checkContext(host, {})));
}

/** The values that the caller names. One that came out of its own transforms is given as it went into them. */
function namedValues(host: Host, { values, trail }: Call): ValueSource {
  const source = valuesSource(values, "code");
  const transformed = trail.filter(({ field, accepted }) =>
    field.spec.rules.length > 0 && accepted.input !== undefined
  );

  return (field) => {
    const given = source(field);
    if (!given) return undefined;

    const equal = transformed.filter(({ accepted }) => Object.is(accepted.value, given.raw));
    const same = equal.find((entry) => entry.field.spec.rules === field.spec.rules);
    if (same) return { ...given, raw: same.accepted.input };
    if (equal.length === 0 || fitsType(host, field.spec, given.raw)) return given;

    const namesake = equal.find((entry) => entry.field.name === field.name);
    return { ...given, raw: (namesake ?? equal[0]).accepted.input };
  };
}

/** An option that both commands have from the same declaration keeps its value. */
function sharedValues(trail: readonly ResolvedField[]): ValueSource {
  return (field: Field) => {
    const entry = trail.find((entry) => isSameOption(entry.field, field));

    return entry?.accepted.input === undefined ? undefined : { ...entry, raw: entry.accepted.input };
  };
}

/** The sources of a called command that come before the process's environment, strongest first. */
export function callSources(session: RunState, call: Call): ValueSource[] {
  const { host, program } = session;
  const { target, trail, env = {} } = call;
  const variables = { env: (name: string) => Object.hasOwn(env, name) ? env[name] : undefined };

  return [
    namedValues(host, call),
    dryRunSource(session, target),
    sharedValues(trail.filter(({ origin }) => ABOVE_ENV.includes(origin))),
    envSource(variables, envPrefixOf(program, target)),
    sharedValues(trail),
  ];
}
