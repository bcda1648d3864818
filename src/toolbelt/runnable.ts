import type { Scalar } from "../files/document.ts";
import { valueText } from "../files/format_values.ts";
import { shellLine } from "../files/quote.ts";
import { UsageError } from "../options/errors.ts";
import { compileTemplate, type Scope } from "./scope.ts";
import { HOLE, type Hole, POSIX_SHELL, rereaderOf, scanShell } from "./shell_syntax.ts";
import { argumentsOf, evaluate, type Frame, type Slot, slotsOf, type Template } from "./template.ts";

/** A program with its arguments, ready to start. */
export interface Launch {
  readonly argv: readonly string[];
  /** The variables that carry values into a script. */
  readonly env: Readonly<Record<string, string>>;
}

/** A `run`: a script for a shell, or a list for none. */
export interface Runnable {
  /** As the file has it, so with no value in it. */
  readonly written: string;
  /** Whether `extra` arguments can be added at its end. */
  readonly endsOpen: boolean;
  launch(frame: Frame, extra?: boolean): Launch;
  /** What it amounts to, for a person. `hide` masks each value before it is quoted. */
  show(frame: Frame, hide: (text: string) => string, extra?: boolean): string;
}

function refuseRereading(slot: Slot, reader: string | undefined, scope: Scope): void {
  if (!reader || slot.isTame || slot.filter === "raw" || slot.filter === "quote") return;
  scope.problems.push({
    at: slot.at,
    message: `${slot.written} would be run as code by ${reader}`,
    hint: reader.includes("arithmetic") || reader === "let"
      ? "Give the option the type integer, or use [ ... ]."
      : `Pass it as an argument or through env, or write {{${slot.path} | quote}}.`,
  });
}

function checked(launch: Launch): Launch {
  if ([...launch.argv, ...Object.values(launch.env)].some((text) => text.includes("\0"))) {
    throw new UsageError("A value holds a NUL character, which no program can be given");
  }
  return launch;
}

function compileList(items: readonly Scalar[], scope: Scope): Runnable {
  const templates = items.map((item) => compileTemplate(item, scope));
  const words = items.map(({ text }) => text);
  templates.forEach((template, index) =>
    slotsOf(template).forEach((slot) => refuseRereading(slot, rereaderOf(words, index), scope))
  );
  const argv = (
    frame: Frame,
    extra?: boolean,
  ) => [...templates.flatMap((item) => argumentsOf(evaluate(item, frame))), ...extra ? frame.rest : []];
  return {
    written: words.join(" "),
    endsOpen: true,
    launch: (frame, extra) => checked({ argv: argv(frame, extra), env: {} }),
    show: (frame, hide, extra) => shellLine(argv(frame, extra).map(hide)),
  };
}

function checkHole(slot: Slot, hole: Hole, shell: string, scope: Scope): void {
  if (slot.filter === "raw" || hole.quoting === "comment") return;
  const problem = (message: string, hint: string) =>
    void scope.problems.push({ at: slot.at, message: `${slot.written} ${message}`, hint });
  if (hole.unquotable && !slot.isTame) {
    problem(
      `cannot be kept as one unchanged value inside ${hole.unquotable}`,
      `Set a variable from it first, as in v=${slot.written}, and use "$v" here.`,
    );
  } else if (slot.isList && hole.glued && hole.quoting === "bare" && slot.filter !== "optional") {
    problem(
      "is a list joined to other text",
      `Let it stand alone, put it in quotes, or write {{${slot.path} | join}}.`,
    );
  } else if (!POSIX_SHELL.test(shell) && !slot.isTame) {
    problem(`cannot be quoted for ${shell}`, "Pass it through env, or write run as a list.");
  } else refuseRereading(slot, hole.rereadBy, scope);
}

/** Fills a script. `refer` turns one value into the text that stands for it at its hole. */
function fill(
  template: Template,
  holes: readonly Hole[],
  frame: Frame,
  refer: (text: string, hole: Hole) => string,
): string {
  let index = 0;
  return template.map((part) => {
    if (typeof part === "string") return part;
    const hole = holes[index++];
    if (hole.quoting === "comment") return part.written;
    const value = part.value(frame);
    if (part.filter === "raw" || hole.unquotable) return valueText(value, " ");
    return (hole.quoting === "bare" ? argumentsOf(value) : [valueText(value, ", ")]).map((text) => refer(text, hole))
      .join(" ");
  }).join("");
}

function compileScript(node: Scalar, shell: readonly string[], scope: Scope): Runnable {
  const script = { ...node, text: node.text.replaceAll(HOLE, "").replace(/\n+$/, "") };
  const template = compileTemplate(script, scope);
  const isPosix = POSIX_SHELL.test(shell[0]);
  const scanned = scanShell(template.map((part) => typeof part === "string" ? part : HOLE).join(""));
  const slots = slotsOf(template);
  slots.forEach((slot, index) =>
    checkHole(slot, isPosix ? scanned.holes[index] : { quoting: "double" }, shell[0], scope)
  );
  const holes = isPosix ? scanned.holes : slots.map((): Hole => ({ quoting: "bare", unquotable: shell[0] }));
  if (isPosix && /\$\{?[@*]/.test(script.text)) scope.used.add("args");
  // Like make, a script of several lines stops at the first that fails.
  const strict = isPosix && shell.length === 1 && script.text.includes("\n") ? ["-e"] : [];
  return {
    written: script.text,
    endsOpen: isPosix && scanned.endsOpen,
    launch(frame, extra) {
      const env: Record<string, string> = {};
      let count = 0;
      const text = fill(template, holes, frame, (value, { quoting }) => {
        const name = `BELT_VALUE_${++count}`;
        env[name] = value;
        return quoting === "bare" ? `"$${name}"` : quoting === "single" ? `'"$${name}"'` : `\${${name}}`;
      });
      if (!isPosix) return checked({ argv: [...shell, ...shell.length === 1 ? ["-c"] : [], text, ...frame.rest], env });
      return checked({
        argv: [...shell, ...strict, "-c", extra ? `${text} "$@"` : text, shell[0], ...frame.rest],
        env,
      });
    },
    show(frame, hide, extra) {
      const text = fill(
        template,
        holes,
        frame,
        (value, { quoting }) =>
          quoting === "bare"
            ? shellLine([hide(value)])
            : quoting === "single"
            ? hide(value).replaceAll("'", "'\\''")
            : hide(value).replace(/["$`\\]/g, "\\$&"),
      );
      return hide(text) + (extra && frame.rest.length > 0 ? ` ${shellLine(frame.rest.map(hide))}` : "");
    },
  };
}

export function compileRunnable(
  run: Scalar | readonly Scalar[],
  scope: Scope,
  shell: readonly string[] = ["sh"],
): Runnable {
  return "kind" in run ? compileScript(run, shell, scope) : compileList(run, scope);
}
