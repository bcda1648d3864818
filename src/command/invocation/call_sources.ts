// Where a called command gets its values from, ahead of the environment and the files.
import { toItems } from "../../options/choices.ts";
import { envVariableName } from "../../options/names.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { validateValue } from "../../options/validate.ts";
import type { Host } from "../../platform/host.ts";
import { anchorPath } from "../../resolve/anchor_path.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import { envSource, outranks, type ValueSource, valuesSource } from "../../resolve/sources/mod.ts";
import { createCheckContext } from "../../resolve/validate_answer.ts";
import { findDeclared, isSameOption } from "../fields.ts";
import { settingsRead } from "../config/settings_read.ts";
import { type CommandNode, envPrefix } from "../tree.ts";
import { dryRunSource } from "./own_dry_run.ts";
import type { RunState } from "./run_state.ts";

/** What a command hands to one that it calls. */
interface Handover {
  /** The called command. */
  readonly node: CommandNode;
  readonly values: Answers;
  readonly env?: Readonly<Record<string, string>>;
  /** Gives the folder that the paths among the values start from. */
  readonly pathsFrom?: () => string;
  /** The caller's own values, with where each came from. */
  readonly history: readonly ResolvedField[];
}

/** Whether a value has the option's type and fits its limits. None of the author's code runs to find that out. */
function fitsType(host: Host, spec: Spec, value: unknown): boolean {
  if (typeof spec.choices === "function" || spec.lookup) return typeof value !== "object";

  const withoutCode = { ...spec, rules: [], display: undefined };
  const verdict = validateValue(withoutCode, value, toItems(spec.choices), createCheckContext(host, {}));

  return !("error" in verdict);
}

/** A handler holds its values as they came out of their transforms. This gives one back as it went into them. */
function undoTransforms(host: Host, field: Field, value: unknown, history: readonly ResolvedField[]): unknown {
  const producers = history.filter((entry) => {
    const wentThroughRules = entry.field.spec.rules.length > 0 && entry.accepted.input !== undefined;

    return wentThroughRules && Object.is(entry.accepted.value, value);
  });
  if (producers.length === 0) return value;

  const sameRules = producers.find((entry) => entry.field.spec.rules === field.spec.rules);
  if (sameRules) return sameRules.accepted.input;
  if (fitsType(host, field.spec, value)) return value;

  const sameName = producers.find((entry) => entry.field.name === field.name);
  return (sameName ?? producers[0]).accepted.input;
}

/** The values that the caller names. */
function namedValuesSource(host: Host, { values, history, pathsFrom }: Handover): ValueSource {
  const source = valuesSource(values, "code");

  return (field) => {
    const given = source(field);
    if (!given) return undefined;

    const raw = undoTransforms(host, field, given.raw, history);
    const isPath = field.spec.type === "path" && typeof raw === "string";

    return { ...given, raw: isPath && pathsFrom ? anchorPath(host, field.spec, raw, pathsFrom) : raw };
  };
}

/** An option that both commands have from the same declaration keeps its value. */
function sharedValuesSource(node: CommandNode, history: readonly ResolvedField[]): ValueSource {
  return (field) => {
    const declared = findDeclared(node.fields, field);
    const shared = history.find((entry) => isSameOption(entry.field, declared));
    if (shared?.accepted.input === undefined) return undefined;

    // Its turn belongs to the caller's questions, so going back here must not lead to it.
    return { ...shared, turn: undefined, raw: shared.accepted.input };
  };
}

/** The sources of a called command that come before the process's environment, strongest first. */
export function callSources(run: RunState, handover: Handover): ValueSource[] {
  const { node, history, env = {} } = handover;
  const callEnvironment = { env: (name: string) => Object.hasOwn(env, name) ? env[name] : undefined };
  const strongerThanEnv = history.filter(({ origin }) => outranks(origin, "env"));

  const prefix = envPrefix(run.program, node);
  const variables = node.fields.flatMap((field) => envVariableName(field, prefix) ?? []);
  for (const name of variables) settingsRead(run.host).variables.add(name);

  return [
    namedValuesSource(run.host, handover),
    dryRunSource(run, node),
    sharedValuesSource(node, strongerThanEnv),
    envSource(callEnvironment, prefix),
    sharedValuesSource(node, history),
  ];
}
