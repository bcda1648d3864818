// The last part of a launch through cmd, which is loaded only for one.
import { quoteIfProgram } from "../../../platform/windows/command_line.ts";
import { toBatchFile } from "../../../shell/windows/batch_file.ts";
import {
  assertVariablesAreText,
  type CmdScript,
  fillCmdScript,
  joinCmdWords,
} from "../../../shell/windows/cmd_script.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import { isRaw } from "../filters.ts";
import { listSlots } from "../template.ts";
import { assertNoNul, type Launch } from "./runnable.ts";

/** Those of a step's variables that hold a value, and not only the author's text. */
function carryingValues({ env }: StepEnvironment, variables: Readonly<Record<string, string>>): Record<string, string> {
  const entries = env.filter(([, template]) => listSlots(template).some((slot) => !slot.isShellSafe && !isRaw(slot)));

  return Object.fromEntries(entries.map(([name]) => [name, variables[name]]));
}

function quoteFirstWord([first = [], ...others]: readonly CmdScript[]): CmdScript[] {
  const isText = first.every((part) => typeof part === "string");

  return [isText ? [quoteIfProgram(first.join(""))] : first, ...others];
}

/** Fills in the `cmdWords` of a launch. `variables` are what the step's `env` comes to. */
export function finishCmdLaunch(
  { argv, env, cmdWords = [] }: Launch,
  environment: StepEnvironment,
  variables: Readonly<Record<string, string>>,
): Launch {
  const script = joinCmdWords(quoteFirstWord(cmdWords));
  assertVariablesAreText(script, carryingValues(environment, variables));

  const text = fillCmdScript(script, argv);
  assertNoNul({ argv: [text], env });
  if (!text.includes("\n")) return { argv: [...argv, text], env };

  const file = toBatchFile(text);
  return { argv, env: { ...env, ...file.env }, script: { text: file.text, args: [], extension: ".cmd" } };
}
