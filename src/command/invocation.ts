import { quoted, UsageError } from "../core/errors.ts";
import { resolvePath } from "../files/paths.ts";
import { option } from "../options/option.ts";
import { type Field, flagOf, type Spec, variableOf } from "../options/spec.ts";
import { redactorOf } from "../output/redaction.ts";
import { writeResult } from "../output/result.ts";
import { stoppable } from "../output/stoppable.ts";
import type { Host } from "../platform/host.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { Plan, Resolution, ValueSource } from "../resolve/plan.ts";
import { unreadEnv } from "../resolve/sources/env.ts";
import { RUNNING_FLAGS, runWizard } from "../wizard/run_wizard.ts";
import type { Builtins } from "./builtins/mod.ts";
import { followGivenSwitches, followResolvedSwitches, sessionForCall } from "./builtins/own_switches.ts";
import { callSources } from "./call_sources.ts";
import { withCallSettings } from "./called_fields.ts";
import type { CallSettings, Context } from "./command.ts";
import { type SettingsFiles, standingSources } from "./config/config_files.ts";
import { withIdleFields } from "./option_use.ts";
import { type CommandNode, envPrefixOf, inherited, nodeAt, type Program } from "./tree.ts";
import { warnAbout } from "./warnings.ts";

/** What holds for a whole run, across the commands that it calls. */
export interface RunState {
  readonly host: Host;
  readonly program: Program;
  /** What the built-in flags said, or the options that have taken their places. */
  readonly builtins: Builtins;
  /** The command's own `--dry-run` is on. Unlike the built-in one, it prints nothing and the handler is always called. */
  readonly ownDryRun?: boolean;
  readonly files: SettingsFiles;
  readonly prompter?: Prompter;
  /** Each check runs once a run. */
  readonly checksRun: Set<unknown>;
}

export interface Request {
  readonly place: CommandNode;
  /** Sources that come before the environment. */
  readonly sources: readonly ValueSource[];
  readonly rest?: readonly string[];
  /** The context of the command that called this one. */
  readonly caller?: Context;
  readonly signal?: AbortSignal;
  readonly callSettings?: CallSettings;
  /** A person picked the command from the menu. */
  readonly fromMenu?: boolean;
}

export async function findPrompter(
  { host, builtins, prompter }: RunState,
  place: CommandNode,
  fullscreen?: boolean,
): Promise<Prompter | string> {
  if (builtins.noInput) return "of --no-input";
  if (prompter) return prompter;
  const { choosePrompter } = await import("../prompts/choose_prompter.ts");
  return choosePrompter(host, { theme: inherited(place, "theme"), fullscreen, insist: builtins.interactive });
}

/** Asks a question that is none of the command's options. */
export async function askAside(session: RunState, place: CommandNode, spec: Spec, ways: string): Promise<unknown> {
  const { values } = await runWizard({
    host: session.host,
    fields: [{ name: "answer", spec }],
    settings: { theme: inherited(place, "theme") },
    sources: [],
    asking: session.builtins.yes ? "least" : "all",
    findPrompter: () => findPrompter(session, place),
    waysToGive: () => ways,
    singleQuestion: ways,
  });
  return values.answer;
}

/** For `context.secrets`: those of a command and its callers, as given and as transformed. */
function secretsOf({ caller }: Request, { history: trail }: Pick<Resolution, "history">): string[] {
  const own = trail.filter(({ field }) => field.spec.type === "secret")
    .flatMap(({ accepted }) => [accepted.input, accepted.value]);
  return [...new Set([...caller?.secrets ?? [], ...own.filter((secret) => typeof secret === "string")])];
}

function mergeCallSettings(outer: CallSettings = {}, own: CallSettings): CallSettings {
  return {
    cwd: own.cwd ?? outer.cwd,
    env: { ...outer.env, ...own.env },
    shell: own.shell ?? outer.shell,
    stdin: own.stdin ?? outer.stdin,
    replaces: own.replaces ?? outer.replaces,
  };
}

