import { type Command, command } from "../command/command.ts";
import { readSurroundings } from "../command/config.ts";
import { programOf } from "../command/run.ts";
import type { MapNode } from "../files/document.ts";
import { findUpward } from "../files/find.ts";
import { dirname, extension, fileUrl, pathKind, resolvePath, shownPath } from "../files/paths.ts";
import { type Problem, problemError } from "../files/source.ts";
import { isFailure, messageOf, UsageError } from "../options/errors.ts";
import { defaultHost, type Host } from "../terminal/host.ts";
import { Compiler, RESERVED, type Site } from "./compile.ts";
import type { Asset, FileAction } from "./compile_steps.ts";
import { toolbeltFile } from "./file_shape.ts";
import { FileReader, withIncludes } from "./includes.ts";
import type { Frame } from "./template.ts";

export const FILE_NAMES = ["yaml", "yml", "json", "jsonc", "toml", "ts", "js"].map((ending) => `toolbelt.${ending}`);

/** A toolbelt file, loaded. */
export interface Toolbelt {
  readonly root: Command;
  readonly path: string;
  /** The address of its release manifest. */
  readonly release?: string;
  readonly warnings: readonly Problem[];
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
}

export function findToolbelt(host: Host): string | undefined {
  return findUpward(host, FILE_NAMES, "If you trust it, name it with -f.");
}

function isGrimoire({ entries }: MapNode): boolean {
  return entries.has("meta") && (entries.has("steps") || entries.has("extends"));
}

async function loadModule(host: Host, path: string, folder: string): Promise<Command> {
  const name = shownPath(host, path);
  const module = await import(fileUrl(path)).catch((error) => {
    throw isFailure(error) ? error : new UsageError(`Cannot load ${name}: ${messageOf(error)}`, { cause: error });
  });
  // A function is given the library, so that a toolbelt needs no import, and so no network.
  const exported = typeof module.default === "function"
    ? await module.default(await import("./library.ts"))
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

  const reader = new FileReader(host);
  const own = await reader.read(path);
  if (own.entries.size === 0) {
    throw problemError({
      at: own,
      message: "the file is empty",
      hint: 'Add commands, or remove it and run "belt self init".',
    });
  }
  const grimoire = isGrimoire(own) ? await (await import("./grimoire.ts")).readGrimoire(own, reader) : undefined;
  const data = toolbeltFile.read(grimoire?.file ?? await withIncludes(own, reader, problems), problems)!;
  const folder = grimoire ? host.cwd() : home;
  const { name, version, envPrefix, dotenv = true } = data;
  const bareFrame: Frame = {
    host,
    folder,
    program: { name: name ?? "belt", version },
    dotenv: {},
    rest: [],
    values: {},
  };
  let variables: Promise<Frame["dotenv"]> | undefined;
  const readVariables = async () => {
    const { dotenv: assignments } = await readSurroundings(host, programOf(command({ name: "belt", dotenv, folder })));
    return Object.fromEntries([...assignments].map(([name, { value }]) => [name, value]));
  };
  const site: Site = {
    host,
    folder,
    problems,
    bareFrame,
    lenient: grimoire !== undefined,
    assets: [],
    fileActions: [],
    places: new Map(),
    frameFor: async (values) => ({ ...bareFrame, values, dotenv: await (variables ??= readVariables()) }),
  };
  const compiled = { ...new Compiler(site).root(data), name, version, envPrefix, dotenv, folder, config: !grimoire };
  problems.sort((a, b) =>
    reader.paths.indexOf(a.at.source.path) - reader.paths.indexOf(b.at.source.path) || a.at.offset - b.at.offset
  );
  if (problems.length > 0 && !options.problems) throw problemError(problems);
  const root = command(grimoire?.finish(compiled) ?? compiled);
  const { assets, fileActions } = site;
  return {
    root,
    path,
    assets,
    fileActions,
    release: data.release,
    sources: reader.paths,
    warnings: grimoire?.warnings ?? [],
  };
}
