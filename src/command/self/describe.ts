// `self describe`: the commands and their declared options as JSON, for other tools to read.
import { itemToken, toItems } from "../../options/choices.ts";
import { displayFlag, envVariableName, hasFlag } from "../../options/names.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import { writeResult } from "../../output/result.ts";
import { isGreedy, isVariadic } from "../argv/flag_form.ts";
import { passesUndeclared } from "../argv/passthrough.ts";
import { getCallPlan } from "../calls/call_plan.ts";
import { type Command, command } from "../command.ts";
import { optionDescription, visibleDefault, visibleImplicit, visibleImplied } from "../help/option_help.ts";
import { allNodes, type CommandNode, envPrefix, type Program } from "../tree.ts";

const FORMAT_VERSION = 1;

/** Choices that a function computes are left out, since looking runs nothing. */
function describeChoices({ choices }: Spec): object[] | undefined {
  if (typeof choices !== "object") return undefined;

  return toItems(choices)
    .filter((item) => !item.separator)
    .map((item) => ({ value: itemToken(item), label: item.label, disabled: item.disabled }));
}

/** A secret's implied value is null. */
function describeImplies(spec: Spec, siblings: readonly Field[]): object | undefined {
  if (!spec.implies) return undefined;

  return Object.fromEntries(visibleImplied(spec, siblings).map(({ field, value }) => [field.name, value ?? null]));
}

function describeOption(field: Field, prefix: string | undefined, siblings: readonly Field[]): object {
  const { name, spec } = field;

  return {
    name,
    type: spec.type,
    flag: hasFlag(field) ? displayFlag(field) : undefined,
    short: spec.short,
    valueName: spec.valueName,
    aliases: spec.aliases,
    env: envVariableName(field, prefix),
    description: optionDescription(spec),
    label: spec.label,
    required: Boolean(spec.required),
    askOnce: spec.askOnce || undefined,
    positional: Boolean(spec.positional),
    conditional: Boolean(spec.when),
    hidden: Boolean(spec.hidden),
    default: visibleDefault(spec),
    implicit: visibleImplicit(spec),
    greedy: isGreedy(spec) || undefined,
    variadic: isVariadic(spec) || undefined,
    choices: describeChoices(spec),
    query: spec.query,
    sort: spec.sort,
    selectIfOne: spec.selectIfOne,
    acceptQuery: spec.acceptQuery,
    min: spec.min,
    max: spec.max,
    deprecated: spec.deprecated,
    needs: spec.needs,
    conflicts: spec.conflicts,
    implies: describeImplies(spec, siblings),
  };
}

function describeNode(program: Program, node: CommandNode): object {
  const { description, aliases = [], hidden } = node.definition;
  const prefix = envPrefix(program, node);
  const options = node.fields.filter(({ spec }) => takesValue(spec)).map((field) =>
    describeOption(field, prefix, node.fields)
  );

  const mode = node.definition.passthrough;
  const passthrough = passesUndeclared(mode) ? mode : undefined;

  const deps = getCallPlan(node.definition)?.listDeps(node.path) ?? [];

  return {
    path: node.path,
    description,
    aliases,
    hidden: Boolean(hidden),
    passthrough,
    defaultCommand: node.definition.defaultCommand,
    deps: deps.length > 0 ? deps : undefined,
    options,
  };
}

export function describeCommand(program: Program): Command {
  return command({
    async run(_values, { host }) {
      const nodes = await allNodes(program);
      const description = {
        format: FORMAT_VERSION,
        name: program.name,
        version: program.root.definition.version,
        commands: nodes.map((node) => describeNode(program, node)),
      };

      writeResult(host, `${JSON.stringify(description, null, 2)}\n`);
    },
  });
}
