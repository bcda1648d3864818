// A command's `output`: the file that its values are written to.
import type { OutputFile } from "../../../resolve/plan.ts";
import type { OutputData } from "../../schema/command_shape.ts";
import { confinedPath } from "../../template/confined_path.ts";
import { compileTemplate, type Scope } from "../../template/scope.ts";
import { slotsOf, type TemplateContext } from "../../template/template.ts";

export function compileOutput(data: OutputData, scope: Scope, baseContext: TemplateContext): OutputFile {
  const { format, firstRun } = data;
  const template = compileTemplate(data.path, scope);

  // Whether the file exists decides whether anything is asked, so its path must be known first.
  const dependsOnOptions = slotsOf(template).some((slot) => slot.uses.length > 0);
  if (firstRun && dependsOnOptions) {
    scope.problems.push({ at: data.path, message: "the path of a firstRun output cannot depend on an option" });
  }

  function path(values: TemplateContext["values"]): string {
    return confinedPath(template, { ...baseContext, values }, baseContext.folder);
  }

  return { format, firstRun, path };
}
