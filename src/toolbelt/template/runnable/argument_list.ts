// A `run` that is a list: one program and its arguments, with no shell.
import { shellLine } from "../../../core/shell_quote.ts";
import type { Scalar } from "../../../files/formats/document.ts";
import { CMD, CMD_RUN_FLAG } from "../../../shell/interpreter.ts";
import { argumentEvaluator } from "../../../shell/syntax/evaluators.ts";
import { HOLE, type Hole } from "../../../shell/syntax/holes.ts";
import { markEvaluated } from "../../../shell/syntax/scan.ts";
import type { CmdScript } from "../../../shell/windows/cmd_script.ts";
import { compileTemplate } from "../compile.ts";
import type { TemplateContext } from "../context.ts";
import type { Scope } from "../scope.ts";
import { listSlots, renderArguments, renderSlot, type Slot, type Template } from "../template.ts";
import { restForCmd, toCmdScript } from "./fill_script.ts";
import { assertReadAsText, assertRestIsText, findRereadProblem, markHoles } from "./holes.ts";
import { assertNoNul, type Launch, type Runnable } from "./runnable.ts";

/** Text with a space, but with no slash and no hole, is a command line rather than the path of a program. */
const LOOKS_LIKE_COMMAND_LINE = /^[^/\\\0]*\s[^/\\\0]*$/;

/** Finds what would run each value as code, as in `[sh, -c, "{{name}}"]`. */
function scanHoles(templates: readonly Template[], words: readonly string[]): { slot: Slot; hole: Hole }[] {
  // With no shell, the names of a shell's own commands mean nothing, just as they do after `env`.
  const commandLine = ["env", ...words];

  return templates.flatMap((template, position) => {
    const slots = listSlots(template);
    if (slots.length === 0) return [];

    const holes = slots.map((): Hole => ({ quoting: "bare" }));
    markEvaluated({ text: words[position], holes }, argumentEvaluator(commandLine, position + 1));

    return slots.map((slot, index) => ({ slot, hole: holes[index] }));
  });
}

/** An item that is one list of the author's own gives a word for each of its items. */
function toCmdWords(template: Template, context: TemplateContext): CmdScript[] {
  const word = toCmdScript(template, context);
  const isOwnText = word.every((part) => typeof part === "string");

  return isOwnText ? renderArguments([template], context).map((text) => [text]) : [word];
}

function launchCmd(
  items: readonly Template[],
  scriptAt: number,
  context: TemplateContext,
  appendRest?: boolean,
): Launch {
  const argv = renderArguments(items.slice(0, scriptAt), context);
  const words = items.slice(scriptAt).flatMap((template) => toCmdWords(template, context));

  return { argv, env: {}, cmdWords: appendRest ? [...words, ...restForCmd(context)] : words };
}

export function compileArgumentList(items: readonly Scalar[], scope: Scope): Runnable {
  const templates = items.map((item) => compileTemplate(item, scope));
  const words = templates.map(markHoles);
  const placed = scanHoles(templates, words);
  scope.problems.push(...placed.flatMap(({ slot, hole }) => findRereadProblem(slot, hole) ?? []));

  const [program = ""] = words;
  if (LOOKS_LIKE_COMMAND_LINE.test(program)) {
    scope.problems.push({
      at: items[0],
      message: `"${program}" is not a program's name`,
      hint:
        "A list here is one program and its arguments. Put several commands under steps, and quote a line that starts with [.",
    });
  }

  function renderArgv(context: TemplateContext, appendRest?: boolean): string[] {
    const argv = renderArguments(templates, context);

    return appendRest ? [...argv, ...context.rest] : argv;
  }

  return {
    written: items.map(({ text }) => text).join(" "),
    endsOpen: true,

    launch(context, appendRest) {
      const launch = { argv: renderArgv(context, appendRest), env: {} };
      assertNoNul(launch);

      const [name = ""] = launch.argv;
      const cmdScriptAt = CMD.test(name) ? words.findIndex((word) => CMD_RUN_FLAG.test(word)) + 1 : 0;
      if (cmdScriptAt > 0) return launchCmd(templates, cmdScriptAt, context, appendRest);

      for (const { slot, hole } of placed.filter(({ hole }) => hole.evaluatedBy?.refuses)) {
        assertReadAsText(slot, hole, renderSlot(slot, context));
      }
      if (appendRest) assertRestIsText(argumentEvaluator(["env", ...words, HOLE], words.length + 1), context.rest);

      return launch;
    },

    show(context, redact, appendRest) {
      return shellLine(renderArgv(context, appendRest).map(redact));
    },
  };
}
