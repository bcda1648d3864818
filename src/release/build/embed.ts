import { isFailure, UsageError } from "../../core/errors.ts";
import { ancestors, dirname, displayPath, extension, isInside, resolvePath } from "../../files/paths.ts";
import { describeProblem } from "../../files/problems.ts";
import type { SourceLocation } from "../../files/source.ts";
import type { Host } from "../../platform/host.ts";
import { readToolbelt } from "../../toolbelt/load/load.ts";
import type { Item, Items } from "../archive.ts";
import { addItems, assetsOf, checkTemplates, hookModules } from "./assets.ts";
import type { Builder } from "./deno.ts";
import { laidOut } from "./layout.ts";
import { modulesOf } from "./modules.ts";
import { isCode, type Subject } from "./subject.ts";

/** A subject's own files, under `files/` and laid out as they were, so that relative paths still hold. */
export interface Embedded {
  readonly items: Items;
  /** Where the subject's file is among them. */
  readonly file: string;
  /** For the import map. */
  readonly imports: Record<string, string>;
  readonly scopes: Record<string, Record<string, string>>;
  readonly libraryNames: readonly string[];
  readonly remarks: readonly string[];
}

const urlOf = (path: string) => `./${path.split("/").map(encodeURIComponent).join("/")}`;

/** Such a file is often personal, and its author may not mean to ship it. */
function describeOptionalInclude(at: SourceLocation): string {
  return describeProblem({
    at,
    message: "this optional file exists, so it is embedded",
    hint: "To leave it out, move it away while you build.",
  });
}

/** Loads the copy, so that a path which holds only on this machine fails now, not for a user. */
async function checkMovable(host: Host, items: Items, file: string, original: string): Promise<void> {
  using copy = laidOut(items);
  const stray = await readToolbelt(`${copy.path}/${file}`, { host, folder: host.cwd() }).then(async (toolbelt) => {
    await assetsOf(host, toolbelt);
    return toolbelt.sources.find((path) => !isInside(copy.path, path));
  }).catch((error) => isFailure(error) ? error.message.replaceAll(`${copy.path}/files/`, "") : Promise.reject(error));
  if (stray === undefined) return;
  throw new UsageError(
    `${displayPath(host, original)} names a file by a path that holds only on this machine: ${stray}`,
    {
      hint: "Write the shortest relative path to it.",
    },
  );
}

export async function embed(host: Host, builder: Builder, subject: Subject & { file: string }): Promise<Embedded> {
  const { toolbelt, file, name } = subject;
  const data = toolbelt && !isCode(file) ? toolbelt : undefined;
  // Templates are read first, since they may name variables that read further files.
  if (data) await checkTemplates(host, data, (await assetsOf(host, data)).paths);
  const { paths, remarks } = data ? await assetsOf(host, data) : { paths: [], remarks: [] };
  remarks.push(...(data?.optionalIncludes ?? []).map(describeOptionalInclude));
  const found = new Map<string, Item>();
  for (const path of [...data?.sources ?? [], ...paths, ...subject.include ?? []]) {
    await addItems(host, found, resolvePath(host.cwd(), path));
  }
  const entries = data ? await hookModules(host, data) : [file];
  const modules = await Promise.all(entries.map((entry) => modulesOf(host, builder, entry)));
  for (const [path, bytes] of modules.flatMap(({ files }) => [...files])) found.set(path, { bytes });

  // An optional include that is missing must not be looked for outside the embedded files, where anyone could put one.
  const covered = [...found.keys(), ...data?.absent ?? []];
  const root = [...ancestors(dirname(file))].find((top) => covered.every((path) => isInside(top, path)));
  if (root === undefined) throw new UsageError("The files to embed are on more than one drive");
  const placed = (path: string) => resolvePath(`files/${path.slice(root.length)}`);
  const items = new Map([...found].map(([path, item]) => [placed(path), item]));
  if (data) await checkMovable(host, items, placed(file), file);

  // A command with no name takes its main module's, so a program's main module is named after the executable.
  const renamed = placed(`${dirname(file)}/${name}.m${extension(file).slice(-2)}`);
  const main = toolbelt || items.has(renamed) ? placed(file) : renamed;
  const moved = (path: string) => urlOf(path === file ? main : placed(path));
  const imports = main === placed(file) ? {} : { [urlOf(placed(file))]: urlOf(main) };
  items.set(main, found.get(file)!);
  const scopes: Embedded["scopes"] = {};
  for (const { from, specifier, to } of modules.flatMap(({ aliases }) => aliases)) {
    (scopes[moved(from)] ??= {})[specifier] = moved(to);
  }
  return { items, file: main, imports, scopes, remarks, libraryNames: modules.flatMap((one) => [...one.libraryNames]) };
}
