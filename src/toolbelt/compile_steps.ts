import { isNull, type Scalar } from "../files/document.ts";
import { dirname, resolvePath } from "../files/paths.ts";
import type { Place } from "../files/source.ts";
import type { Level } from "../options/settings.ts";
import { compileCondition, type Test } from "./conditions.ts";
import { compileRunnable, type Runnable } from "./runnable.ts";
import { compileTemplate, type Scope, withName } from "./scope.ts";
import type { Named } from "./shape.ts";
import type { StepData } from "./step_shape.ts";
import { argumentsOf, evaluate, flatten, type Frame, scanTemplate, type Template } from "./template.ts";

/** The folder, variables and shell that steps inherit. */
export interface Setting {
  /** Each is relative to the one before. */
  readonly cwd: readonly Template[];
  readonly env: readonly (readonly [string, Template])[];
  readonly shell?: readonly string[];
}

export const NO_SETTING: Setting = { cwd: [], env: [] };

/** A file or folder that the toolbelt names, relative to the file that names it. */
export interface Asset {
  readonly path: Template;
  /** Undefined for steps written in code, whose assets are in the folder where steps run. */
  readonly base?: string;
  readonly at: Place;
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
  | { readonly kind: "steps" | "parallel"; readonly steps: readonly Step[] }
  | { readonly kind: "print"; readonly text: Template; readonly level?: Level }
  | CallAction
  | FileAction
  | WaitAction;

export interface Step extends Pick<StepData, "timeout" | "retry" | "watch" | "interactive" | "capture" | "background"> {
  readonly at: Place;
  readonly setting: Setting;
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

const ACTIONS = ["run", "wait", "parallel", "steps", "call", "write", "copy", "print"] as const;
const ACTIONS_WITH_PARTS = ["wait", "parallel", "steps", "write", "copy"];
const NEEDS = {
  capture: "run",
  background: "run",
  watch: "run",
  interactive: "run",
  with: "call",
  level: "print",
  as: "each",
} as const;

export function settingOf(data: Pick<StepData, "cwd" | "env" | "shell">, outer: Setting, scope: Scope): Setting {
  for (const { name, at } of data.env ?? []) {
    if (/^$|[=\0]/.test(name)) scope.problems.push({ at, message: `"${name}" cannot name a variable` });
  }
  return {
    cwd: data.cwd ? [...outer.cwd, compileTemplate(data.cwd, scope)] : outer.cwd,
    env: data.env
      ? [...outer.env, ...data.env.map(({ name, value }) => [name, compileTemplate(value, scope)] as const)]
      : outer.env,
    // A shebang's env only looks on the path, which happens anyway.
    shell: data.shell?.length
      ? data.shell.slice(/^(\S*\/)?env \w+( |$)/.test(data.shell.join(" ")) ? 1 : 0)
      : outer.shell,
  };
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

function exactlyOne(
  data: { readonly node: StepData["node"] },
  keys: readonly string[],
  scope: Scope,
  what: string,
): void {
  const present = keys.filter((key) => data.node.entries.has(key));
  if (present.length === 0) scope.problems.push({ at: data.node, message: `${what} needs one of ${keys.join(", ")}` });
  if (present.length < 2) return;
  scope.problems.push({
    at: data.node.entries.get(present[1])!.key,
    message: `${what} cannot have both ${present[0]} and ${present[1]}`,
    hint: "Start a new step with a dash.",
  });
}

type WaitData = NonNullable<StepData["wait"]>;

function waitTarget(wait: WaitData, scope: Scope, { shell }: Setting): WaitAction["target"] | undefined {
  exactlyOne(wait, ["http", "tcp", "file", "command"], scope, "wait");
  if (wait.http) return { http: compileTemplate(wait.http, scope), status: wait.status };
  if (wait.status !== undefined) {
    scope.problems.push({ at: wait.node.entries.get("status")!.key, message: "status goes only with http" });
  }
  if (wait.tcp) return { tcp: compileTemplate(wait.tcp, scope) };
  if (wait.file) return { file: compileTemplate(wait.file, scope) };
  return wait.command && { command: compileRunnable(wait.command, scope, shell) };
}

function plainAction(data: StepData, scope: Scope, setting: Setting): Action | undefined {
  const template = (node: Scalar) => compileTemplate(node, scope);
  const { run, wait, call, write, copy, print } = data;
  if (run) return { kind: "run", runnable: compileRunnable(run, scope, setting.shell) };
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

function checkKeys(data: StepData, scope: Scope): void {
  const { entries } = data.node;
  const problem = (key: string, message: string, hint?: string) =>
    scope.problems.push({ at: entries.get(key)?.key ?? data.node, message, hint });
  const unread = [...entries].filter(([key]) => !(key in data) && !key.startsWith("x-"));
  for (const [key, { value }] of unread) {
    if (isNull(value) && ACTIONS_WITH_PARTS.includes(key)) {
      problem(key, `${key} has nothing under it`, `Indent its lines further than the word ${key}.`);
    }
  }
  // A key that is misspelt, or has a bad value, has been reported for that already.
  const hasUnknown = unread.some(([key, { value }]) => !isNull(value) || !["env", "with"].includes(key));
  const actions = ACTIONS.filter((key) => key in data).length;
  if (actions > 1 || (actions === 0 && !data.confirm && !hasUnknown)) exactlyOne(data, ACTIONS, scope, "a step");
  for (const [key, needed] of Object.entries(NEEDS)) {
    if (key in data && !(needed in data) && !hasUnknown) problem(key, `${key} goes only with ${needed}`);
  }
  if (Array.isArray(data.run) && data.run.length === 0) problem("run", "run is an empty list");
  if (data.capture && (data.background || data.watch)) {
    problem("capture", "a step that keeps running cannot be captured");
  }
  if (data.interactive && (data.title || data.background)) {
    problem("interactive", "a step with a title, or in the background, has no keyboard", "Remove one of the two.");
  }
  const probe = data.unless && "kind" in data.unless ? data.unless.text : "";
  if (scope.names.get(probe)?.spec.type === "boolean") {
    problem("unless", `unless takes a command, and "${probe}" is an option`, `Write when: { not: ${probe} }.`);
  }
  if (data.watch?.some((glob) => glob.includes("{{"))) {
    problem("watch", "watch takes no placeholder", "Globs start from the step's cwd, which can take one.");
  }
  if (data.capture && scope.names.get(data.capture)) problem("capture", `"${data.capture}" is an option's name`);
}

function compileWhen(data: NonNullable<StepData["when"]>, scope: Scope): Step["when"] {
  const used = new Set<string>();
  const test = compileCondition(data, { ...scope, used });
  for (const name of used) scope.used.add(name);
  return { test, uses: [...used] };
}

function compileEach({ each, as: name = "item" }: StepData, scope: Scope): Step["each"] {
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

function compileStep(data: StepData, outer: Setting, outerScope: Scope): { step: Step; captures: string[] } {
  checkKeys(data, outerScope);
  const each = compileEach(data, outerScope);
  const scope = each ? withName(outerScope, each.name) : outerScope;
  const setting = settingOf(data, outer, scope);
  const template = (node?: Scalar) => node && compileTemplate(node, scope);
  const inner = data.steps ?? data.parallel;
  const group = inner && compileSteps(inner, setting, scope, data.steps === undefined);
  const step: Step = {
    ...data,
    at: data.node,
    setting,
    timeout: data.wait ? undefined : data.timeout,
    action: group ? { kind: data.steps ? "steps" : "parallel", steps: group.steps } : plainAction(data, scope, setting),
    title: template(data.title),
    confirm: template(data.confirm),
    when: data.when && compileWhen(data.when, scope),
    unless: data.unless && compileRunnable(data.unless, scope, setting.shell),
    each,
  };
  return { step, captures: [...group?.captures ?? [], ...data.capture ? [data.capture] : []] };
}

/** Compiles steps in order. What one captures is known to those after it, unless they run beside it. */
export function compileSteps(
  list: readonly StepData[],
  setting: Setting,
  scope: Scope,
  parallel = false,
): { steps: Step[]; captures: string[] } {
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

export function callValues({ values }: CallAction, frame: Frame): Record<string, unknown> {
  return Object.fromEntries(values.map(({ name, value }) => [
    name,
    "items" in value ? value.items.flatMap((item) => argumentsOf(evaluate(item, frame))) : evaluate(value, frame),
  ]));
}

/** Each action of some steps, at any depth. */
export function actionsIn(steps: readonly Step[]): Action[] {
  return steps.flatMap(({ action }) => action && "steps" in action ? actionsIn(action.steps) : action ?? []);
}
