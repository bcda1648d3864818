import { resolvePath } from "../files/paths.ts";
import { quoted, UsageError } from "../options/errors.ts";
import { option } from "../options/option.ts";
import { type Field, flagOf, type Spec, variableOf } from "../options/spec.ts";
import { redactorOf } from "../output/redaction.ts";
import { writeResult } from "../output/result.ts";
import { stoppable } from "../output/stoppable.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { Host } from "../terminal/host.ts";
import type { Plan, Resolution, ValueSource } from "../wizard/plan.ts";
import { resolve } from "../wizard/resolve.ts";
import { unreadEnv, valuesSource } from "../wizard/sources.ts";
import type { Builtins } from "./builtins.ts";
import type { CallSettings, Context } from "./command.ts";
import { standingSources, type Surroundings } from "./config.ts";
import { envPrefixOf, inherited, type Place, placeAt, type Program } from "./tree.ts";
import { warnAbout } from "./warnings.ts";

/** What holds for a whole run, across the commands that it calls. */
export interface Session {
  readonly host: Host;
  readonly program: Program;
  readonly builtins: Builtins;
  readonly surroundings: Surroundings;
  readonly prompter?: Prompter;
  /** Each check runs once a run. */
  readonly checksRun: Set<unknown>;
}

export interface Request {
  readonly place: Place;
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

export async function findPerson(
  { host, builtins, prompter }: Session,
  place: Place,
  fullscreen?: boolean,
): Promise<Prompter | string> {
  if (builtins.noInput) return "of --no-input";
  if (prompter) return prompter;
  const { choosePrompter } = await import("../prompts/choose_prompter.ts");
  return choosePrompter(host, { theme: inherited(place, "theme"), fullscreen, insist: builtins.interactive });
}

/** Asks a question that is none of the command's options. */
export async function askAside(session: Session, place: Place, spec: Spec, ways: string): Promise<unknown> {
  const { values } = await resolve({
    host: session.host,
    fields: [{ name: "answer", spec }],
    settings: { theme: inherited(place, "theme") },
    sources: [],
    asking: session.builtins.yes ? "least" : "all",
    person: () => findPerson(session, place),
    ways: () => ways,
    lone: ways,
  });
  return values.answer;
}

/** For `context.secrets`: those of a command and its callers, as given and as transformed. */
function secretsOf({ caller }: Request, { trail }: Pick<Resolution, "trail">): string[] {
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
  session: Session,
  request: Request,
  { values, trail }: Resolution,
  signal: () => AbortSignal,
): Context {
  const { host, program, builtins, surroundings } = session;
  const { place } = request;
  const dotenv = [...surroundings.dotenv].filter(([name]) => host.env(name) === undefined);
  const context: Context = {
    host,
    values,
    path: place.path,
    fields: place.fields,
    origins: Object.fromEntries(trail.map(({ field, origin }) => [field.name, origin])),
    secrets: secretsOf(request, { trail }),
    rest: request.rest ?? [],
    dryRun: builtins.dryRun ?? false,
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
      return askAside(session, { ...place, line: [{ theme }] }, spec, ways) as Promise<never>;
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
      const target = await placeAt(program, path.split(" ").filter(Boolean));
      await warnAbout(host, program, target);
      const stranger = Object.keys(given).find((name) => !target.fields.some((field) => field.name === name));
      if (stranger) throw new UsageError(`The command "${path}" has no option "${stranger}"`);
      if (rest.length > 0 && !target.definition.passthrough) {
        throw new UsageError(`The command "${path}" takes no further arguments, such as ${quoted(rest[0])}`);
      }
      // An option that both commands have from the same declaration keeps its value.
      const shared: ValueSource = (field) => {
        const entry = trail.find(({ field: { name, spec } }) => name === field.name && spec.rules === field.spec.rules);
        return entry?.accepted.input === undefined ? undefined : { ...entry, raw: entry.accepted.input };
      };
      return await invoke(session, {
        place: target,
        sources: [valuesSource(given, "code"), shared],
        caller: context,
        rest,
        signal,
        callSettings: mergeCallSettings(request.callSettings, settings),
      });
    },
  };
  return context;
}

function planFor(session: Session, { place, caller }: Request, sources: readonly ValueSource[]): Plan {
  const { host, program, builtins } = session;
  const { definition } = place;
  const standIn = (field: Field) => field.spec.inDryRun?.(sources.some((source) => source(field))) ?? field.spec;
  const fields = builtins.dryRun ? place.fields.map((field) => ({ ...field, spec: standIn(field) })) : place.fields;
  const prefix = envPrefixOf(program, place);
  const usualAsking = builtins.yes ? "least" : "missing";
  return {
    host,
    fields,
    sources,
    settings: { ...definition, theme: inherited(place, "theme") },
    asking: builtins.interactive && !caller && !place.isTool ? "again" : usualAsking,
    savedAs: place.isTool ? undefined : [program.stateName, ...place.path],
    rehearsal: Boolean(builtins.print || builtins.dryRun),
    person: () => findPerson(session, place, definition.fullscreen),
    ways: (field: Field) =>
      [!caller && flagOf(field), variableOf(field, prefix)].filter(Boolean).join(" or ") || field.name,
    unread: () => [...unreadEnv({ host, fields }, prefix), ...session.surroundings.unread],
  };
}

/** Takes one command from its sources, through its checks and questions, to its handler. */
export async function invoke(session: Session, request: Request): Promise<unknown> {
  const { host, program, builtins } = session;
  const { place, caller } = request;
  const { run, dryRun, output: outputFile } = place.definition;
  const withContext = <T>(resolution: Resolution, work: (context: Context) => T) =>
    stoppable(host, (signal) => work(contextFor(session, request, resolution, signal)), {
      lazily: true,
      outer: request.signal,
    }).catch((error) => Promise.reject(redactorOf(host).maskError(error)));
  const check = async (resolution?: Resolution) => {
    if (builtins.print || !place.line.some(({ checks }) => checks?.length)) return;
    const { runChecks } = await import("./checks.ts");
    await withContext(
      resolution ?? { values: {}, trail: [] },
      (context) => runChecks(session, place, context, resolution !== undefined),
    );
  };

  const sources = [...request.sources, ...await standingSources(host, program, place, session.surroundings)];
  const resolved = await resolve({ ...planFor(session, request, sources), beforeAsking: check });
  const noteworthy = request.fromMenu || resolved.trail.some(({ origin }) => origin === "prompt");
  const printsValues = builtins.print || (!run && !outputFile && !builtins.dryRun && !caller);
  const flagUnused = place.fields.length > resolved.trail.length;
  if (noteworthy || flagUnused || printsValues || builtins.dryRun || builtins.savePreset !== undefined) {
    const remarks = await import("./remarks.ts");
    remarks.afterResolving(session, request, resolved);
    // The calling script would otherwise go on for real.
    if (builtins.print === "sh" && builtins.dryRun) return writeResult(host, "exit 0\n");
    if (builtins.print) {
      const dispatches = builtins.print === "sh" && program.root.definition.commands;
      const values = dispatches ? { belt_command: place.path.join(" "), ...resolved.values } : resolved.values;
      return await remarks.printValues(host, place.fields, values, {
        ...outputFile,
        format: builtins.print,
        secrets: true,
      });
    }
  }
  await check(resolved);
  if (!builtins.dryRun) await resolved.writeOutput();
  if (printsValues) return await (await import("./remarks.ts")).printValues(host, place.fields, resolved.values);
  if (!run || (builtins.dryRun && !dryRun)) return;
  return await withContext(resolved, (context) => run(resolved.values, context));
}
