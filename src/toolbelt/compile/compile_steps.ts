// Compiles steps: the common keys here, and each step's own work through its kind.
import type { Scalar } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import { lintSequence, lintStep } from "../lint/steps.ts";
import { warnIfTilde, warnIfUnexpanded } from "../lint/unexpanded.ts";
import type { StepEnvironment } from "../run/environment.ts";
import type { StepData } from "../schema/step_shape.ts";
import { allSteps, type CompiledStep, type StepCondition, type StepGroup, type StepLoop } from "../steps/action.ts";
import { findKind } from "../steps/mod.ts";
import { compileTemplate } from "../template/compile.ts";
import type { Condition } from "../template/condition_shape.ts";
import { compileCondition } from "../template/conditions.ts";
import { guardEmptyFolder } from "../template/empty_paths.ts";
import { compileRunnable } from "../template/runnable/compile.ts";
import { scanTemplate } from "../template/scan.ts";
import { extendScope, type Scope } from "../template/scope.ts";
import { compileGroupSchedule, compileLoopSchedule } from "./compile_schedule.ts";
import { checkStepKeys } from "./step_errors.ts";

/** A variable's name cannot be empty, or hold `=` or NUL. */
const INVALID_VARIABLE_NAME = /^$|[=\0]/;

export const EMPTY_ENVIRONMENT: StepEnvironment = { cwd: [], env: [] };

export interface CompiledSteps {
  readonly steps: CompiledStep[];
  /** The names that they capture, at any depth. */
  readonly captures: string[];
}

/** Compiles steps that run in order. What one captures is known to those after it. */
export function compileSteps(list: readonly StepData[], environment: StepEnvironment, scope: Scope): CompiledSteps {
  lintSequence(list, scope);

  const steps: CompiledStep[] = [];
  const captures: string[] = [];
  for (const data of list) {
    const step = compileStep(data, environment, withCaptures(scope, captures));
    steps.push(step);
    captures.push(...allSteps([step]).flatMap(({ capture }) => capture ?? []));
  }

  return { steps, captures };
}

/** A scope in which templates may use these captures too. */
export function withCaptures(scope: Scope, captures: readonly string[]): Scope {
  return captures.reduce((inner, name) => extendScope(inner, name), scope);
}

/** Adds the `cwd`, `env`, `shell` and `echo` of a command or a step to those that it inherits. */
export function compileEnvironment(
  data: Pick<StepData, "cwd" | "env" | "shell" | "echo">,
  outer: StepEnvironment,
  scope: Scope,
): StepEnvironment {
  const env = [...outer.env];
  for (const { name, at, value } of data.env ?? []) {
    if (INVALID_VARIABLE_NAME.test(name)) scope.problems.push({ at, message: `"${name}" cannot name a variable` });
    warnIfUnexpanded(value, "env", scope);
    warnIfTilde(value, scope);

    // An entry sees the outer variables only, so that PATH can be made from PATH.
    env.push([name, compileTemplate(value, { ...scope, env: outer.env })]);
  }

  warnIfUnexpanded(data.cwd, "cwd", scope);
  const cwd = data.cwd
    ? [...outer.cwd, guardEmptyFolder(compileTemplate(data.cwd, { ...scope, env }), scope)]
    : outer.cwd;
  const shell = data.shell?.length ? data.shell : outer.shell;

  return { cwd, env, shell, echo: data.echo ?? outer.echo };
}

function compileStep(data: StepData, outer: StepEnvironment, parentScope: Scope): CompiledStep {
  checkStepKeys(data, parentScope);
  lintStep(data, parentScope);

  // The loop and the condition come first, so they do not see the step's own env.
  const outerScope = { ...parentScope, env: outer.env };
  const each = compileLoop(data, outerScope);
  const loopScope = each ? extendScope(outerScope, each.name) : outerScope;
  const when = data.when && compileWhen(data.when, loopScope);

  const tested = [...parentScope.tested ?? [], ...when?.uses ?? []];
  const testedScope = { ...loopScope, tested };
  const environment = { ...compileEnvironment(data, outer, testedScope), ofCommand: outer.ofCommand ?? outer };
  const scope = { ...testedScope, env: environment.env };

  const kind = findKind(data);
  const group = kind?.group && compileGroup(kind.group(data), environment, scope);
  const schedule = group && compileGroupSchedule(data, group, scope);
  const action = kind?.compile(data, { scope, environment, children: group?.steps ?? [], schedule });

  return {
    at: stepLocation(data),
    environment,
    action,
    group,
    schedule,
    each,
    when,
    title: data.title && compileTemplate(data.title, scope),
    confirm: data.confirm && compileTemplate(data.confirm, scope),
    unless: data.unless && compileRunnable(data.unless, scope, environment),
    timeout: data.timeout,
    retry: data.retry,
    watch: data.watch,
    interactive: data.interactive,
    capture: data.capture,
    background: data.background,
  };
}

function compileGroup(group: StepGroup<StepData>, environment: StepEnvironment, scope: Scope): StepGroup<CompiledStep> {
  if (!group.isConcurrent) return { ...group, steps: compileSteps(group.steps, environment, scope).steps };

  // Steps that run side by side do not see each other's captures.
  return { ...group, steps: group.steps.map((data) => compileStep(data, environment, scope)) };
}

/** Compiles the `when` of a step or a command. */
export function compileWhen(condition: Condition, scope: Scope): StepCondition {
  const used = new Set<string>();
  const test = compileCondition(condition, { ...scope, used });
  for (const name of used) scope.used.add(name);

  return { test, uses: [...used] };
}

function compileLoop(data: StepData, scope: Scope): StepLoop | undefined {
  const { each, as: name = "item" } = data;
  if (!each) return undefined;

  const schedule = compileLoopSchedule(data, scope);
  if (Array.isArray(each)) {
    return { name, items: each.map((item) => compileTemplate(item, scope)), splitsLines: false, schedule };
  }

  const text = toPlaceholder(each, scope);
  const hasPlaceholder = scanTemplate(text).some((part) => typeof part !== "string");
  if (!hasPlaceholder) {
    scope.problems.push({ at: each, message: `"${each.text}" is not a name`, hint: "Write a list as [a, b]." });
  }

  return { name, items: [compileTemplate({ ...each, text }, scope)], splitsLines: true, schedule };
}

/** `each: files` is short for `each: "{{files}}"`. An option or capture with no value gives no items. */
function toPlaceholder({ text }: Scalar, scope: Scope): string {
  if (text.includes("{{")) return text;

  return scope.names.has(text) ? `{{${text} | optional}}` : `{{${text}}}`;
}

/** The short form of a command has no node of its own for its one step, so the text of its `run` stands for it. */
function stepLocation({ node, run }: StepData): SourceLocation {
  const firstWord = Array.isArray(run) ? run[0] : run;
  const isShortForm = node.entries.size === 0;
  if (isShortForm && firstWord && firstWord.offset > node.offset) return firstWord;

  return node;
}
