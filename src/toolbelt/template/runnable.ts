import { UsageError } from "../../core/errors.ts";
import { shellLine } from "../../core/shell_quote.ts";
import type { Scalar } from "../../files/formats/document.ts";
import { valueText } from "../../files/formats/format_values.ts";
import { type Problem, problemError } from "../../files/source.ts";
import { POSIX_SHELL, rereaderOf } from "../../shell/evaluators.ts";
import {
  type Interpreter,
  interpreterFor,
  interpreterOf,
  programName,
  shebangOf,
  startsSame,
  stopsAtFailure,
} from "../../shell/interpreter.ts";
import { HOLE, type Hole, markReread, scanShell } from "../../shell/syntax.ts";
import { isReplaced, type StepEnvironment } from "../run/step_setting.ts";
import { compileTemplate, type Scope } from "./scope.ts";
import {
  argumentsOf,
  evaluate,
  flatten,
  type Slot,
  slotsOf,
  type Template,
  type TemplateContext,
  textOf,
} from "./template.ts";

/** A program with its arguments, ready to start. */
export interface Launch {
  readonly argv: readonly string[];
  /** The variables that carry values into a script. */
  readonly env: Readonly<Record<string, string>>;
  /** A script that the program reads from a file. The file's path goes after `argv`, and then `args`. */
  readonly script?: { readonly text: string; readonly args: readonly string[] };
}

/** A `run`: a script for a shell, or a list for none. */
export interface Runnable {
  /** As the file has it, so with no value in it. */
  readonly written: string;
  /** Whether `extra` arguments can be added at its end. */
  readonly endsOpen: boolean;
  launch(frame: TemplateContext, extra?: boolean): Launch;
  /** What it amounts to, for a person. `hide` masks each value before it is quoted. */
  show(frame: TemplateContext, hide: (text: string) => string, extra?: boolean): string;
}

function refuse(slot: Slot, message: string, hint: string, scope: Scope): void {
  const own = hint.replaceAll("{{name", () => `{{${slot.path}`);
  scope.problems.push({ at: slot.at, message: `${slot.written} ${message}`, hint: own });
}

function refuseRereading(slot: Slot, { rereadBy }: Hole, scope: Scope): void {
  if (!rereadBy || slot.isShellSafe || slot.filter === "raw" || (slot.filter === "quote" && !rereadBy.hint)) return;
  const hint = rereadBy.hint ?? "Pass it as an argument or through env, or write {{name | quote}}.";
  refuse(slot, `would be run as code by ${rereadBy.name}`, hint, scope);
}

function namesShell({ path, parts = [] }: Slot): boolean {
  const last = flatten(parts).at(-1);
  return path === "env.SHELL" ||
    (typeof last === "string" ? POSIX_SHELL.test(last) : last !== undefined && namesShell(last));
}

/** The text to scan. A value that is known to name a shell is made to look like one. */
function withHoles(template: Template): string {
  return template.map((part) => typeof part === "string" ? part : namesShell(part) ? `${HOLE}/sh` : HOLE).join("");
}

function checked(launch: Launch): Launch {
  if ([...launch.argv, ...Object.values(launch.env)].some((text) => text.includes("\0"))) {
    throw new UsageError("A value holds a NUL character, which no program can be given");
  }
  return launch;
}

function compileList(items: readonly Scalar[], scope: Scope): Runnable {
  const templates = items.map((item) => compileTemplate(item, scope));
  const words = templates.map(withHoles);
  // With no shell, the names of a shell's own commands mean nothing.
  const rereader = (index: number) => rereaderOf(["env", ...words], index + 1);
  for (const [index, slots] of templates.map(slotsOf).entries()) {
    const holes = slots.map((): Hole => ({ quoting: "bare" }));
    if (holes.length > 0) markReread({ text: words[index], holes }, rereader(index));
    slots.forEach((slot, at) => refuseRereading(slot, holes[at], scope));
  }
  if (/^[^/\\\0]*\s[^/\\\0]*$/.test(words[0] ?? "")) {
    scope.problems.push({
      at: items[0],
      message: `"${words[0]}" is not a program's name`,
      hint:
        "A list here is one program and its arguments. Put several commands under steps, and quote a line that starts with [.",
    });
  }
  const argv = (frame: TemplateContext, extra?: boolean) => {
    const own = templates.flatMap((item) => argumentsOf(evaluate(item, frame)));
    return extra ? [...own, ...frame.rest] : own;
  };
  return {
    written: items.map(({ text }) => text).join(" "),
    endsOpen: true,
    launch: (frame, extra) => checked({ argv: argv(frame, extra), env: {} }),
    show: (frame, hide, extra) => shellLine(argv(frame, extra).map(hide)),
  };
}

