// `{ file, key }`: a variable that is the text of a file, or one value in it.
import type { Scalar } from "../../../files/formats/document.ts";
import { dirname } from "../../../files/paths.ts";
import { compileTemplate } from "../compile.ts";
import { type TemplateContext, UnsetValue } from "../context.ts";
import { renderPath, withFullPaths } from "../paths.ts";
import type { Scope } from "../scope.ts";
import { type Binding, combineNeeds, listSlots, render } from "../template.ts";
import { readComputed } from "./compute.ts";
import type { FileValue } from "./read_file.ts";
import { addStandIn, findUnknown } from "./stand_ins.ts";

interface FileData {
  readonly file: Scalar;
  readonly key?: Scalar;
}

/** With `optional`, a missing file or key is no value, and not an error. */
export function bindFile(name: string, data: FileData, scope: Scope, optional: boolean): Binding {
  const pathTemplate = compileTemplate(data.file, scope);
  const keyTemplate = data.key && compileTemplate(data.key, scope);
  const fields = [...scope.names.values()].filter((field) => field !== undefined);

  const base = dirname(data.file.source.path);
  scope.assets?.push({ path: pathTemplate, base, at: data.file });

  function value(context: TemplateContext): unknown {
    if (context.hidesVariables) return `<${name}>`;

    const pathContext = context.hasPathsAsGiven ? withFullPaths(context, fields) : context;
    const key = keyTemplate && render(keyTemplate, context);
    const unknown = findUnknown([render(pathTemplate, pathContext), key], context);
    if (unknown !== undefined) return addStandIn(`<${name}>`, unknown, context);

    const path = renderPath(pathTemplate, pathContext, base);
    const found = readComputed({
      name,
      inputs: [path, key],
      async run() {
        const { readFileValue } = await import("./read_file.ts");
        return await readFileValue(context.host, { name, path, key });
      },
    }, context) as FileValue;

    if (found.kind === "value") return found.value;

    // A step that the dry run has only described may be what makes the file.
    if (found.kind === "noFile" && context.dryRun) return addStandIn(`<${name}>`, name, context);
    if (optional) return undefined;

    throw new UnsetValue(`Cannot compute ${name}: ${found.reason}`, { hint: found.hint });
  }

  const { uses, awaits = "file" } = combineNeeds([pathTemplate, keyTemplate ?? []].flatMap(listSlots));
  return { uses, awaits, blameEmpty: () => name, value };
}
