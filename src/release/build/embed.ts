// Gathers the user's own files for an executable: the toolbelt or program, its assets and its modules.
import { isFailure, UsageError } from "../../core/errors.ts";
import { ancestors, dirname, displayPath, extension, isInside, resolvePath } from "../../files/paths.ts";
import { describeProblem } from "../../files/problems.ts";
import type { SourceLocation } from "../../files/source.ts";
import { listFolder } from "../../files/tree.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { readToolbelt } from "../../toolbelt/load/load.ts";
import type { Toolbelt } from "../../toolbelt/load/toolbelt.ts";
import type { ArchiveItem, ArchiveItems } from "../archive.ts";
import { checkTemplates, findAssets, findHookModules, type FoundAssets } from "./assets.ts";
import type { Builder } from "./deno.ts";
import { collectModules, type ImportAlias } from "./modules.ts";
import { isCode, type Subject } from "./subject.ts";
import { createTempFolder } from "./temp_folder.ts";

const EMBEDDED_FOLDER = "files";
const OWNER_MAY_EXECUTE = 0o100;

/** A subject's own files, under `files/` and laid out as they were, so that relative paths still hold. */
export interface Embedded {
  readonly items: ArchiveItems;
  /** Where the subject's file is among them. */
  readonly file: string;
  /** The `imports` and `scopes` that the import map needs for them. */
  readonly imports: Record<string, string>;
  readonly scopes: Record<string, Record<string, string>>;
  /** The specifiers by which they import the library. */
  readonly libraryNames: readonly string[];
  readonly warnings: readonly string[];
}

/** A subject that is not `belt` itself. */
type UserSubject = Subject & { readonly file: string };

/** What a subject needs, by absolute paths on this machine. */
interface Inputs extends Pick<Embedded, "libraryNames" | "warnings"> {
  readonly items: ArchiveItems;
  readonly aliases: readonly ImportAlias[];
  /** The optional files that it names and that are not there. */
  readonly absent: readonly string[];
}

export async function embed(host: Host, builder: Builder, subject: UserSubject): Promise<Embedded> {
  const { file } = subject;
  const inputs = await collectInputs(host, builder, subject);

  // An optional include that is missing must not be looked for outside the embedded files, where anyone could put one.
  const root = findCommonFolder(file, [...inputs.items.keys(), ...inputs.absent]);
  const relocate = (path: string) => resolvePath(`${EMBEDDED_FOLDER}/${path.slice(root.length)}`);
  const items = new Map([...inputs.items].map(([path, item]) => [relocate(path), item]));

  const embeddedFile = relocate(file);
  if (!isCode(file)) await assertRelocatable(host, items, embeddedFile, file);

  // A command with no name takes its main module's, so a program's main module is named after the executable.
  const namedModule = relocate(`${dirname(file)}/${subject.name}.m${extension(file).slice(-2)}`);
  const isRenamed = !subject.toolbelt && !items.has(namedModule);
  const main = isRenamed ? namedModule : embeddedFile;

  const imports: Embedded["imports"] = {};
  if (isRenamed) {
    items.set(main, inputs.items.get(file)!);
    imports[toRelativeUrl(embeddedFile)] = toRelativeUrl(main);
  }

  const scopes = createScopes(inputs.aliases, (path) => toRelativeUrl(path === file ? main : relocate(path)));
  return { items, file: main, imports, scopes, warnings: inputs.warnings, libraryNames: inputs.libraryNames };
}

async function collectInputs(host: Host, builder: Builder, subject: UserSubject): Promise<Inputs> {
  const { file, include = [] } = subject;
  const dataToolbelt = isCode(file) ? undefined : subject.toolbelt;

  const assets = dataToolbelt ? await collectAssets(host, dataToolbelt) : { paths: [], warnings: [] };

  const items = new Map<string, ArchiveItem>();
  const sources = dataToolbelt?.sources ?? [];
  for (const path of [...sources, ...assets.paths, ...include]) {
    await addPath(host, items, resolvePath(host.cwd(), path));
  }

  const entries = dataToolbelt ? await findHookModules(host, dataToolbelt) : [file];
  const modules = await Promise.all(entries.map((entry) => collectModules(host, builder, entry)));
  for (const { files } of modules) {
    for (const [path, bytes] of files) items.set(path, { bytes });
  }

  return {
    items,
    aliases: modules.flatMap(({ aliases }) => aliases),
    libraryNames: modules.flatMap(({ libraryNames }) => [...libraryNames]),
    absent: dataToolbelt?.absent ?? [],
    warnings: assets.warnings,
  };
}