function checkHole(slot: Slot, hole: Hole, scope: Scope): void {
  if (slot.filter === "raw" || hole.quoting === "comment") return;
  if (hole.unquotable) {
    const { name, hint } = hole.unquotable;
    if (!slot.isShellSafe) refuse(slot, `cannot be kept as one unchanged value inside ${name}`, hint, scope);
  } else if (slot.isList && hole.glued && hole.quoting === "bare") {
    const hint = "Let it stand alone as an argument, put it in quotes, or write {{name | join}}.";
    refuse(slot, "is a list, in a place for one word", hint, scope);
  } else refuseRereading(slot, hole, scope);
}

/** YAML drops the rest of a plain line from " #", even between what a shell would take for quotes. */
function checkCutByComment({ source, offset, text }: Scalar, scope: Scope): void {
  if (!source.text.startsWith(text, offset) || !/^[ \t]+#/.test(source.text.slice(offset + text.length))) return;
  scope.problems.push({
    at: { source, offset: source.text.indexOf("#", offset + text.length) },
    message: "YAML takes the rest of this line for a comment, which leaves a quote open",
    hint: "Put quotes round the whole line, or use run: | with the line under it.",
  });
}

/** What stands for a variable in each kind of quoting. */
function reference(name: string, { quoting }: Hole): string {
  if (quoting === "single") return `'"$${name}"'`;
  return quoting === "bare" ? `"$${name}"` : `\${${name}}`;
}

/** A value as a person would have typed it in each kind of quoting. */
function typed(value: string, { quoting }: Hole): string {
  if (quoting === "single") return value.replaceAll("'", "'\\''");
  return quoting === "bare" ? shellLine([value]) : value.replace(/["$`\\]/g, "\\$&");
}

/** Fills a script. `refer` turns one value into the text that stands for it at its hole. */
function fill(
  template: Template,
  holes: readonly Hole[],
  frame: TemplateContext,
  refer: (text: string, hole: Hole) => string,
): string {
  let index = 0;
  return template.map((part) => {
    if (typeof part === "string") return part;
    const hole = holes[index++];
    if (hole.quoting === "comment") return part.written;
    if (part.filter === "raw" || hole.unquotable) return valueText(part.value(frame), " ");

    const words = hole.quoting === "bare" ? argumentsOf(part.value(frame)) : [textOf(part, frame)];
    return words.map((text) => refer(text, hole)).join(" ");
  }).join("");
}

/** A shell function, in which `$@` is the function's own arguments. */
const FUNCTION = /\b\w+ ?\(\) ?\{[^]{0,4000}?[;\n)]\s*\}/g;

/** The shell that a caller has set, for a POSIX script that names none of its own. */
function callersShell(own: StepEnvironment["shell"], frame: TemplateContext): Interpreter | undefined {
  const shell = frame.callSettings?.shell;
  if (!shell?.length || (own && !isReplaced(own, frame))) return undefined;

  const interpreter = interpreterOf(shell);
  if (interpreter.isPosix) return interpreter;

  throw new UsageError(`The scripts of a called command cannot run in ${interpreter.name}`, {
    hint: "Pass a POSIX shell to call, or set shell on the command itself.",
  });
}

/** How an interpreter is given a script. */
function invocation(interpreter: Interpreter, text: string, frame: TemplateContext): Omit<Launch, "env"> {
  const { name, isPosix, fromShebang } = interpreter;
  const [program, ...flags] = interpreter.argv;
  // Windows has no /bin, but may have the program on its path.
  const argv = [fromShebang && frame.host.os === "windows" ? programName(program) : program, ...flags];

  if (isPosix) {
    const strict = stopsAtFailure(interpreter, text) ? ["-e"] : [];
    return { argv: [...argv, ...strict, "-c", text, name, ...frame.rest] };
  }
  if (fromShebang) return { argv, script: { text: `${text}\n`, args: frame.rest } };

  return { argv: [...argv, ...flags.length === 0 ? ["-c"] : [], text, ...frame.rest] };
}

function warnAboutShebang(script: Scalar, shell: StepEnvironment["shell"], scope: Scope): void {
  const shebang = shebangOf(script.text);
  if (!shebang) return;

  if (shebang.argv.some((word) => word.includes("{{"))) {
    scope.warnings.push({ at: script, message: "a shebang takes no placeholder", hint: "Write the program's name." });
  } else if (shell && !interpreterFor(shebang, shell).fromShebang && !startsSame(shell, shebang)) {
    scope.warnings.push({
      at: script,
      message: `the shebang does nothing, because the script is given to ${shell.join(" ")}`,
      hint: "Remove it, or give this step shell: sh.",
    });
  }
}

function compileScript(node: Scalar, shell: StepEnvironment["shell"], scope: Scope): Runnable {
  const script = { ...node, text: node.text.replaceAll(HOLE, "").replace(/\n+$/, "") };
  const template = compileTemplate(script, scope);
  const slots = slotsOf(template);
  const shebang = shebangOf(script.text);
  const interpreter = interpreterFor(shebang, shell);
  warnAboutShebang(script, shell, scope);

  const scanned = interpreter.isPosix ? scanShell(withHoles(template)) : undefined;
  const foreign = { name: `a script for ${interpreter.name}`, hint: "Pass it through env, or write run as a list." };
  const holes = scanned?.holes ?? slots.map((): Hole => ({ quoting: "bare", unquotable: foreign }));

  // Under a shebang a misplaced value fails only its own step, so that the file's other commands still load.
  const refusals: Problem[] = [];
  const holeScope = interpreter.fromShebang && !scanned ? { ...scope, problems: refusals } : scope;
  slots.forEach((slot, index) => checkHole(slot, holes[index], holeScope));
  scope.warnings.push(...refusals);

  if (/^(run|title|description):[^ \t\n]/.test(script.text)) {
    scope.problems.push({
      at: node,
      message: "this is read as a shell line",
      hint: "Put a plain space after the colon.",
    });
  }
  if (scanned?.unclosed) checkCutByComment(node, scope);
  if (scanned && /\$\{?[@*]/.test(script.text.replace(FUNCTION, ""))) scope.used.add("args");

  return {
    written: script.text,
    endsOpen: scanned?.endsOpen ?? false,
    launch(frame, extra) {
      if (refusals.length > 0) throw problemError(refusals);

      const env: Record<string, string> = {};
      let count = 0;
      const text = fill(template, holes, frame, (value, hole) => {
        const name = `BELT_VALUE_${++count}`;
        env[name] = value;
        return reference(name, hole);
      });

      const replacement = scanned && !shebang ? callersShell(shell, frame) : undefined;
      return checked({ ...invocation(replacement ?? interpreter, extra ? `${text} "$@"` : text, frame), env });
    },
    show(frame, hide, extra) {
      const text = hide(fill(template, holes, frame, (value, hole) => typed(hide(value), hole)));
      return extra ? `${text} ${shellLine(frame.rest.map(hide))}` : text;
    },
  };
}

export function compileRunnable(
  run: Scalar | readonly Scalar[],
  outer: Scope,
  { env, shell }: StepEnvironment,
): Runnable {
  const scope = { ...outer, env };

  return "kind" in run ? compileScript(run, shell, scope) : compileList(run, scope);
}
