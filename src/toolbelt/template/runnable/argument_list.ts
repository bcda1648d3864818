// A `run` that is a list: one program and its arguments, with no shell.
import { shellLine } from "../../../core/shell_quote.ts";
import type { Scalar } from "../../../files/formats/document.ts";
import { argumentEvaluator } from "../../../shell/syntax/evaluators.ts";
import type { Hole } from "../../../shell/syntax/holes.ts";
import { markEvaluated } from "../../../shell/syntax/scan.ts";
import { compileTemplate } from "../compile.ts";
import type { TemplateContext } from "../context.ts";
import type { Scope } from "../scope.ts";
import { listSlots, renderArguments, type Template } from "../template.ts";
import { findRereadProblem, markHoles } from "./holes.ts";
import { assertNoNul, type Runnable } from "./runnable.ts";

/** Text with a space, but with no slash and no hole, is a command line rather than the path of a program. */
const LOOKS_LIKE_COMMAND_LINE = /^[^/\\\0]*\s[^/\\\0]*$/;

/** Reports each value that the program would run as code, as in `[sh, -c, "{{name}}"]`. */
function checkRereading(templates: readonly Template[], words: readonly string[], scope: Scope): void {
  // With no shell, the names of a shell's own commands mean nothing, just as they do after `env`.
  const commandLine = ["env", ...words];

  for (const [position, template] of templates.entries()) {
    const slots = listSlots(template);
    if (slots.length === 0) continue;

    const holes = slots.map((): Hole => ({ quoting: "bare" }));
    markEvaluated({ text: words[position], holes }, argumentEvaluator(commandLine, position + 1));

    const problems = slots.flatMap((slot, index) => findRereadProblem(slot, holes[index]) ?? []);
    scope.problems.push(...problems);
  }
}

export function compileArgumentList(items: readonly Scalar[], scope: Scope): Runnable {
  const templates = items.map((item) => compileTemplate(item, scope));
  const words = templates.map(markHoles);
  checkRereading(templates, words, scope);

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

      return launch;
    },

    show(context, redact, appendRest) {
      return shellLine(renderArgv(context, appendRest).map(redact));
    },
  };
}
