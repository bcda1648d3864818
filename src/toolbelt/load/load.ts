import { callSettingsIn } from "../../command/called_fields.ts";
import { type Command, command } from "../../command/command.ts";
import { dotenvPlan } from "../../command/config/dotenv_plan.ts";
import { settingsOf } from "../../command/tree.ts";
import { withFileWarnings } from "../../command/warnings.ts";
import { isFailure, UsageError } from "../../core/errors.ts";
import { findUpward, unreadableUpward } from "../../files/find.ts";
import type { MapNode } from "../../files/formats/document.ts";
import { dirname, displayPath, extension, fileUrl, pathKind, resolvePath } from "../../files/paths.ts";
import { describeProblem, type Problem, problemError } from "../../files/source.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { defaultHost } from "../../platform/mod.ts";
import type { Asset, FileAction } from "../compile/compile_steps.ts";
import { type CompileContext, Compiler, RESERVED } from "../compile/compiler.ts";
import type { Grimoire } from "../grimoire/read_grimoire.ts";
import { ineffectiveKeys } from "../lint/ineffective_keys.ts";
import { unfilledPlaceholders } from "../lint/unfilled.ts";
import { type CommandData, toolbeltFile } from "../schema/file_shape.ts";
import type { TemplateContext } from "../template/template.ts";
import { CheckCache } from "./check_cache.ts";
import { FileReader, withIncludes } from "./includes.ts";

export const FILE_NAMES = ["yaml", "yml", "json", "jsonc", "toml", "ts", "js"].map((ending) => `toolbelt.${ending}`);

/** A toolbelt file, loaded. */
export interface Toolbelt {
  readonly root: Command;
  readonly path: string;
  /** The address of its release manifest. */
  readonly release?: string;
  /** What loads but cannot take effect. `root` carries them too, and prints them when it is run. */
  readonly warnings: readonly Problem[];
  /** What works but is risky, for `self check`. */
  readonly advice?: readonly Problem[];
  /** What a toolbelt data file says. */
  readonly data?: CommandData;
  /** The files that were read: itself, and those it includes or extends. */
  readonly sources: readonly string[];
  /** The files of defaults and choices. */
  readonly assets: readonly Asset[];
  /** The steps that write files, some of them from templates. */
  readonly fileActions: readonly FileAction[];
}

export interface LoadOptions {
  readonly host?: Host;
  /** Where steps run, if not in the file's folder. */
  readonly folder?: string;
  /** Gains the mistakes, instead of their being thrown. */
  readonly problems?: Problem[];
  /** Skip the checks for a file that this version has checked before. `assets` and `fileActions` are then incomplete. */
  readonly cacheAs?: string;
  /** A program may make it a subcommand, which has aliases and inherits options. */
  readonly mayBeMounted?: boolean;
}

export function findToolbelt(host: Host): string | undefined {
  return findUpward(host, FILE_NAMES, "If you trust it, name it with -f.");
}

/** Why `findToolbelt` may have missed a file, where it was not allowed to look. */
export function unreadableToolbelt(host: Host): UsageError | undefined {
  return unreadableUpward(host, FILE_NAMES);
}

/** The error for when `findToolbelt` finds nothing. */
export function noToolbelt(host: Host, hint: string): UsageError {
  return unreadableToolbelt(host) ?? new UsageError("There is no toolbelt.yaml here or in a parent folder", { hint });
}

function isGrimoire({ entries }: MapNode): boolean {
  return entries.has("meta") && (entries.has("steps") || entries.has("extends"));
}

async function loadModule(host: Host, path: string, folder: string): Promise<Command> {
  const name = displayPath(host, path);
  const module = await import(fileUrl(path)).catch((error) => {
    throw isFailure(error) ? error : new UsageError(`Cannot load ${name}: ${messageOf(error)}`, { cause: error });
  });
  // A function is given the library, so that a toolbelt needs no import, and so no network.
  const exported = typeof module.default === "function"
    ? await module.default(await import("../library.ts"))
    : module.default;
  if (!exported?.definition) {
    throw new UsageError(`${name} has no command as its default export`, {
      hint: "End it with: export default command({ ... })",
    });
  }
  const reserved = RESERVED.find((word) => exported.definition.commands?.[word]);
  if (reserved) {
    throw new UsageError(`${name}: "${reserved}" is reserved for belt's own commands`, { hint: "Rename it." });
  }
  return command({ config: exported.definition.name !== undefined, dotenv: true, folder, ...exported.definition });
}

