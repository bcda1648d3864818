// A command's `options`, together with those that it inherits.
import { fieldsToCheck, inheritFields } from "../../../command/fields.ts";
import type { Scalar } from "../../../files/formats/document.ts";
import type { Problem } from "../../../files/source.ts";
import { findDeclarationErrors } from "../../../options/declaration_errors.ts";
import type { Field } from "../../../options/spec.ts";
import { type BuiltinSettings, spellBuiltin } from "../../../platform/builtin_flags.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import type { CommandData } from "../../schema/command_shape.ts";
import { compileTemplate } from "../../template/compile.ts";
import type { Scope } from "../../template/scope.ts";
import { listSlots } from "../../template/template.ts";
import type { Compilation } from "../compilation.ts";
import { compileEnvironment } from "../compile_steps.ts";
import { compileOptions } from "./compile_options.ts";
import { estimateCost, type OptionCost } from "./option_cost.ts";

/** What a command's options need of its parent. */
export interface InheritedOptions {
  /** An option may take `--help` where these have freed it. */
  readonly builtins?: BuiltinSettings;
  readonly fields: readonly Field[];
  readonly costs: ReadonlyMap<string, OptionCost>;
  readonly environment: StepEnvironment;
}

interface CommandOptions {
  /** The options that the command declares. */
  readonly ownFields: readonly Field[];
  /** The inherited options, and then its own. */
  readonly fields: readonly Field[];
  readonly costs: ReadonlyMap<string, OptionCost>;
  /** The scope that was given, with the command's options added. */
  readonly scope: Scope;
}

function compilesCleanly(template: Scalar, scope: Scope): boolean {
  const problems: Problem[] = [];
  compileTemplate(template, { ...scope, problems, warnings: [] });

  return problems.length === 0;
}

/** For the commands that give defaults and choices: the folder and variables that need none of the command's options. */
function environmentBeforeOptions(data: CommandData, outer: StepEnvironment, scope: Scope): StepEnvironment {
  const isCwdKnown = data.cwd !== undefined && compilesCleanly(data.cwd, scope);
  const known = {
    shell: data.shell,
    cwd: isCwdKnown ? data.cwd : undefined,
    env: data.env?.filter(({ value }) => compilesCleanly(value, scope)),
  };

  // Mistakes are reported when the whole environment is compiled for the steps.
  return compileEnvironment(known, outer, { ...scope, problems: [], warnings: [] });
}

/** An entry that is made from an option which the command declares anew has no value while that is being found. */
function withoutEntriesThatUse(names: readonly string[], env: StepEnvironment["env"]): StepEnvironment["env"] {
  return env.filter(([, value]) => !listSlots(value).some(({ uses }) => uses.some((name) => names.includes(name))));
}

function hasOptionBelow({ commands = [] }: CommandData, name: string): boolean {
  return commands.some(({ value }) => value.options?.some((own) => own.name === name) || hasOptionBelow(value, name));
}

/** `outerScope` names the inherited options, and none of the command's own. */
export function compileCommandOptions(
  data: CommandData,
  parent: InheritedOptions,
  outerScope: Scope,
  compilation: Compilation,
): CommandOptions {
  const options = data.options ?? [];
  const environment = environmentBeforeOptions(data, parent.environment, outerScope);
  const env = withoutEntriesThatUse(options.map(({ name }) => name), environment.env);
  const compiled = compileOptions(options, { ...compilation, scope: { ...outerScope, env }, environment });
  const ownFields = compiled.fields;
  const scope = { ...compiled.scope, env: outerScope.env };

  const fields = inheritFields(parent.fields, ownFields);
  const helpFlag = spellBuiltin({ ...parent.builtins, ...data.builtins }, "help") ?? false;
  const declarations = fieldsToCheck(fields, ownFields, (name) => hasOptionBelow(data, name));
  for (const { field, message } of findDeclarationErrors(declarations, true, helpFlag)) {
    const at = compilation.optionLocations.get(field.spec.rules) ?? data.node;
    compilation.problems.push({ at, message });
  }

  const costs = new Map([...parent.costs].filter(([name]) => outerScope.names.has(name)));
  for (const { name, value } of options) costs.set(name, estimateCost(value, scope));

  return { ownFields, fields, costs, scope };
}
