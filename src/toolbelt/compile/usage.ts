// What one command does, and which of its options it reads. option_use.ts follows this across calls.
import type { CommandData } from "../schema/command_shape.ts";
import type { Action, Call } from "../steps/action.ts";
import { listSlots } from "../template/template.ts";
import type { CommandBody, CommandInfo, CommandRole } from "./command_index.ts";

type Usage = Pick<CommandInfo, "isGroup" | "role" | "calls" | "stepNames" | "depNames" | "otherNames" | "mayUseAll">;

interface CompiledParts {
  readonly body: CommandBody;
  /** The options that its checks, and those above it, use. */
  readonly checkNames: ReadonlySet<string>;
  /** The data does not tell, since the top of a cached file is read without its commands. */
  readonly hasSubcommands: boolean;
  /** The calls of its `before` and `after`. */
  readonly hookCalls: readonly Call[];
}

function findRole({ output, confirm }: CommandData, actions: readonly Action[]): CommandRole {
  if (output) return "works";
  if (actions.length === 0) return confirm ? "works" : "prints";

  const onlyCalls = actions.every(({ call }) => call !== undefined);
  return onlyCalls ? "calls" : "works";
}

/** The names in the steps, and in the `cwd` and `env` round them, which a parent may have set. */
function namesInSteps({ scope, environment }: CommandBody): Set<string> {
  const templates = [...environment.cwd, ...environment.env.map(([, value]) => value)];
  const environmentNames = templates.flatMap(listSlots).flatMap((slot) => slot.uses);

  return new Set([...scope.used, ...environmentNames]);
}

export function describeUsage(
  data: CommandData,
  { body, checkNames, hasSubcommands, hookCalls }: CompiledParts,
): Usage {
  const { actions, deps, steps } = body;
  const role = findRole(data, actions);
  const fillsTemplateFiles = actions.some(({ template }) => template !== undefined);

  // With no subcommand to have been meant for, an option is there for this command, whatever its steps name.
  const otherNames = new Set(checkNames);
  if (!hasSubcommands) {
    for (const { name } of data.options ?? []) otherNames.add(name);
  }

  return {
    isGroup: hasSubcommands && deps.length + steps.length === 0,
    role,
    calls: [...actions.flatMap(({ call }) => call ?? []), ...hookCalls],
    stepNames: namesInSteps(body),
    depNames: body.depNames,
    otherNames,
    mayUseAll: role === "prints" || data.output !== undefined || fillsTemplateFiles,
  };
}
