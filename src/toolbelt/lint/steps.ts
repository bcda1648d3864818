// Keys of a step that load, but cannot take effect where they stand. Each kind says which common keys it honours.
import type { Node } from "../../files/formats/document.ts";
import { readWatchSwitch } from "../compile/parts/tracking.ts";
import { honouredByProgram, keyLocation, lintProgram } from "../steps/checks.ts";
import type { CommonStepData as Step } from "../steps/common_keys.ts";
import { type HonouredKeys, HONOURS_NONE } from "../steps/kind.ts";
import { findKind, flattenStep, hasConcurrentItems, hasConcurrentSteps } from "../steps/mod.ts";
import type { Scope } from "../template/scope.ts";
import { warnIfUnexpanded } from "./unexpanded.ts";

/** A key that does nothing in some steps. */
interface IdleKeyRule {
  readonly key: keyof Step;
  hasEffect(step: Step): boolean;
  /** Completes "does nothing here, because". */
  readonly reason: string;
  readonly hint?: string;
}

const IDLE_KEY_RULES: readonly IdleKeyRule[] = [
  { key: "cwd", hasEffect: usesFolder, reason: "this step starts no program and names no file" },
  { key: "env", hasEffect: usesVariables, reason: "this step starts no program and has no {{env.NAME}}" },
  {
    key: "shell",
    hasEffect: usesShell,
    reason: "no script of this step runs in it",
    hint: "A list runs with no shell, a shebang names its own, and a call passes on only a POSIX shell.",
  },
  { key: "retry", hasEffect: canFail, reason: "this step waits for nothing that could fail" },
  { key: "timeout", hasEffect: canBeSlow, reason: "this step waits for nothing that could be stopped" },
  {
    key: "each",
    hasEffect: (step) => !isEndless(step) || hasConcurrentItems(step),
    reason: "watch goes on until Ctrl+C, so only the first item is reached",
    hint: "Add background: true.",
  },
  { key: "echo", hasEffect: hasRunStep, reason: "there is no run step to print", hint: "Put it beside run." },
  {
    key: "keepGoing",
    hasEffect: hasSeveralParts,
    reason: "this step has no other steps or items to go on with",
    hint: "Put it beside steps, parallel or each.",
  },
  {
    key: "concurrency",
    hasEffect: (step) => isConcurrent(step) && !step.background,
    reason: "this step has no steps or items that wait for their turn",
    hint: "Put it beside parallel, or beside an each that is not in the background.",
  },
  {
    key: "log",
    hasEffect: isConcurrent,
    reason: "nothing in this step runs at the same time",
    hint: "Put it beside parallel, or beside each and concurrency.",
  },
];

/** A variable of the file may hold an `{{env.NAME}}` too. */
const MAY_READ_VARIABLE = /\b(env|vars)\./;

export function lintStep(step: Step, scope: Scope): void {
  if (scope.lenient) return;

  lintIdleKeys(step, scope);
  lintCaptureInLoop(step, scope);
  lintConcurrentKeyboard(step, scope);
  findKind(step)?.lint?.(step, scope);
  lintProgram(step.unless, scope);

  if (readWatchSwitch(step) !== undefined) {
    scope.warnings.push({
      at: keyLocation(step.node, "watch"),
      message: `on a step, watch takes globs, so this watches a file named "${step.watch![0]}"`,
      hint: "Give it globs, or put watch: true on the command.",
    });
  }

  for (const text of step.watch ?? []) {
    warnIfUnexpanded({ ...keyLocation(step.node, "watch"), kind: "scalar", text }, "watch", scope);
  }
}

/** Checks steps that run one after the other. */
export function lintSequence(steps: readonly Step[], scope: Scope): void {
  const endless = steps.slice(0, -1).find(isEndless);
  if (!endless) return;

  scope.warnings.push({
    at: keyLocation(endless.node, "watch"),
    message: "watch goes on until Ctrl+C, so the steps after this one never run",
    hint: "Add background: true.",
  });
}

