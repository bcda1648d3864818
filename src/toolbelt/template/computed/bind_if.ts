// `{ if, then, else }`: a variable that is one of two values.
import type { Node } from "../../../files/formats/document.ts";
import { bindName } from "../compile.ts";
import type { Condition } from "../condition_shape.ts";
import { compileCondition } from "../conditions.ts";
import type { TemplateContext } from "../context.ts";
import { isTrustedPath } from "../paths.ts";
import type { Scope } from "../scope.ts";
import { type Binding, combineNeeds, listPossibleTexts, type Slot } from "../template.ts";
import { addStandIn, decide } from "./stand_ins.ts";

interface IfData {
  readonly if: Condition;
  readonly then: Node;
  readonly else?: Node;
}

/** A branch is a variable in its own right, such as `vars.exe.then`. One that is left out has no value. */
function bindBranch(name: string, key: "then" | "else", data: IfData, scope: Scope, optional: boolean): Binding {
  const node = data[key];
  const binding = node && bindName(`${name}.${key}`, scope, optional);
  if (binding) return binding;

  if (node) {
    const hint = "Write a text, a list of texts, or a map with run, file or if.";
    scope.problems.push({ at: node, message: `${key} does not hold a value`, hint });
  }

  return { uses: [], isShellSafe: true, blameEmpty: () => name, value: () => undefined };
}

export function bindIf(name: string, data: IfData, scope: Scope, optional: boolean): Binding {
  const tested: Slot[] = [];
  const test = compileCondition(data.if, { ...scope, slots: tested });

  const branchScope = { ...scope, tested: [...scope.tested ?? [], ...combineNeeds(tested).uses] };
  const ifTrue = bindBranch(name, "then", data, branchScope, optional);
  const ifFalse = bindBranch(name, "else", data, branchScope, optional);
  const branches = [ifTrue, ifFalse];

  function value(context: TemplateContext): unknown {
    if (context.hidesVariables && combineNeeds(tested).awaits) return `<${name}>`;

    // A hidden `env.X` would pick the wrong branch.
    const decision = decide(test, { ...context, hidesVariables: false });
    if (typeof decision === "object") return addStandIn(`<${name}>`, decision.dependsOn, context);

    return (decision ? ifTrue : ifFalse).value(context);
  }

  return {
    ...combineNeeds([...tested, ...branches]),
    isList: branches.some(({ isList }) => isList),
    isShellSafe: branches.every(({ isShellSafe }) => isShellSafe),
    isPath: branches.every(isTrustedPath),
    holdsValues: branches.some(({ holdsValues }) => holdsValues),
    possibleTexts: branches.flatMap(listPossibleTexts),
    blameEmpty: (context) => (decide(test, context) === true ? ifTrue : ifFalse).blameEmpty?.(context),
    value,
  };
}