async function collectAssets(host: Host, toolbelt: Toolbelt): Promise<FoundAssets> {
  // Templates are read first, since they may name variables that read further files.
  const known = await findAssets(host, toolbelt);
  await checkTemplates(host, toolbelt, known.paths);

  const { paths, warnings } = await findAssets(host, toolbelt);
  const includeWarnings = (toolbelt.optionalIncludes ?? []).map(describeOptionalInclude);

  return { paths, warnings: [...warnings, ...includeWarnings] };
}

/** Such a file is often personal, and its author may not mean to ship it. */
function describeOptionalInclude(at: SourceLocation): string {
  return describeProblem({
    at,
    message: "this optional file exists, so it is embedded",
    hint: "To leave it out, move it away while you build.",
  });
}

/** Adds a file, or a folder with all that is in it. */
async function addPath(host: Host, items: Map<string, ArchiveItem>, path: string): Promise<void> {
  try {
    const { isDirectory, mode } = await Deno.stat(path);

    if (isDirectory) {
      items.set(path, {});
      for (const { name } of await listFolder(host, path)) await addPath(host, items, `${path}/${name}`);
    } else {
      const executable = ((mode ?? 0) & OWNER_MAY_EXECUTE) !== 0;
      items.set(path, { bytes: await Deno.readFile(path), executable });
    }
  } catch (error) {
    if (error instanceof UsageError) throw error;

    throw new UsageError(`Cannot embed ${displayPath(host, path)}: ${systemReason(error)}`, { cause: error });
  }
}

/** The nearest folder above a file that holds all these paths. */
function findCommonFolder(file: string, paths: readonly string[]): string {
  for (const folder of ancestors(dirname(file))) {
    if (paths.every((path) => isInside(folder, path))) return folder;
  }

  throw new UsageError("The files to embed are on more than one drive");
}

/** Loads a copy of a toolbelt. Returns a path that leads out of the copy, or the reason why it does not load. */
async function findRelocationProblem(host: Host, items: ArchiveItems, file: string): Promise<string | undefined> {
  using copy = createTempFolder(items);

  try {
    const toolbelt = await readToolbelt(`${copy.path}/${file}`, { host, folder: host.cwd() });
    await findAssets(host, toolbelt);

    return toolbelt.sources.find((path) => !isInside(copy.path, path));
  } catch (error) {
    if (!isFailure(error)) throw error;

    return error.message.replaceAll(`${copy.path}/${EMBEDDED_FOLDER}/`, "");
  }
}

/** Makes a path that holds only on this machine fail the build, and not a user's run. */
async function assertRelocatable(host: Host, items: ArchiveItems, file: string, original: string): Promise<void> {
  const problem = await findRelocationProblem(host, items, file);
  if (problem === undefined) return;

  const message = `${displayPath(host, original)} names a file by a path that holds only on this machine: ${problem}`;
  throw new UsageError(message, { hint: "Write the shortest relative path to it." });
}

function toRelativeUrl(path: string): string {
  return `./${path.split("/").map(encodeURIComponent).join("/")}`;
}

/** The import map's `scopes`, which keep each alias working in the module that uses it. */
function createScopes(aliases: readonly ImportAlias[], toUrl: (path: string) => string): Embedded["scopes"] {
  const scopes: Embedded["scopes"] = {};

  for (const { from, specifier, to } of aliases) {
    const importer = toUrl(from);
    scopes[importer] = { ...scopes[importer], [specifier]: toUrl(to) };
  }

  return scopes;
}