export function contextFor(
  session: RunState,
  request: Request,
  { values, history: trail }: Resolution,
  signal: () => AbortSignal,
): Context {
  const { host, program, builtins, files: surroundings } = session;
  const { place } = request;
  const dotenv = [...surroundings.dotenv].filter(([name]) => host.env(name) === undefined);
  const context: Context = {
    host,
    values,
    path: place.path,
    fields: place.fields,
    origins: Object.fromEntries(trail.map(({ field, origin }) => [field.name, origin])),
    secrets: secretsOf(request, { history: trail }),
    rest: request.rest ?? [],
    dryRun: Boolean(builtins.dryRun || session.ownDryRun),
    verbose: builtins.verbose ?? false,
    folder: resolvePath(host.cwd(), inherited(place, "folder") ?? "."),
    program: { name: program.name, version: program.root.definition.version },
    dotenv: Object.fromEntries(dotenv.map(([name, { value }]) => [name, value])),
    exportsDotenv: surroundings.exportsDotenv,
    callSettings: request.callSettings,
    get signal() {
      return signal();
    },
    output: async () => (await import("../output/create_output.ts")).createOutput(host, inherited(place, "theme")),
    ask({ spec }, { theme = inherited(place, "theme"), ways = "" } = {}) {
      return askAside(session, { ...place, lineage: [{ theme }] }, spec, ways) as Promise<never>;
    },
    async confirm(message) {
      // The command's own option has taken the place of the built-in flag.
      if (values.yes === true) return true;
      const { spec } = option.boolean({
        message: redactorOf(host).maskDistinctive(message),
        required: true,
        initial: false,
      });
      return await askAside(session, place, spec, "--yes") as boolean;
    },
    async call(path, given = {}, { signal, rest = [], ...settings } = {}) {
      const target = await nodeAt(program, path.split(" ").filter(Boolean));
      await warnAbout(host, program, target);

      const stranger = Object.keys(given).find((name) => !target.fields.some((field) => field.name === name));
      // A handler that hands on all its values has not misspelt any.
      if (stranger && given !== values) throw new UsageError(`The command "${path}" has no option "${stranger}"`);
      if (rest.length > 0 && !target.definition.passthrough) {
        throw new UsageError(`The command "${path}" takes no further arguments, such as ${quoted(rest[0])}`);
      }

      const callSettings = mergeCallSettings(request.callSettings, settings);
      return await invoke(sessionForCall(session, target), {
        place: target,
        sources: callSources(session, { target, values: given, env: callSettings.env, trail }),
        caller: context,
        rest,
        signal,
        callSettings,
      });
    },
  };
  return context;
}

/** Whether what goes with the handler, such as checks and the output file, is to be left undone. */
function isDryRun({ builtins, ownDryRun }: RunState, { definition }: CommandNode): boolean {
  return Boolean(builtins.dryRun || (ownDryRun && definition.dryRun));
}

function fieldsFor({ builtins }: RunState, place: CommandNode, sources: readonly ValueSource[]): readonly Field[] {
  const needed = builtins.print ? place.fields : withIdleFields(place.definition, place.fields, sources);
  if (!builtins.dryRun) return needed;

  const standIn = (field: Field) => field.spec.inDryRun?.(sources.some((source) => source(field))) ?? field.spec;
  return needed.map((field) => ({ ...field, spec: standIn(field) }));
}

function planFor(session: RunState, { place, caller, callSettings }: Request, sources: readonly ValueSource[]): Plan {
  const { host, program, builtins } = session;
  const { definition } = place;
  const fields = withCallSettings(fieldsFor(session, place, sources), callSettings);
  const prefix = envPrefixOf(program, place);
  const usualAsking = builtins.yes ? "least" : "missing";
  return {
    host,
    fields,
    sources,
    settings: { ...definition, theme: inherited(place, "theme") },
    asking: builtins.interactive && !caller && !place.isTool ? "again" : usualAsking,
    savedAs: place.isTool ? undefined : [program.stateName, ...place.path],
    dryRun: Boolean(builtins.print) || isDryRun(session, place),
    findPrompter: () => findPrompter(session, place, definition.fullscreen),
    waysToGive: (field: Field) =>
      [!caller && flagOf(field), variableOf(field, prefix)].filter(Boolean).join(" or ") || field.name,
    unread: () => [...unreadEnv({ host, fields }, prefix), ...session.files.unread],
  };
}