/** The file as one tree in the toolbelt format, with what it includes. */
async function readTree(
  path: string,
  reader: FileReader,
  problems: Problem[],
): Promise<{ tree: MapNode; grimoire?: Grimoire }> {
  const own = await reader.read(path);
  if (own.entries.size === 0) {
    const hint = 'Add commands, or remove it and run "belt self init".';
    throw problemError({ at: own, message: "the file is empty", hint });
  }
  if (!isGrimoire(own)) return { tree: await withIncludes(own, reader, problems) };
  const grimoire = await (await import("../grimoire/read_grimoire.ts")).readGrimoire(own, reader);
  return { tree: grimoire.file, grimoire };
}

/** Sorts in place. */
function inFileOrder(problems: Problem[], paths: readonly string[]): Problem[] {
  const fileOf = ({ at }: Problem) => paths.indexOf(at.source.path);
  return problems.sort((a, b) => fileOf(a) - fileOf(b) || a.at.offset - b.at.offset);
}

/** A variable, or a YAML anchor, is compiled once for each use, and draws the same warning each time. */
function withoutRepeats(warnings: readonly Problem[]): Problem[] {
  return [...new Map(warnings.map((warning) => [describeProblem(warning), warning])).values()];
}

/** Loads a toolbelt or grimoire file. Nothing in a data file is executed. */
export async function readToolbelt(file: string, options: LoadOptions = {}): Promise<Toolbelt> {
  const { host = defaultHost(), problems = [] } = options;
  const path = resolvePath(host.cwd(), file);
  if (pathKind(host, path) === "missing") throw new UsageError(`There is no file ${file}`);
  const home = options.folder ?? dirname(path);
  if (/^m?[tj]s$/.test(extension(path))) {
    return {
      path,
      root: await loadModule(host, path, home),
      warnings: [],
      sources: [path],
      assets: [],
      fileActions: [],
    };
  }

  const cache = options.cacheAs === undefined ? undefined : new CheckCache(host, path, options.cacheAs);
  const checked = cache?.read();
  const reader = new FileReader(host, problems);
  const { tree, grimoire } = checked ? { tree: checked.root } : await readTree(path, reader, problems);
  const paths = checked?.paths ?? reader.sources.map((source) => source.path);
  const data = toolbeltFile.read(tree, problems)!;
  if (reader.isIncomplete) throw problemError(inFileOrder(problems, paths));
  const folder = grimoire ? host.cwd() : home;
  const { name, version, envPrefix, dotenv = true } = data;
  const plan = dotenvPlan(host, { dotenv, folder });
  const bareFrame: TemplateContext = {
    host,
    folder,
    program: { name: name ?? "belt", version },
    dotenv: {},
    exportsDotenv: plan.export,
    rest: [],
    values: {},
  };
  let variables: Promise<TemplateContext["dotenv"]> | undefined;
  const readVariables = async () => {
    const { assignments } = (await import("../../command/config/dotenv_files.ts")).readDotenvFiles(host, plan);
    const unset = [...assignments].filter(([name]) => host.env(name) === undefined);
    return Object.fromEntries(unset.map(([name, { value }]) => [name, value]));
  };
  const site: CompileContext = {
    host,
    folder,
    problems,
    warnings: [],
    advice: [],
    bareFrame,
    lenient: grimoire !== undefined,
    assets: [],
    fileActions: [],
    places: new Map(),
    frameFor: async (values) => ({
      ...bareFrame,
      values,
      callSettings: callSettingsIn(values),
      dotenv: await (variables ??= readVariables()),
    }),
  };
  const compiler = new Compiler(site);
  const definition = checked ? compiler.checkedRoot(data, checked) : compiler.root(data);
  const compiled = { ...definition, name, version, envPrefix, dotenv, folder, config: !grimoire };
  inFileOrder(problems, paths);
  if (problems.length > 0 && !options.problems) throw problemError(problems);

  if (!checked && !grimoire && problems.length === 0) {
    site.warnings.push(...unfilledPlaceholders(tree, data, compiler.names));
    site.warnings.push(...ineffectiveKeys(data, options.mayBeMounted ?? false));
  }

  const warnings = checked?.warnings ??
    withoutRepeats([...grimoire?.warnings ?? [], ...inFileOrder(site.warnings, paths)]);
  if (!checked && problems.length === 0) {
    await cache?.write({ tree, sources: reader.sources, warnings, count: compiler.count }, (name) => {
      const { description, aliases, hidden, group } = settingsOf(definition.commands![name]);
      return { description, aliases, hidden, group };
    });
  }

  const finished = grimoire?.finish(compiled) ?? compiled;
  const root = command(withFileWarnings(finished, warnings.map(describeProblem)));
  const { assets, fileActions } = site;
  return {
    root,
    path,
    assets,
    fileActions,
    data: grimoire ? undefined : data,
    release: data.release,
    sources: paths,
    advice: site.advice,
    warnings,
  };
}