function lintIdleKeys(step: Step, scope: Scope): void {
  for (const { key, hasEffect, reason, hint = "Remove it." } of IDLE_KEY_RULES) {
    if (step[key] === undefined || hasEffect(step)) continue;

    const message = `${key} does nothing here, because ${reason}`;
    scope.warnings.push({ at: keyLocation(step.node, key), message, hint });
  }
}

function lintCaptureInLoop(step: Step, scope: Scope): void {
  if (!step.capture || !step.each || isConditional(step)) return;

  scope.warnings.push({
    at: keyLocation(step.node, "capture"),
    message: "capture keeps only the output for the last item of each",
    hint: "Put each on a group of steps, with the step that uses the capture inside it.",
  });
}

function lintConcurrentKeyboard(step: Step, scope: Scope): void {
  if (!isConcurrent(step)) return;

  const subject = hasConcurrentItems(step) ? "items that run at once" : `steps inside ${findKind(step)?.name}`;
  for (const inner of flattenStep(step)) {
    if (!inner.interactive) continue;

    scope.warnings.push({
      at: keyLocation(inner.node, "interactive"),
      message: `interactive does nothing here, because ${subject} have no keyboard`,
      hint: "Run it after the others, and give those background: true.",
    });
  }
}

function innerSteps(step: Step): Step[] {
  return flattenStep(step).slice(1);
}

function isConcurrent(step: Step): boolean {
  return hasConcurrentSteps(step) || hasConcurrentItems(step);
}

function hasSeveralParts(step: Step): boolean {
  // A loop does not wait for items in the background, so it never learns of their failures.
  if (step.each) return !step.background;

  return findKind(step)?.group !== undefined;
}

function hasRunStep(step: Step): boolean {
  return flattenStep(step).some((inner) => "run" in inner);
}

function isConditional(step: Step): boolean {
  return step.when !== undefined || step.unless !== undefined;
}

/** Whether a step is sure to go on until Ctrl+C. */
function isEndless(step: Step): boolean {
  return step.watch !== undefined && !step.background && !isConditional(step);
}

function honouredByKind(step: Step): HonouredKeys {
  return findKind(step)?.honours(step) ?? HONOURS_NONE;
}

/** What is honoured by each piece of work that inherits a step's environment: its own, its `unless`, and all inside. */
function honouredWithin(step: Step): HonouredKeys[] {
  const steps = flattenStep(step);
  const probes = steps.flatMap(({ unless }) => unless ? [honouredByProgram(unless)] : []);

  return [...steps.map(honouredByKind), ...probes];
}

function usesFolder(step: Step): boolean {
  return honouredWithin(step).some(({ cwd }) => cwd);
}

function usesVariables(step: Step): boolean {
  return honouredWithin(step).some(({ env }) => env) || flattenStep(step).some(mentionsVariable);
}

function mentionsVariable({ node }: Step): boolean {
  const entries = [...node.entries].filter(([key]) => key !== "env");
  const texts = entries.flatMap(([, { value }]) => collectTexts(value));

  return texts.some((text) => MAY_READ_VARIABLE.test(text));
}

function collectTexts(node: Node): string[] {
  if (node.kind === "scalar") return [node.text];
  if (node.kind === "list") return node.items.flatMap(collectTexts);

  return [...node.entries.values()].flatMap(({ value }) => collectTexts(value));
}

function usesShell(step: Step): boolean {
  const { shell = [] } = step;
  // An empty list sets no shell, so there is nothing to warn of.
  if (shell.length === 0) return true;

  return honouredWithin(step).some(({ shell: runsIn }) => runsIn && runsIn(shell));
}

/** Whether a group's `retry` or `timeout` reaches the work of a step inside it. No group waits for the background. */
function isReachedBy(key: "retry" | "timeout", inner: Step): boolean {
  return honouredByKind(inner)[key] && !inner.background;
}

function canFail(step: Step): boolean {
  if (honouredByKind(step).retry) return true;

  return innerSteps(step).some((inner) => isReachedBy("retry", inner) || inner.confirm);
}

function canBeSlow(step: Step): boolean {
  if (honouredByKind(step).timeout || step.unless) return true;

  return innerSteps(step).some((inner) => isReachedBy("timeout", inner) || inner.unless);
}
