// Finds the files that a toolbelt file names, such as templates to copy.
import { startsWithHome } from "../../core/home.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { pathKind } from "../../files/path_kind.ts";
import { displayPath, isAbsolute, resolvePath } from "../../files/paths.ts";
import { describeProblem, problemError } from "../../files/problems.ts";
import { readSource } from "../../files/read.ts";
import { listFolder } from "../../files/tree.ts";
import type { Host } from "../../platform/host.ts";
import { type Asset, fixedPath } from "../../toolbelt/compile/asset.ts";
import { findOnCompleteModule } from "../../toolbelt/grimoire/on_complete.ts";
import type { Toolbelt } from "../../toolbelt/load/toolbelt.ts";
import { readTemplateFiles } from "../../toolbelt/run/files/template_files.ts";
import { flatten } from "../../toolbelt/template/template.ts";

/** Stands for a value in a path pattern. No path can hold this character. */
const WILDCARD = "\0";

export interface FoundAssets {
  readonly paths: readonly string[];
  /** One for each file that is left for the user's machine to supply. */
  readonly warnings: readonly string[];
}

function toPattern({ path }: Asset): string {
  return flatten(path).map((part) => typeof part === "string" ? part : WILDCARD).join("");
}

function startsWithUsersPath({ path }: Asset): boolean {
  const [first] = flatten(path);

  return typeof first === "object" && first.isPath === true && !first.isShellSafe;
}

function canEmbed(asset: Asset, pattern: string): boolean {
  // A path that is all value could be anything, and embedding the whole folder would ship its secrets.
  const isAllValue = pattern !== "" && pattern.replaceAll(WILDCARD, "") === "";
  if (isAllValue || startsWithUsersPath(asset)) return false;

  return !isAbsolute(pattern) && !startsWithHome(pattern);
}

/** The paths in a folder that one segment of a pattern could name. A wildcard matches no hidden file. */
async function expandSegment(host: Host, folder: string, segment: string): Promise<string[]> {
  if (!segment.includes(WILDCARD)) return [resolvePath(folder, segment)];

  const expression = segment.split(WILDCARD).map(RegExp.escape).join(".*");
  const matcher = new RegExp(`^(?!\\.)${expression}$`, "s");
  const entries = await listFolder(host, folder);

  return entries.filter(({ name }) => matcher.test(name)).map(({ name }) => resolvePath(folder, name));
}

/** All that a pattern could name, if each value in it were one file name or part of one. */
async function expandPattern(host: Host, base: string, pattern: string): Promise<string[]> {
  let paths = [base];

  for (const segment of pattern.split("/").filter(Boolean)) {
    const expanded = await Promise.all(paths.map((folder) => expandSegment(host, folder, segment)));
    paths = expanded.flat();
  }

  return paths.filter((path) => pathKind(host, path) !== "missing");
}

async function requireMatches(host: Host, { base = ".", at }: Asset, pattern: string): Promise<string[]> {
  const paths = await expandPattern(host, base, pattern);
  if (paths.length > 0) return paths;

  const glob = displayPath(host, resolvePath(base, pattern.replaceAll(WILDCARD, "*")));
  throw problemError({ at, message: `there is no ${glob} to embed`, hint: "Create it, or fix the path." });
}

/** The files that a toolbelt names. Throws for one that should be embedded and is not there. */
export async function findAssets(host: Host, toolbelt: Toolbelt): Promise<FoundAssets> {
  const templates = toolbelt.templateAssets.flatMap(({ from }) => from ?? []);
  const paths: string[] = [];
  const warnings: string[] = [];

  for (const asset of [...toolbelt.assets, ...templates]) {
    const pattern = toPattern(asset);

    if (canEmbed(asset, pattern)) {
      paths.push(...await requireMatches(host, asset, pattern));
    } else {
      warnings.push(describeProblem({
        at: asset.at,
        message: "this is not embedded, so it must be an absolute path on the user's machine",
        hint: "To embed it, start the path with a folder beside this file.",
      }));
    }
  }

  return { paths, warnings: [...new Set(warnings)] };
}

/** Throws for a mistake in an embedded template, which would otherwise be found by a user. */
export async function checkTemplates(host: Host, toolbelt: Toolbelt, embedded: readonly string[]): Promise<void> {
  for (const action of toolbelt.templateAssets) {
    const path = action.from ? fixedPath(action.from) : undefined;
    if (path && embedded.includes(path)) await readTemplateFiles(host, action, path);
  }
}

/** The `onComplete` modules of a grimoire file and of those that it extends. */
export async function findHookModules(host: Host, { sources }: Toolbelt): Promise<string[]> {
  const documents = await Promise.all(sources.map((path) => parseMap(readSource(host, path))));

  return documents.flatMap((document) => findOnCompleteModule(document) ?? []);
}
