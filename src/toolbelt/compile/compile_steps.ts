import type { Scalar } from "../../files/formats/document.ts";
import { dirname, resolvePath } from "../../files/paths.ts";
import type { SourceLocation } from "../../files/source.ts";
import type { Level } from "../../options/settings.ts";
import { warnAboutOrder, warnAboutStep } from "../lint/steps.ts";
import { warnIfTilde, warnIfUnexpanded } from "../lint/unexpanded.ts";
import type { StepEnvironment } from "../run/step_setting.ts";
import type { Named } from "../schema/shape.ts";
import type { StepData } from "../schema/step_shape.ts";
import { compileCondition, type Test } from "../template/conditions.ts";
import { compileRunnable, type Runnable } from "../template/runnable.ts";
import { compileTemplate, type Scope, withName } from "../template/scope.ts";
import {
  argumentsOf,
  evaluate,
  flatten,
  scanTemplate,
  type Template,
  type TemplateContext,
} from "../template/template.ts";
import { checkKeys, exactlyOne } from "./step_errors.ts";

export type { StepEnvironment as Setting };

export const EMPTY_ENVIRONMENT: StepEnvironment = { cwd: [], env: [] };

/** A file or folder that the toolbelt names, relative to the file that names it. */
export interface Asset {
  readonly path: Template;
  /** Undefined for steps written in code, whose assets are in the folder where steps run. */
  readonly base?: string;
  readonly at: SourceLocation;
}

export interface CallAction {
  readonly kind: "call";
  readonly path: Scalar;
  readonly values: readonly Named<Template | { readonly items: readonly Template[] }>[];
}

export type FileAction =
  & { readonly path: Template; readonly overwrite?: boolean; readonly scope: Scope }
  & (
    | { readonly kind: "write"; readonly content?: Template; readonly from?: Asset; readonly mode?: number }
    | { readonly kind: "copy"; readonly from: Asset; readonly verbatim: readonly string[] }
  );

export interface WaitAction {
  readonly kind: "wait";
  readonly target: { readonly http: Template; readonly status?: number } | { readonly tcp: Template } | {
    readonly file: Template;
  } | { readonly command: Runnable };
  readonly timeout: number;
  readonly interval: number;
}

export type Action =
  | { readonly kind: "run"; readonly runnable: Runnable }
  | { readonly kind: "steps" | "parallel"; readonly steps: readonly CompiledStep[] }
  | { readonly kind: "print"; readonly text: Template; readonly level?: Level }
  | CallAction
  | FileAction
  | WaitAction;

export interface CompiledStep
  extends Pick<StepData, "timeout" | "retry" | "watch" | "interactive" | "capture" | "background"> {
  readonly at: SourceLocation;
  readonly environment: StepEnvironment;
  /** Absent in a step that only confirms. */
  readonly action?: Action;
  readonly title?: Template;
  readonly confirm?: Template;
  readonly when?: { readonly test: Test; readonly uses: readonly string[] };
  readonly unless?: Runnable;
  readonly each?: { readonly name: string; readonly items: readonly Template[]; readonly byLine: boolean };
  /** There are arguments after `--`, and they are added to it. */
  readonly takesRest?: boolean;
}

export function compileEnvironment(
  data: Pick<StepData, "cwd" | "env" | "shell">,
  outer: StepEnvironment,
  scope: Scope,
): StepEnvironment {
  const env = [...outer.env];
  for (const { name, at, value } of data.env ?? []) {
    if (/^$|[=\0]/.test(name)) scope.problems.push({ at, message: `"${name}" cannot name a variable` });
    warnIfUnexpanded(value, "env", scope);
    warnIfTilde(value, scope);

    // An entry sees the outer variables only, so that PATH can be made from PATH.
    env.push([name, compileTemplate(value, { ...scope, env: outer.env })]);
  }

  warnIfUnexpanded(data.cwd, "cwd", scope);
  const cwd = data.cwd ? [...outer.cwd, compileTemplate(data.cwd, { ...scope, env })] : outer.cwd;

  return { cwd, env, shell: data.shell?.length ? data.shell : outer.shell };
}

export function assetOf(node: Scalar, scope: Scope): Asset {
  return {
    path: compileTemplate(node, scope),
    base: node.source.path ? dirname(node.source.path) : undefined,
    at: node,
  };
}

/** Where an asset is, if no value decides that. */
export function fixedPath({ path, base = "." }: Asset): string | undefined {
  const parts = flatten(path);
  return parts.every((part) => typeof part === "string") ? resolvePath(base, parts.join("")) : undefined;
}

type WaitData = NonNullable<StepData["wait"]>;

function waitTarget(wait: WaitData, scope: Scope, setting: StepEnvironment): WaitAction["target"] | undefined {
  exactlyOne(wait, ["http", "tcp", "file", "command"], scope, "wait");
  if (wait.http) return { http: compileTemplate(wait.http, scope), status: wait.status };
  if (wait.status !== undefined) {
    scope.problems.push({ at: wait.node.entries.get("status")!.key, message: "status goes only with http" });
  }
  if (wait.tcp) return { tcp: compileTemplate(wait.tcp, scope) };
  if (wait.file) return { file: compileTemplate(wait.file, scope) };
  return wait.command && { command: compileRunnable(wait.command, scope, setting) };
}

