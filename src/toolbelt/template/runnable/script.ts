// A `run` that is a script, for a shell or for the interpreter that its shebang names.
import { shellLine } from "../../../core/shell_quote.ts";
import type { Scalar } from "../../../files/formats/document.ts";
import { problemError } from "../../../files/problems.ts";
import { CMD, type Interpreter, interpreterFor, shebangOf, startsSame } from "../../../shell/interpreter.ts";
import { type Evaluator, HOLE, type Hole } from "../../../shell/syntax/holes.ts";
import { scanShell } from "../../../shell/syntax/scan.ts";
import type { StepEnvironment } from "../../run/environment.ts";
import { compileTemplate } from "../compile.ts";
import type { Scope } from "../scope.ts";
import { listSlots, render, type Template } from "../template.ts";
import { fillForDisplay, fillWithVariables, restForCmd, toCmdScript } from "./fill_script.ts";
import { assertRestIsText, findHoleProblem, markHoles } from "./holes.ts";
import { buildInvocation, cmdInvocation, findCallersShell } from "./invocation.ts";
import { assertNoNul, type Runnable } from "./runnable.ts";
import { findTestedNames } from "./tested_names.ts";

/** A shell function, in which `$@` is the function's own arguments. */
const SHELL_FUNCTION = /\b\w+ ?\(\) ?\{[^]{0,4000}?[;\n)]\s*\}/g;
const ALL_ARGUMENTS = /\$\{?[@*]/;
const KEY_WITHOUT_SPACE = /^(run|title|description):[^ \t\n]/;
const STARTS_WITH_COMMENT = /^[ \t]+#/;
const TRAILING_NEWLINES = /\n+$/;

function readsArguments(script: string): boolean {
  return ALL_ARGUMENTS.test(script.replace(SHELL_FUNCTION, ""));
}

/** Only POSIX shells are scanned, so no value can be quoted for another interpreter. */
function unquotableHole({ name }: Interpreter): Hole {
  return {
    quoting: "bare",
    obstacle: { name: `a script for ${name}`, hint: "Pass it through env, or write run as a list." },
  };
}

function warnAboutShebang(script: Scalar, shell: StepEnvironment["shell"], scope: Scope): void {
  const shebang = shebangOf(script.text);
  if (!shebang) return;

  if (shebang.argv.some((word) => word.includes("{{"))) {
    scope.warnings.push({ at: script, message: "a shebang takes no placeholder", hint: "Write the program's name." });
    return;
  }

  if (!shell) return;

  const takesEffect = interpreterFor(shebang, shell).fromShebang || startsSame(shell, shebang);
  if (takesEffect) return;

  scope.warnings.push({
    at: script,
    message: `the shebang does nothing, because the script is given to ${shell.join(" ")}`,
    hint: "Remove it, or give this step shell: sh.",
  });
}

/** YAML reads `run:make` as one text, not as a key and its value. */
function checkKeyWithoutSpace(node: Scalar, text: string, scope: Scope): void {
  if (!KEY_WITHOUT_SPACE.test(text)) return;

  scope.problems.push({
    at: node,
    message: "this is read as a shell line",
    hint: "Put a plain space after the colon.",
  });
}

/** YAML drops the rest of a plain line from " #", even between what a shell would take for quotes. */
function checkCutByComment({ source, offset, text }: Scalar, scope: Scope): void {
  const end = offset + text.length;
  const isPlainScalar = source.text.startsWith(text, offset);
  if (!isPlainScalar || !STARTS_WITH_COMMENT.test(source.text.slice(end))) return;

  scope.problems.push({
    at: { source, offset: source.text.indexOf("#", end) },
    message: "YAML takes the rest of this line for a comment, which leaves a quote open",
    hint: "Put quotes around the whole line, or use run: | with the line under it.",
  });
}

/** What would read an argument that is added to a script as code. */
function findReaderOfRest(template: Template): Evaluator | undefined {
  return scanShell(`${markHoles(template)} ${HOLE}`).holes.at(-1)?.evaluatedBy;
}

/** Whether a value can be quoted for cmd depends on the value, so that is found out when the step runs. */
function cmdRunnable(written: string, template: Template, interpreter: Interpreter): Runnable {
  return {
    written,
    endsOpen: !written.includes("\n"),

    launch(context, appendRest) {
      assertNoNul({ argv: [render(template, context)], env: {} });
      const rest = appendRest ? restForCmd(context) : [];

      return { argv: cmdInvocation(interpreter), env: {}, cmdWords: [toCmdScript(template, context), ...rest] };
    },

    show: (context, redact, appendRest) =>
      redact([render(template, context), ...appendRest ? context.rest : []].join(" ")),
  };
}

export function compileScript(node: Scalar, shell: StepEnvironment["shell"], scope: Scope): Runnable {
  const written = node.text.replaceAll(HOLE, "").replace(TRAILING_NEWLINES, "");
  const script = { ...node, text: written };
  const template = compileTemplate(script, { ...scope, testedByScript: findTestedNames(written) });
  const slots = listSlots(template);

  const shebang = shebangOf(written);
  const interpreter = interpreterFor(shebang, shell);
  warnAboutShebang(script, shell, scope);
  checkKeyWithoutSpace(node, written, scope);
  if (CMD.test(interpreter.name) && !shebang) return cmdRunnable(written, template, interpreter);

  const syntax = interpreter.isPosix ? scanShell(markHoles(template)) : undefined;
  const holes = syntax?.holes ?? slots.map(() => unquotableHole(interpreter));
  const holeProblems = slots.flatMap((slot, index) => findHoleProblem(slot, holes[index]) ?? []);

  // Under a shebang a misplaced value fails only its own step, so that the file's other commands still load.
  const defersProblems = interpreter.fromShebang && !interpreter.isPosix;
  const findings = defersProblems ? scope.warnings : scope.problems;
  findings.push(...holeProblems);

  if (syntax?.hasUnclosedQuote) checkCutByComment(node, scope);
  if (interpreter.isPosix && readsArguments(written)) scope.used.add("args");

  const acceptsCallersShell = interpreter.isPosix && !shebang;

  return {
    written,
    endsOpen: syntax?.takesArguments ?? false,

    launch(context, appendRest) {
      if (defersProblems && holeProblems.length > 0) throw problemError(holeProblems);

      if (appendRest && context.rest.length > 0) assertRestIsText(findReaderOfRest(template), context.rest);

      const { text, env } = fillWithVariables({ template, holes }, context);
      const callersShell = acceptsCallersShell ? findCallersShell(shell, context) : undefined;
      const invocation = buildInvocation(callersShell ?? interpreter, appendRest ? `${text} "$@"` : text, context);

      const launch = { ...invocation, env: { ...invocation.env, ...env } };
      assertNoNul(launch);

      return launch;
    },

    show(context, redact, appendRest) {
      const text = fillForDisplay({ template, holes }, context, redact);

      return appendRest ? `${text} ${shellLine(context.rest.map(redact))}` : text;
    },
  };
}
