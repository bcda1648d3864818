import type { Scalar } from "../../../files/formats/document.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import type { Scope } from "../scope.ts";
import { compileArgumentList } from "./argument_list.ts";
import type { Runnable } from "./runnable.ts";
import { compileScript } from "./script.ts";

/** Compiles the value of a `run` key, which is a script or a list of arguments. */
export function compileRunnable(
  run: Scalar | readonly Scalar[],
  outer: Scope,
  { env, shell }: StepEnvironment,
): Runnable {
  const scope = { ...outer, env };

  return "kind" in run ? compileScript(run, shell, scope) : compileArgumentList(run, scope);
}