function withContext<T>(
  session: RunState,
  request: Request,
  resolution: Resolution,
  work: (context: Context) => T,
): Promise<T> {
  const { host } = session;
  const start = (signal: () => AbortSignal) => work(contextFor(session, request, resolution, signal));

  return stoppable(host, start, { lazily: true, outer: request.signal })
    .catch((error) => Promise.reject(redactorOf(host).maskError(error)));
}

/** Runs the checks that are due: without a resolution, those that need no values. */
async function check(session: RunState, request: Request, resolution?: Resolution): Promise<void> {
  const { place } = request;
  if (session.builtins.print || !place.lineage.some(({ checks }) => checks?.length)) return;

  const { runChecks } = await import("./checks.ts");
  const forChecks = { ...session, ownDryRun: isDryRun(session, place) };
  await withContext(
    forChecks,
    request,
    resolution ?? { values: {}, history: [] },
    (context) => runChecks(session, place, context, resolution !== undefined),
  );
}

/** Whether `afterResolving` has anything to say or to save. Most runs need not load it. */
function hasRemarks({ builtins }: RunState, { place, fromMenu }: Request, { history: trail }: Resolution): boolean {
  if (fromMenu || builtins.dryRun || builtins.savePreset !== undefined) return true;
  if (place.fields.length > trail.length) return true;

  return trail.some(({ origin }) => origin === "prompt");
}

/** Does what `--print` asks for. */
async function printResolved(
  { host, program, builtins }: RunState,
  place: CommandNode,
  { values }: Resolution,
): Promise<void> {
  const isForShell = builtins.print === "sh";
  // The calling script would otherwise go on for real.
  if (isForShell && builtins.dryRun) return writeResult(host, "exit 0\n");

  const dispatches = isForShell && program.root.definition.commands;
  const printed = dispatches ? { belt_command: place.path.join(" "), ...values } : values;
  const { printValues } = await import("./after_resolving.ts");
  await printValues(host, place.fields, printed, { ...place.definition.output, format: builtins.print, secrets: true });
}

/** A command's own `--yes` is one of its answers, so only the built-in one answers the others. */
function withBuiltinYes(session: RunState, { builtins: { yes } }: RunState): RunState {
  return { ...session, builtins: { ...session.builtins, yes } };
}

/** Takes one command from its sources, through its checks and questions, to its handler. */
export async function invoke(outer: RunState, request: Request): Promise<unknown> {
  const { host, program, files: surroundings } = outer;
  const { place, caller } = request;
  const { run, dryRun: obeysDryRun, output: outputFile } = place.definition;

  const sources = [...request.sources, ...await standingSources(host, program, place, surroundings)];
  const early = followGivenSwitches(outer, place, sources);
  const plan = planFor(withBuiltinYes(early, outer), request, sources);
  const resolved = await runWizard({ ...plan, beforeAsking: () => check(early, request) });

  const session = followResolvedSwitches(early, place, resolved);
  const { builtins } = session;
  if (!caller) host.shared.set(RUNNING_FLAGS, builtins);

  if (hasRemarks(session, request, resolved)) {
    const { afterResolving } = await import("./after_resolving.ts");
    afterResolving({ ...outer, builtins: { ...outer.builtins, dryRun: builtins.dryRun } }, request, resolved);
  }
  if (builtins.print) return await printResolved(session, place, resolved);

  await check(session, request, resolved);
  if (!isDryRun(session, place)) await resolved.writeOutput();

  const printsValues = !run && !outputFile && !builtins.dryRun && !caller;
  if (printsValues) {
    return await (await import("./after_resolving.ts")).printValues(host, place.fields, resolved.values);
  }
  if (!run || (builtins.dryRun && !obeysDryRun)) return;

  return await withContext(session, request, resolved, (context) => run(resolved.values, context));
}
