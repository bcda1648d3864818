// Adds a command's `vars` to its scope.
import type { MapNode } from "../../../files/formats/document.ts";
import type { Problem } from "../../../files/source.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import type { ComputedVariable, Scope } from "../scope.ts";
import { extendVars } from "../vars.ts";
import { bindFile } from "./bind_file.ts";
import { bindIf } from "./bind_if.ts";
import { bindRun, type CommandSite } from "./bind_run.ts";
import { findForm, type Form, FORM_SHAPES } from "./forms.ts";

interface DeclaredVars {
  readonly scope: Scope;
  /** Says where the variables' commands run. The command's `cwd` and `env` may use variables, so they come later. */
  setEnvironment(environment: StepEnvironment): void;
}

function declare(path: string, form: Form, node: MapNode, site: CommandSite): ComputedVariable {
  return (scope, optional) => {
    switch (form) {
      case "run": {
        const data = FORM_SHAPES.run.read(node, scope.problems);
        return data && bindRun(path, data, site, scope);
      }
      case "file": {
        const data = FORM_SHAPES.file.read(node, scope.problems);
        return data && bindFile(path, data, scope, optional);
      }
      case "if": {
        const data = FORM_SHAPES.if.read(node, scope.problems);
        return data && bindIf(path, data, scope, optional);
      }
    }
  };
}

export function declareVars(
  data: { readonly vars?: MapNode; readonly shell?: readonly string[] },
  outer: Scope,
  inherited: StepEnvironment,
): DeclaredVars {
  if (!data.vars) return { scope: outer, setEnvironment() {} };

  const site: CommandSite = { environment: { ...inherited, shell: data.shell?.length ? data.shell : inherited.shell } };
  const problems: Problem[] = [];
  const vars = extendVars(outer.vars, data.vars, problems);
  outer.problems.push(...problems);

  const computed = new Map(outer.computed);

  for (const [path, node] of vars) {
    if (node === outer.vars.get(path) || node === data.vars) continue;

    const form = findForm(node);
    if (form) computed.set(path, declare(path, form, node as MapNode, site));
    else computed.delete(path);
  }

  // The file will not load, and compiling a variable that is part of a cycle would never end.
  if (problems.length > 0) {
    for (const path of computed.keys()) computed.set(path, () => undefined);
  }

  return {
    scope: { ...outer, vars, computed },
    setEnvironment(environment) {
      site.environment = environment;
    },
  };
}
