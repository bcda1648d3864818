import { shellLine } from "../../core/shell_quote.ts";
import { valueText } from "../../files/formats/format_values.ts";
import { displayPath } from "../../files/paths.ts";
import { formatDuration } from "../../options/scalars.ts";
import { callValues, type CompiledStep } from "../compile/compile_steps.ts";
import { describeWait } from "../steps/wait.ts";
import { render, type TemplateContext } from "../template/template.ts";
import { callSettingsOf, folderOf, variablesOf } from "./step_setting.ts";

function describeAction(
  { action, takesRest }: CompiledStep,
  frame: TemplateContext,
  hide: (text: string) => string,
): string | undefined {
  switch (action?.kind) {
    case "run":
      return `$ ${action.runnable.show(frame, hide, takesRest).replaceAll("\n", "\n  ")}`;
    case "wait":
      return `wait up to ${formatDuration(action.timeout)} for ${describeWait(action, frame, hide)}`;
    case "write":
      return `write ${render(action.path, frame)}`;
    case "copy":
      return `copy ${render(action.from.path, frame)} to ${render(action.path, frame)}`;
    case "print":
      return `print ${render(action.text, frame)}`;
    case "parallel":
      return `at the same time, the next ${action.steps.length} steps:`;
    case "call":
      return [
        `call ${action.path.text}`,
        ...Object.entries(callValues(action, frame)).map(([name, value]) => `${name}=${valueText(value, ",")}`),
      ].join(" ");
  }
}

/** The folder and the variables of a step, where they are not the usual ones and matter to its action. */
function surroundingsOf(
  { action, environment: setting }: CompiledStep,
  frame: TemplateContext,
): { cwd?: string; env?: Record<string, string> } {
  if (action?.kind === "call") return callSettingsOf(setting, frame);

  const target = action?.kind === "wait" ? action.target : {};
  const startsProgram = action?.kind === "run" || "command" in target;
  const namesFile = action?.kind === "write" || action?.kind === "copy" || "file" in target;
  const leavesFolder = setting.cwd.length > 0 || frame.callSettings?.cwd !== undefined;

  return {
    cwd: leavesFolder && (startsProgram || namesFile) ? folderOf(setting, frame) : undefined,
    env: startsProgram ? variablesOf(setting, frame) : undefined,
  };
}

/** What a step would do, for `--dry-run` and `--verbose`. With `undecided`, its condition cannot be known yet. */
export function describeStep(
  step: CompiledStep,
  frame: TemplateContext,
  hide: (text: string) => string,
  undecided = false,
): string {
  const { title, confirm, unless, action } = step;
  const { cwd, env = {} } = surroundingsOf(step, frame);
  const assignments = Object.entries(env).map(([name, value]) => `${name}=${shellLine([hide(value)])}`);

  const remarks = [
    undecided && `depending on ${step.when?.uses.join(", ")}`,
    cwd && `in ${displayPath(frame.host, cwd)}`,
    assignments.length > 0 && `with ${assignments.join(" ")}`,
    unless && `unless \`${unless.show(frame, hide)}\` succeeds`,
    step.timeout !== undefined && action?.kind !== "wait" && `for at most ${formatDuration(step.timeout)}`,
    step.retry && `up to ${step.retry.times + 1} tries`,
    step.capture && `captured as ${step.capture}`,
    step.background && "in the background",
    step.watch && `again when ${step.watch.join(", ")} changes`,
  ].filter(Boolean);
  const lines = [
    title && `# ${render(title, frame)}`,
    confirm && `ask: ${render(confirm, frame)}`,
    describeAction(step, frame, hide),
  ].filter(Boolean);
  if (remarks.length === 0) return hide(lines.join("\n"));
  const isGroup = action?.kind === "steps" && lines.length === 0;
  const subject = isGroup ? [`the next ${action.steps.length} steps:`] : lines;
  return hide([...subject, `  (${remarks.join("; ")})`].join("\n"));
}
