// What a command tells the library about its calls: for asking first, and for showing its deps.
import type { CallPlan } from "../../../command/calls/call_plan.ts";
import type { CommandBody } from "../command_index.ts";

/** `pathInFile` is the command's own. The file may be mounted below the top of a program. */
export function compileCallPlan(body: CommandBody, pathInFile: readonly string[]): CallPlan {
  const calls = body.actions.flatMap(({ call }) => call ?? []);
  const findMountPath = (path: readonly string[]) => path.slice(0, path.length - pathInFile.length);

  return {
    hasCalls: calls.length > 0,

    listDeps(path) {
      const deps = calls.filter(({ isDep }) => isDep);
      const targets = new Map(deps.map(({ target }) => [target.join(" "), target]));

      return [...targets.values()].map((target) => [...findMountPath(path), ...target]);
    },

    async listSteps(commandContext, unknownNames) {
      // Its calls are not certain, so their values are asked for when they are reached.
      if (body.when) return ["work"];

      const { planCalls } = await import("../../run/plan_calls.ts");
      const mountPath = findMountPath(commandContext.path);

      return planCalls([...body.deps, ...body.steps, ...body.cleanup], commandContext, { mountPath, unknownNames });
    },
  };
}
