// `{{env.X}}`, which is what `$X` would be in a script at the same place.
import { isReplaced } from "../../run/environment.ts";
import { lookUpValue, type TemplateContext, UnsetCapture, UnsetValue } from "../context.ts";
import { mayNameAnyPath } from "../paths.ts";
import type { Scope } from "../scope.ts";
import { type Binding, combineNeeds, listSlots, render } from "../template.ts";

/** A variable as the command finds it, before any `env` of its own. */
function readOuterVariable(name: string, { host, dotenv, callSettings }: TemplateContext): unknown {
  const fromCaller = lookUpValue({ values: callSettings?.env ?? {} }, name);

  return fromCaller ?? host.env(name) ?? lookUpValue({ values: dotenv }, name);
}

function unsetVariableError(name: string, { host }: TemplateContext): UnsetValue {
  if (!host.may("env", name)) {
    return new UnsetValue(`Cannot read the variable ${name}`, { hint: "Run with --allow-env." });
  }

  return new UnsetValue(`The variable ${name} is not set`, {
    hint: `Set it, or write {{env.${name} | optional}} in the toolbelt.`,
  });
}

/** Binds an environment variable. Unless it is `optional`, it must be set. */
export function bindEnvironment(name: string, scope: Scope, optional: boolean): Binding {
  const assignment = scope.env?.findLast(([assigned]) => assigned === name);
  const slots = assignment ? listSlots(assignment[1]) : [];

  function read(context: TemplateContext): unknown {
    if (context.hidesVariables) return `<env.${name}>`;
    if (assignment && !isReplaced(assignment, context)) return render(assignment[1], context);

    const outer = readOuterVariable(name, context);
    if (outer === undefined && !optional) throw unsetVariableError(name, context);

    return outer;
  }

  function readIfSet(context: TemplateContext): unknown {
    try {
      return read(context);
    } catch (error) {
      // A variable that is made from a missing value is missing too.
      if (error instanceof UnsetValue || error instanceof UnsetCapture) return undefined;
      throw error;
    }
  }

  return {
    ...combineNeeds(slots),
    isPath: slots.every(mayNameAnyPath),
    value: optional ? readIfSet : read,
  };
}
