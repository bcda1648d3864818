// Where a step runs and with which variables: what its file sets, on top of what a caller has set.
import type { CallSettings } from "../../command/command.ts";
import { resolvePath } from "../../files/paths.ts";
import { interpreterOf } from "../../shell/interpreter.ts";
import { renderPath } from "../template/confined_path.ts";
import { render, type Template, type TemplateContext } from "../template/template.ts";

/** One entry of an `env`. */
export type EnvEntry = readonly [name: string, value: Template];

/** The folder, variables and shell that steps inherit. */
export interface StepEnvironment {
  /** Each is relative to the one before. */
  readonly cwd: readonly Template[];
  readonly env: readonly EnvEntry[];
  readonly shell?: readonly string[];
  /** For a step: the part of this that its command sets. */
  readonly ofCommand?: StepEnvironment;
}

/** Whether the caller's settings stand in for this `cwd`, `env` entry or `shell`. */
export function isReplaced(part: unknown, { callSettings }: TemplateContext): boolean {
  return callSettings?.replaces?.has(part) ?? false;
}

export function folderOf({ cwd }: StepEnvironment, frame: TemplateContext): string {
  const start = resolvePath(frame.folder, frame.callSettings?.cwd ?? ".");
  const due = cwd.filter((template) => !isReplaced(template, frame));

  return due.reduce((from, template) => renderPath(template, frame, from), start);
}

function rendered(assignments: readonly EnvEntry[], frame: TemplateContext): Record<string, string> {
  return Object.fromEntries(assignments.map(([name, value]) => [name, render(value, frame)]));
}

/** What a step's process gets beyond the environment and the dotenv files. */
export function variablesOf({ env }: StepEnvironment, frame: TemplateContext): Record<string, string> {
  const due = env.filter((assignment) => !isReplaced(assignment, frame));

  return { ...frame.callSettings?.env, ...rendered(due, frame) };
}

/**
 * What a `call` step passes on: what it and the groups round it set. What its command sets is for that command's own
 * steps. The called command may inherit the same settings from a parent, and must not apply those a second time.
 */
export function callSettingsOf(setting: StepEnvironment, frame: TemplateContext): CallSettings {
  const { ofCommand = setting } = setting;
  const setsFolder = setting.cwd.length > ofCommand.cwd.length;
  const env = rendered(setting.env.slice(ofCommand.env.length), frame);
  const shell = setting.shell === ofCommand.shell ? undefined : setting.shell;
  // The scripts of the called command are written for a POSIX shell, and mean nothing to another interpreter.
  const setsShell = shell !== undefined && interpreterOf(shell).isPosix;

  const replaces = new Set<unknown>([
    ...frame.callSettings?.replaces ?? [],
    ...setsFolder ? ofCommand.cwd : [],
    ...ofCommand.env.filter(([name]) => Object.hasOwn(env, name)),
    ...setsShell ? [ofCommand.shell] : [],
  ]);

  return {
    cwd: setsFolder ? folderOf(setting, frame) : undefined,
    env,
    shell: setsShell ? shell : undefined,
    replaces,
  };
}
