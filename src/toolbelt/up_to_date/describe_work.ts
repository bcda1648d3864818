// Gathers all that decides a command's result, apart from the content of its sources.
import { isFailure } from "../../core/errors.ts";
import { type Node, toData } from "../../files/formats/document.ts";
import { loadCallees } from "../compile/call_graph.ts";
import { type CommandIndex, type CommandInfo, fullName } from "../compile/command_index.ts";
import { exportedDotenv, resolveFolder, resolveVariables } from "../run/environment.ts";
import { compileTemplate } from "../template/compile.ts";
import { withVariables } from "../template/computed/compute.ts";
import { findUnknown } from "../template/computed/stand_ins.ts";
import type { TemplateContext } from "../template/context.ts";
import type { Scope } from "../template/scope.ts";
import { evaluate, flatten, renderArguments, type Template } from "../template/template.ts";
import type { Work } from "./tracker.ts";

/** The keys of a command that say what its steps do. */
const STEP_KEYS = ["run", "unless", "steps", "finally"];
/** A called command's options count too, since their defaults are not among the caller's values. */
const CALLEE_KEYS = [...STEP_KEYS, "options", "when", "deps"];

/** A name that templates and conditions can use beside the options. */
const DOTTED_NAME = /\b(?:vars|env|belt)(?:\.[\w\xc0-\uffff-]+)+/g;
const SHELL_VARIABLE = /\$(?:\{[#!]?)?([A-Za-z_]\w*)/g;
/** In `$(( ))` a variable needs no `$`. */
const ARITHMETIC = /\$\(\(.*?\)\)/g;
const BARE_NAME = /[A-Za-z_]\w*/g;
/** These say where belt was started from, which no step sees. */
const IGNORED_VARIABLES = ["PWD", "OLDPWD", "_"];

function findNames(text: string): string[] {
  return text.match(DOTTED_NAME) ?? [];
}

function toWritten(template: Template): string {
  return flatten(template).map((part) => typeof part === "string" ? part : part.written).join("");
}

function toText(node: Node | undefined): string {
  return JSON.stringify(node ? toData(node) : null);
}

/** Stands for what cannot be worked out before the steps. A step that still needs it then fails by itself. */
const UNAVAILABLE = { unavailable: true };

async function orUnavailable<T>(work: () => T | Promise<T>, signal: AbortSignal): Promise<T | typeof UNAVAILABLE> {
  try {
    return await work();
  } catch (error) {
    if (!isFailure(error) || signal.aborted) throw error;
    return UNAVAILABLE;
  }
}

/** The text of the files that `write` and `copy` steps fill in. */
async function readTemplateTexts(
  { body }: CommandInfo,
  context: TemplateContext,
  signal: AbortSignal,
): Promise<string> {
  const templates = body.actions.flatMap(({ template }) => template ?? []);
  if (templates.length === 0) return "";

  const { readStepTemplate } = await import("../run/files/template_files.ts");
  const texts: unknown[] = [];

  for (const template of templates) {
    const files = await orUnavailable(() => readStepTemplate(template, { context, signal }), signal);
    if (!Array.isArray(files)) continue;

    for (const { name, content = [], mode } of files) {
      const text = content instanceof Uint8Array ? new TextDecoder("latin1").decode(content) : toWritten(content);
      texts.push(toWritten(name), text, mode);
    }
  }

  return JSON.stringify(texts);
}

/** A command's steps as they are written, with the `cwd`, `env` and `shell` that they inherit. */
function writtenSteps({ data, body: { environment } }: CommandInfo, keys: readonly string[]): string {
  const own = keys.map((key) => toText(data.node.entries.get(key)?.value));
  // A command that is only its `run` has no keys.
  const shortForm = [data.run ?? []].flat().map(({ text }) => text);
  const env = environment.env.map(([name, value]) => [name, toWritten(value)]);

  return JSON.stringify([own, shortForm, environment.cwd.map(toWritten), env, environment.shell]);
}

/** The definitions of some variables, and of those that they use in turn. */
function listDefinitions(names: readonly string[], { vars }: Scope): string[] {
  const definitions: string[] = [];

  // The loop also visits what it adds.
  const reached = new Set(names);
  for (const name of reached) {
    const definition = toText(vars.get(name));
    definitions.push(definition);
    for (const inner of findNames(definition)) reached.add(inner);
  }

  return definitions;
}

/** The environment variables that a text names, as `{{env.NAME}}` or as `$NAME`, with their values. */
function readVariables(text: string, { host, dotenv }: TemplateContext): unknown[] {
  const placeholders = findNames(text).filter((name) => name.startsWith("env.")).map((name) => name.split(".")[1]);
  const inArithmetic = text.match(ARITHMETIC)?.join().match(BARE_NAME) ?? [];
  const inScripts = [...Array.from(text.matchAll(SHELL_VARIABLE), ([, name]) => name), ...inArithmetic];
  const names = new Set([...placeholders, ...inScripts.filter((name) => !IGNORED_VARIABLES.includes(name))]);

  return Array.from(names, (name) => [name, host.env(name) ?? dotenv[name]]);
}

/** The names that a command is sure to read before any of its steps has done anything. */
function namesReadFirst({ body: { steps: [first] }, data }: CommandInfo): string[] {
  if (!first?.action?.program || first.when || first.each || first.unless) return [];

  return findNames(JSON.stringify([first.action.program.written, toText(data.node.entries.get("env")?.value)]));
}

/** What one command adds to the settings of a run. */
interface CommandSettings {
  readonly text: string;
  /** The values of the `vars.` and `belt.` names that the text uses. */
  readonly values: unknown[];
  readonly variables: unknown[];
}

async function describeCommand(
  command: CommandInfo,
  { isCallee }: { isCallee: boolean },
  context: TemplateContext,
  signal: AbortSignal,
): Promise<CommandSettings> {
  const { scope, environment } = command.body;
  const silentScope = {
    ...scope,
    env: environment.env,
    problems: [],
    warnings: [],
    advice: [],
    used: new Set<string>(),
  };

  // A step may make what a later step's variable reads, so what is computed now must not be kept for that step.
  const preview = { ...context, previewResults: new Map() };
  const readFirst = isCallee ? [] : namesReadFirst(command);

  const steps = writtenSteps(command, isCallee ? CALLEE_KEYS : STEP_KEYS);
  const written = steps + await readTemplateTexts(command, preview, signal);
  const values: unknown[] = [];

  // The loop also visits what it adds.
  const names = new Set([...readFirst, ...findNames(written)]);
  for (const name of names) {
    if (name.startsWith("env.")) continue;

    const template = compileTemplate({ ...command.at, kind: "scalar", text: `{{${name}}}` }, silentScope);
    const read = () => evaluate(template, readFirst.includes(name) ? context : preview);
    const value = await orUnavailable(() => withVariables(read, signal), signal);
    values.push(value);

    // A variable that waits for a capture has no value yet, but its other parts do.
    if (value === UNAVAILABLE) findNames(toText(scope.vars.get(name))).forEach((part) => names.add(part));
  }

  const text = [written, ...listDefinitions([...names], scope)].join();
  return { text, values, variables: readVariables(text, context) };
}

/** The commands that run as part of a command's steps, at any depth. Its own deps are not among them. */
function listCallees(command: CommandInfo, commands: CommandIndex): CommandInfo[] {
  const callees = new Set(loadCallees(command.calls.filter(({ isDep }) => !isDep), commands));

  // The loop also visits what it adds.
  for (const { calls } of callees) {
    for (const callee of loadCallees(calls, commands)) callees.add(callee);
  }

  return [...callees];
}

/** A command's folder and globs, with their placeholders filled in. */
export function resolveGlobs(
  { body }: CommandInfo,
  context: TemplateContext,
): Pick<Work, "folder" | "sources" | "outputs"> {
  const fill = (globs: readonly Template[]) => renderArguments(globs, context).filter((glob) => glob !== "");

  return {
    folder: resolveFolder(body.environment, context),
    sources: fill(body.tracking.sources),
    outputs: fill(body.tracking.outputs),
  };
}

/** `idleOptions` have a value only if a caller happened to need them. `unknown` names what a dry run cannot know. */
export async function describeWork(
  command: CommandInfo,
  { commands, idleOptions }: { readonly commands: CommandIndex; readonly idleOptions: ReadonlySet<string> },
  context: TemplateContext,
  signal: AbortSignal,
): Promise<Work & { readonly unknown?: string }> {
  const parts = [await describeCommand(command, { isCallee: false }, context, signal)];
  for (const callee of listCallees(command, commands)) {
    parts.push(await describeCommand(callee, { isCallee: true }, context, signal));
  }

  const { rest, callSettings } = context;
  const options = Object.entries(context.values).filter(([name]) => !idleOptions.has(name));
  const own = await withVariables(() => resolveVariables(command.body.environment, context), signal);
  const variables = { ...exportedDotenv(context), ...own };
  const globs = await withVariables(() => resolveGlobs(command, context), signal);

  const values = parts.flatMap(({ values }) => values);
  const inputs = [values, options, Object.values(variables), Object.values(globs)].flat(3);

  // A project's commands have the same key whether they are run from its folder or through a mount.
  const pathInProject = command.path.slice(command.body.scope.projectPath?.length ?? 0);

  return {
    ...globs,
    unknown: findUnknown(inputs, context),
    name: fullName(command.path) || context.program.name,
    key: JSON.stringify([context.folder, pathInProject]),
    settings: {
      steps: JSON.stringify([parts.map(({ text }) => text), callSettings?.shell]),
      values: JSON.stringify([options, rest, values]),
      env: JSON.stringify([variables, parts.map(({ variables }) => variables)]),
    },
  };
}
