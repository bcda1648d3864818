import { UsageError } from "../../core/errors.ts";
import { startsWithHome } from "../../core/home.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { pathKind } from "../../files/path_kind.ts";
import { dirname, displayPath, isAbsolute, resolvePath } from "../../files/paths.ts";
import { describeProblem, problemError } from "../../files/problems.ts";
import { readSource } from "../../files/read.ts";
import { listFolder } from "../../files/tree.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { type Asset, fixedPath } from "../../toolbelt/compile/asset.ts";
import type { Toolbelt } from "../../toolbelt/load/toolbelt.ts";
import { readTemplateFiles } from "../../toolbelt/run/files/template_files.ts";
import { flatten } from "../../toolbelt/template/template.ts";
import type { Item } from "../archive.ts";

/** Stands for a value in a path. No path can hold it. */
const VALUE = "\0";

/** Adds a file, or a folder with all that is in it. */
export async function addItems(host: Host, items: Map<string, Item>, path: string): Promise<void> {
  try {
    const { isDirectory, mode } = await Deno.stat(path);
    items.set(path, isDirectory ? {} : { bytes: await Deno.readFile(path), executable: ((mode ?? 0) & 0o100) !== 0 });
    for (const { name } of isDirectory ? await listFolder(host, path) : []) {
      await addItems(host, items, `${path}/${name}`);
    }
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`Cannot embed ${displayPath(host, path)}: ${systemReason(error)}`, { cause: error });
  }
}

/** All that a path could name, if each value in it were one file name or part of one. */
async function matches(host: Host, base: string, pattern: string): Promise<string[]> {
  let paths = [base];
  for (const segment of pattern.split("/").filter(Boolean)) {
    const name = new RegExp(`^(?!\\.)${segment.split(VALUE).map(RegExp.escape).join(".*")}$`, "s");
    const below = async (folder: string) =>
      segment.includes(VALUE)
        ? (await listFolder(host, folder)).map((entry) => entry.name).filter((entry) => name.test(entry))
        : [segment];
    const found = paths.map(async (folder) => (await below(folder)).map((entry) => resolvePath(folder, entry)));
    paths = (await Promise.all(found)).flat();
  }
  return paths.filter((path) => pathKind(host, path) !== "missing");
}

/** The files that a toolbelt names, and a remark on each that is left for the user's machine to supply. */
export async function assetsOf(host: Host, toolbelt: Toolbelt): Promise<{ paths: string[]; remarks: string[] }> {
  const [paths, remarks] = [[], []] as string[][];
  const templates = toolbelt.templateAssets.flatMap(({ from }) => from ?? []);
  for (const asset of [...toolbelt.assets, ...templates] satisfies Asset[]) {
    const pattern = flatten(asset.path).map((part) => typeof part === "string" ? part : VALUE).join("");
    // A path that is all value could be anything, and embedding the whole folder would ship its secrets.
    const open = pattern.startsWith(VALUE) && (/^\0+$/.test(pattern) || isElsewhere(asset));
    if (open || isAbsolute(pattern) || startsWithHome(pattern)) {
      remarks.push(describeProblem({
        at: asset.at,
        message: "this is not embedded, so it must be an absolute path on the user's machine",
        hint: "To embed it, start the path with a folder beside this file.",
      }));
      continue;
    }
    const found = await matches(host, asset.base ?? ".", pattern);
    if (found.length === 0) {
      const shown = displayPath(host, resolvePath(asset.base ?? ".", pattern.replaceAll(VALUE, "*")));
      throw problemError({
        at: asset.at,
        message: `there is no ${shown} to embed`,
        hint: "Create it, or fix the path.",
      });
    }
    paths.push(...found);
  }
  return { paths, remarks: [...new Set(remarks)] };
}

function isElsewhere({ path }: Asset): boolean {
  const [first] = flatten(path);
  return typeof first !== "string" && first.isPath === true && !first.isShellSafe;
}

/** Throws for a mistake in a template, which would otherwise be found by a user. */
export async function checkTemplates(
  host: Host,
  { templateAssets: fileActions }: Toolbelt,
  embedded: readonly string[],
): Promise<void> {
  for (const action of fileActions) {
    const from = action.from && fixedPath(action.from);
    if (from && embedded.includes(from)) await readTemplateFiles(host, action, from);
  }
}

/** The `onComplete` modules of a grimoire file. */
export async function hookModules(host: Host, { sources }: Toolbelt): Promise<string[]> {
  const documents = await Promise.all(sources.map((path) => parseMap(readSource(host, path))));
  return documents.flatMap(({ entries, source }) => {
    const hook = entries.get("onComplete")?.value;
    return hook?.kind === "scalar" && !hook.isNull ? [resolvePath(dirname(source.path), hook.text)] : [];
  });
}
