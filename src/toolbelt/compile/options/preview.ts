import type { Spec } from "../../../options/spec.ts";
import { exportedDotenv, resolveFolder, resolveVariables } from "../../run/environment.ts";
import { withVariables } from "../../template/computed/compute.ts";
import type { OptionCompilation } from "./settings.ts";

/** A `preview` runs in the folder of its command's steps, with their variables. */
export function compilePreview(script: string | undefined, compilation: OptionCompilation): Spec["preview"] {
  if (script === undefined) return undefined;

  const { environment } = compilation;
  return async (value, previewContext) => {
    const context = await compilation.contextFor(previewContext.answers);
    if (context.dryRun) return `A dry run does not run: ${script}`;

    const { cwd, variables } = await withVariables(() => ({
      cwd: resolveFolder(environment, context),
      variables: resolveVariables(environment, context),
    }));
    const env = { ...exportedDotenv(context), PWD: cwd, ...variables };

    const { runPreviewCommand } = await import("../../../shell/preview_command.ts");
    return runPreviewCommand(context.host, { script, cwd, env }, String(value), previewContext);
  };
}
