import type { Context } from "../../command/command.ts";
import type { CompiledStep } from "../compile/compile_steps.ts";
import { fullPath } from "../template/confined_path.ts";
import type { TemplateContext } from "../template/template.ts";

type Placed = Pick<CompiledStep, "environment" | "action">;

/** A path from anywhere else is written for the toolbelt's folder. */
const GIVEN_BY_A_PERSON = ["flag", "prompt", "env", "answers", "preset"];

/** Whether any of these may use a value in another folder than the toolbelt's. */
function leaveFolder(steps: readonly Placed[]): boolean {
  return steps.some(({ environment: setting, action }) => {
    if (setting.cwd.length > 0) return true;
    if (action?.kind === "call") return action.values.length > 0;

    return action !== undefined && "steps" in action && leaveFolder(action.steps);
  });
}

/** What the templates of some steps are filled from. Captures are added to its values. */
export function frameOf(
  context: Context,
  steps: readonly Placed[],
  more?: TemplateContext["values"],
): TemplateContext & { values: Record<string, unknown> } {
  const { host, folder, program, dotenv, exportsDotenv, rest, origins, fields, callSettings } = context;
  const values = { ...context.values };

  const runsElsewhere = folder !== host.cwd() || callSettings?.cwd !== undefined || leaveFolder(steps);
  for (const { name, spec } of runsElsewhere ? fields : []) {
    if (spec.type === "path" && GIVEN_BY_A_PERSON.includes(origins[name])) {
      values[name] = fullPath(values[name], context);
    }
  }

  return { host, folder, program, dotenv, exportsDotenv, rest, callSettings, values: { ...values, ...more } };
}
