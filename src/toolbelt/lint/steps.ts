// Keys of a step that load, but cannot take effect where they stand.
import type { Node } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { interpreterFor, interpreterOf, shebangOf, startsSame } from "../../shell/interpreter.ts";
import type { StepData } from "../schema/step_shape.ts";
import type { Scope } from "../template/scope.ts";
import { warnIfUnexpanded } from "./unexpanded.ts";

type Run = StepData["run"];

/** A key that does nothing under some circumstances. */
interface IdleKey {
  readonly key: keyof StepData;
  isIdle(step: StepData): unknown;
  readonly reason: string;
  readonly hint?: string;
}

const partsOf = (step: StepData): StepData[] => step.steps ?? step.parallel ?? [];

/** A step and all that are inside it. */
const flattened = (step: StepData): StepData[] => [step, ...partsOf(step).flatMap(flattened)];

const commandsOf = ({ run, unless, wait }: StepData): Run[] => [run, unless, wait?.command].filter(Boolean);

function startsProgram(step: StepData): boolean {
  return commandsOf(step).length > 0 || step.call !== undefined;
}

function usesFolder(step: StepData): boolean {
  return startsProgram(step) || Boolean(step.write ?? step.copy ?? step.wait?.file);
}

function textsIn(node: Node): string[] {
  if (node.kind === "scalar") return [node.text];
  if (node.kind === "list") return node.items.flatMap(textsIn);

  return [...node.entries.values()].flatMap(({ value }) => textsIn(value));
}

function usesVariables(step: StepData): boolean {
  // A variable of the file, or a template file, may hold an {{env.X}} too.
  const hasTemplateFile = Boolean(step.copy ?? step.write?.template);
  const texts = [...step.node.entries].filter(([key]) => key !== "env").flatMap(([, { value }]) => textsIn(value));

  return startsProgram(step) || hasTemplateFile || texts.some((text) => /\b(env|vars)\./.test(text));
}

function runsIn(shell: readonly string[], run: Run): boolean {
  if (!run || Array.isArray(run)) return false;

  const shebang = shebangOf(run.text);
  return !shebang || startsSame(shell, shebang) || !interpreterFor(shebang, shell).fromShebang;
}

function usesShell(step: StepData, shell: readonly string[]): boolean {
  if (step.call && interpreterOf(shell).isPosix) return true;

  return commandsOf(step).some((run) => runsIn(shell, run));
}

/** Whether a step's own work is waited for, and is of a kind that can fail or be slow. */
function worksInForeground(step: StepData): boolean {
  return Boolean(step.run ?? step.wait ?? step.call) && !step.background;
}

function canFail(step: StepData): boolean {
  const inner = flattened(step).slice(1);
  const failsInside = inner.some((one) => worksInForeground(one) || one.write || one.copy || one.confirm);

  return failsInside || Boolean(step.run ?? step.wait ?? step.call ?? step.write ?? step.copy);
}

function canBeSlow(step: StepData): boolean {
  return Boolean(step.run) || flattened(step).some((one) => worksInForeground(one) || one.unless);
}

const watchesInForeground = (step: StepData) => step.watch !== undefined && !step.background;
const isConditional = (step: StepData) => Boolean(step.when ?? step.unless);

const IDLE_KEYS: readonly IdleKey[] = [
  {
    key: "cwd",
    isIdle: (step) => !flattened(step).some(usesFolder),
    reason: "this step starts no program and names no file",
  },
  {
    key: "env",
    isIdle: (step) => !flattened(step).some(usesVariables),
    reason: "this step starts no program and has no {{env.NAME}}",
  },
  {
    key: "shell",
    isIdle: (step) => step.shell?.length && !flattened(step).some((one) => usesShell(one, step.shell!)),
    reason: "no script of this step runs in it",
    hint: "A list runs with no shell, a shebang names its own, and a call passes on only a POSIX shell.",
  },
  { key: "retry", isIdle: (step) => !canFail(step), reason: "this step waits for nothing that could fail" },
  { key: "timeout", isIdle: (step) => !canBeSlow(step), reason: "this step waits for nothing that could be stopped" },
  {
    key: "timeout",
    isIdle: (step) => step.wait?.timeout !== undefined && !step.unless,
    reason: "wait has a timeout of its own",
    hint: "Keep one of the two.",
  },
  {
    key: "each",
    isIdle: (step) => watchesInForeground(step) && !isConditional(step),
    reason: "watch goes on until Ctrl+C, so only the first item is reached",
    hint: "Add background: true.",
  },
];

function atKey(step: StepData, key: string): Problem["at"] {
  return step.node.entries.get(key)?.key ?? step.node;
}

function idleKeys(step: StepData): Problem[] {
  return IDLE_KEYS.filter(({ key, isIdle }) => step[key] !== undefined && isIdle(step))
    .map(({ key, reason, hint = "Remove it." }) => ({
      at: atKey(step, key),
      message: `${key} does nothing here, because ${reason}`,
      hint,
    }));
}

function lostCaptures(step: StepData): Problem[] {
  if (!step.capture || !step.each || isConditional(step)) return [];

  return [{
    at: atKey(step, "capture"),
    message: "capture keeps only the output for the last item of each",
    hint: "Put each on a group of steps, with the step that uses the capture inside it.",
  }];
}

function keyboardsInParallel(step: StepData): Problem[] {
  const inner = (step.parallel ?? []).flatMap(flattened);

  return inner.filter(({ interactive }) => interactive).map((one) => ({
    at: atKey(one, "interactive"),
    message: "interactive does nothing here, because steps inside parallel have no keyboard",
    hint: "Run it after the others, and give those background: true.",
  }));
}

function warnOfShellSyntax({ run, unless, wait, write, copy, with: values = [] }: StepData, scope: Scope): void {
  const paths = [
    ["wait", wait?.http ?? wait?.tcp ?? wait?.file],
    ["write", write?.path],
    ["write", write?.template],
    ["copy", copy?.from],
    ["copy", copy?.to],
  ] as const;
  for (const [key, node] of paths) warnIfUnexpanded(node, key, scope);

  for (const node of values.flatMap(({ value }) => value)) warnIfUnexpanded(node, "with", scope);

  // The arguments of a list may well be meant for a shell that the program starts.
  for (const command of [run, unless, wait?.command]) {
    if (Array.isArray(command)) warnIfUnexpanded(command[0], "a list", scope);
  }
}

export function warnAboutStep(step: StepData, scope: Scope): void {
  if (scope.lenient) return;

  scope.warnings.push(...idleKeys(step), ...lostCaptures(step), ...keyboardsInParallel(step));
  warnOfShellSyntax(step, scope);

  for (const text of step.watch ?? []) {
    warnIfUnexpanded({ ...atKey(step, "watch"), kind: "scalar", text }, "watch", scope);
  }
}

/** Takes steps that run one after the other. */
export function warnAboutOrder(steps: readonly StepData[], scope: Scope): void {
  const endless = steps.slice(0, -1).find((step) => watchesInForeground(step) && !isConditional(step));
  if (!endless) return;

  scope.warnings.push({
    at: atKey(endless, "watch"),
    message: "watch goes on until Ctrl+C, so the steps after this one never run",
    hint: "Add background: true.",
  });
}