function plainAction(data: StepData, scope: Scope, setting: StepEnvironment): Action | undefined {
  const template = (node: Scalar) => compileTemplate(node, scope);
  const { run, wait, call, write, copy, print } = data;
  if (run) return { kind: "run", runnable: compileRunnable(run, scope, setting) };
  if (wait) {
    const target = waitTarget(wait, scope, setting);
    const { timeout = data.timeout ?? 60_000, interval = 250 } = wait;
    return target && { kind: "wait", target, timeout, interval };
  }
  if (print) return { kind: "print", text: template(print), level: data.level };
  if (call) {
    const values = (data.with ?? []).map((one) => ({
      ...one,
      value: "kind" in one.value ? template(one.value) : { items: one.value.map(template) },
    }));
    return { kind: "call", path: call, values };
  }
  if (copy) {
    return {
      kind: "copy",
      scope,
      path: template(copy.to),
      from: assetOf(copy.from, scope),
      verbatim: copy.verbatim ?? [],
      overwrite: copy.overwrite,
    };
  }
  if (!write) return undefined;
  exactlyOne(write, ["content", "template"], scope, "write");
  return {
    kind: "write",
    scope,
    path: template(write.path),
    content: write.content && template(write.content),
    from: write.template && assetOf(write.template, scope),
    mode: write.mode === undefined ? undefined : parseInt(write.mode.replace("o", ""), 8),
    overwrite: write.overwrite,
  };
}

function compileWhen(data: NonNullable<StepData["when"]>, scope: Scope): CompiledStep["when"] {
  const used = new Set<string>();
  const test = compileCondition(data, { ...scope, used });
  for (const name of used) scope.used.add(name);
  return { test, uses: [...used] };
}

function compileEach({ each, as: name = "item" }: StepData, scope: Scope): CompiledStep["each"] {
  if (!each) return undefined;
  if (Array.isArray(each)) return { name, items: each.map((item) => compileTemplate(item, scope)), byLine: false };
  const text = each.text.includes("{{")
    ? each.text
    : `{{${each.text}${scope.names.has(each.text) ? " | optional" : ""}}}`;
  if (scanTemplate(text).every((part) => typeof part === "string")) {
    scope.problems.push({ at: each, message: `"${each.text}" is not a name`, hint: "Write a list as [a, b]." });
  }
  return { name, items: [compileTemplate({ ...each, text }, scope)], byLine: true };
}

/** The short form of a command has no node of its own for its one step. */
function placeOfStep({ node, run }: StepData): SourceLocation {
  const first = [run].flat()[0];
  return node.entries.size === 0 && first && first.offset > node.offset ? first : node;
}

function compileStep(
  data: StepData,
  outer: StepEnvironment,
  around: Scope,
): { step: CompiledStep; captures: string[] } {
  checkKeys(data, around);
  warnAboutStep(data, around);

  // The loop and the condition come first, so they do not see the step's own env.
  const outerScope = { ...around, env: outer.env };
  const each = compileEach(data, outerScope);
  const loopScope = each ? withName(outerScope, each.name) : outerScope;
  const when = data.when && compileWhen(data.when, loopScope);

  const testedScope = { ...loopScope, tested: [...around.tested ?? [], ...when?.uses ?? []] };
  const setting = { ...compileEnvironment(data, outer, testedScope), ofCommand: outer.ofCommand ?? outer };
  const scope = { ...testedScope, env: setting.env };

  const template = (node?: Scalar) => node && compileTemplate(node, scope);
  const inner = data.steps ?? data.parallel;
  const group = inner && compileSteps(inner, setting, scope, data.steps === undefined);
  const step: CompiledStep = {
    ...data,
    at: placeOfStep(data),
    environment: setting,
    action: group ? { kind: data.steps ? "steps" : "parallel", steps: group.steps } : plainAction(data, scope, setting),
    title: template(data.title),
    confirm: template(data.confirm),
    when,
    unless: data.unless && compileRunnable(data.unless, scope, setting),
    each,
  };
  return { step, captures: [...group?.captures ?? [], ...data.capture ? [data.capture] : []] };
}

/** Compiles steps in order. What one captures is known to those after it, unless they run beside it. */
export function compileSteps(
  list: readonly StepData[],
  setting: StepEnvironment,
  scope: Scope,
  parallel = false,
): { steps: CompiledStep[]; captures: string[] } {
  if (!parallel) warnAboutOrder(list, scope);

  const captures: string[] = [];
  const steps = list.map((data) => {
    const compiled = compileStep(data, setting, parallel ? scope : withCaptures(scope, captures));
    captures.push(...compiled.captures);
    return compiled.step;
  });
  return { steps, captures };
}

export function withCaptures(scope: Scope, captures: readonly string[]): Scope {
  return captures.reduce((inner, name) => withName(inner, name), scope);
}

/** The words that name the called command, from the top of the file. */
export function calledPath({ path }: CallAction): string[] {
  return path.text.split(/\s+/).filter(Boolean);
}

function passedValue(written: CallAction["values"][number]["value"], frame: TemplateContext): unknown {
  if ("items" in written) return written.items.flatMap((item) => argumentsOf(evaluate(item, frame)));

  return evaluate(written, frame);
}

export function callValues({ values }: CallAction, frame: TemplateContext): Record<string, unknown> {
  return Object.fromEntries(values.map(({ name, value }) => [name, passedValue(value, frame)]));
}

/** Each action of some steps, at any depth. */
export function actionsIn(steps: readonly CompiledStep[]): Action[] {
  return steps.flatMap(({ action }) => action && "steps" in action ? actionsIn(action.steps) : action ?? []);
}
