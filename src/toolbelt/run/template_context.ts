import type { Context } from "../../command/command.ts";
import type { Answers } from "../../options/settings.ts";
import { isCheckedPath } from "../../options/types/path.ts";
import { type Origin, SOURCES } from "../../resolve/sources/mod.ts";
import type { CompiledStep } from "../steps/action.ts";
import type { TemplateContext } from "../template/context.ts";
import { toAbsolutePath } from "../template/paths.ts";

type StepOutline = Pick<CompiledStep, "environment" | "action" | "group">;

/** What the templates of some steps are filled from. Its values are a copy, so that captures can be added to them. */
export function createTemplateContext(
  commandContext: Context,
  steps: readonly StepOutline[],
  extraValues?: Answers,
): TemplateContext & { readonly values: Record<string, unknown> } {
  const { host, folder, program, dotenv, exportsDotenv, exportedDotenv, rest, callSettings, dryRun } = commandContext;

  const runsElsewhere = folder !== host.cwd() || callSettings?.cwd !== undefined || steps.some(mayChangeFolder);
  const ownValues = runsElsewhere ? makePathsAbsolute(commandContext) : commandContext.values;
  const values = { ...ownValues, ...extraValues };

  return { host, folder, program, dotenv, exportsDotenv, exportedDotenv, rest, callSettings, dryRun, values };
}

/** Whether a step may use a value in another folder than the toolbelt's. */
function mayChangeFolder({ environment, action, group }: StepOutline): boolean {
  if (environment.cwd.length > 0) return true;
  if (action?.call) return action.call.values.length + action.call.args.length > 0;

  return group?.steps.some(mayChangeFolder) ?? false;
}

/** The command's values, with the paths that start from the working folder made right for any folder. */
function makePathsAbsolute(commandContext: Context): Answers {
  const values = { ...commandContext.values };

  for (const { name, spec } of commandContext.fields) {
    const origin: Origin | undefined = commandContext.origins[name];
    if (spec.type !== "path" || !origin) continue;

    // A path that a caller passed must stay the one that was checked.
    const wasCheckedHere = origin === "code" && isCheckedPath(spec);
    if (SOURCES[origin].pathsStartAt === "cwd" || wasCheckedHere) {
      values[name] = toAbsolutePath(values[name], commandContext);
    }
  }

  return values;
}
