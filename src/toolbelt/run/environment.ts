// Where a step runs and with which variables: what its file sets, on top of what a caller has set.
import type { CallSettings } from "../../command/command.ts";
import { resolvePath } from "../../files/paths.ts";
import { interpreterOf } from "../../shell/interpreter.ts";
import type { TemplateContext } from "../template/context.ts";
import { renderPath } from "../template/paths.ts";
import { render, type Template } from "../template/template.ts";

/** One entry of an `env`. */
export type EnvEntry = readonly [name: string, value: Template];

/** The folder, variables and shell that steps inherit. */
export interface StepEnvironment {
  /** Each is relative to the one before. */
  readonly cwd: readonly Template[];
  readonly env: readonly EnvEntry[];
  readonly shell?: readonly string[];
  /** Programs are printed before they run. */
  readonly echo?: boolean;
  /** For a step: the part of this that its command sets. */
  readonly ofCommand?: StepEnvironment;
}

/** Whether the caller's settings stand in for this `cwd`, `env` entry or `shell`. */
export function isReplaced(part: unknown, { callSettings }: TemplateContext): boolean {
  return callSettings?.replaces?.has(part) ?? false;
}

/** The full path of the folder that a step runs in. */
export function resolveFolder({ cwd }: StepEnvironment, context: TemplateContext): string {
  let folder = resolvePath(context.folder, context.callSettings?.cwd ?? ".");
  for (const template of cwd) {
    if (!isReplaced(template, context)) folder = renderPath(template, context, folder);
  }

  return folder;
}

/** The variables of the dotenv files that a process gets. */
export function exportedDotenv(context: TemplateContext): TemplateContext["dotenv"] {
  const topLevel = context.exportsDotenv === false ? {} : context.dotenv;

  return context.exportedDotenv ?? topLevel;
}

/** What a step's process gets beyond this process's variables and the dotenv files. */
export function resolveVariables({ env }: StepEnvironment, context: TemplateContext): Record<string, string> {
  const entries = env.filter((entry) => !isReplaced(entry, context));

  return { ...context.callSettings?.env, ...renderEntries(entries, context) };
}

function renderEntries(entries: readonly EnvEntry[], context: TemplateContext): Record<string, string> {
  return Object.fromEntries(entries.map(([name, value]) => [name, render(value, context)]));
}

/** For a dry run: a step's folder, unless it is the usual one. */
export function describeFolder(environment: StepEnvironment, context: TemplateContext): string | undefined {
  const isSet = environment.cwd.length > 0 || context.callSettings?.cwd !== undefined;

  return isSet ? resolveFolder(environment, context) : undefined;
}

/** For a dry run: the folder and the variables that are set for a program. */
export function describeEnvironment(
  environment: StepEnvironment,
  context: TemplateContext,
): Pick<CallSettings, "cwd" | "env"> {
  return { cwd: describeFolder(environment, context), env: resolveVariables(environment, context) };
}

/**
 * What a `call` step passes on: what it and the groups round it set. What its command sets is for that command's own
 * steps. The called command may inherit the same settings from a parent, and must not apply those a second time.
 */
export function toCallSettings(environment: StepEnvironment, context: TemplateContext): CallSettings {
  const { ofCommand = environment } = environment;
  const replaces = new Set<unknown>(context.callSettings?.replaces);

  const env = renderEntries(environment.env.slice(ofCommand.env.length), context);
  for (const entry of ofCommand.env) {
    const [name] = entry;
    if (Object.hasOwn(env, name)) replaces.add(entry);
  }

  let cwd: string | undefined;
  if (environment.cwd.length > ofCommand.cwd.length) {
    cwd = resolveFolder(environment, context);
    for (const template of ofCommand.cwd) replaces.add(template);
  }

  const shell = shellToPassOn(environment, ofCommand);
  if (shell) replaces.add(ofCommand.shell);

  return { cwd, env, shell, replaces, pathsFrom: () => resolveFolder(environment, context) };
}

function shellToPassOn({ shell }: StepEnvironment, ofCommand: StepEnvironment): readonly string[] | undefined {
  if (!shell || shell === ofCommand.shell) return undefined;

  // The scripts of the called command are written for a POSIX shell, and mean nothing to another interpreter.
  return interpreterOf(shell).isPosix ? shell : undefined;
}
