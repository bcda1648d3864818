// A command's `output`: the file that its values are written to.
import type { OutputFile } from "../../../resolve/plan.ts";
import type { OutputData } from "../../schema/command_shape.ts";
import { compileTemplate } from "../../template/compile.ts";
import type { TemplateContext } from "../../template/context.ts";
import { renderConfinedPath } from "../../template/paths.ts";
import type { Scope } from "../../template/scope.ts";
import { listSlots } from "../../template/template.ts";

export function compileOutput(data: OutputData, scope: Scope, baseContext: TemplateContext): OutputFile {
  const { format, firstRun } = data;
  const template = compileTemplate(data.path, scope);

  // Whether the file exists decides whether anything is asked, so its path must be known first.
  const dependsOnOptions = listSlots(template).some((slot) => slot.uses.length > 0);
  if (firstRun && dependsOnOptions) {
    scope.problems.push({ at: data.path, message: "the path of a firstRun output cannot depend on an option" });
  }

  for (const { at, written } of listSlots(template).filter(({ awaits }) => awaits)) {
    const hint = "Make it the default of an option, and use that here.";
    scope.problems.push({ at, message: `the path of an output cannot wait for ${written} to be computed`, hint });
  }

  function path(values: TemplateContext["values"]): string {
    return renderConfinedPath(template, { ...baseContext, values }, baseContext.folder);
  }

  return { format, firstRun, path };
}
