// Listing folders, with or without what git ignores.
import ignore, { type Ignore } from "ignore";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import type { FolderEntry } from "../platform/system.ts";
import { pathKind } from "./path_kind.ts";
import { ancestors, resolvePath } from "./paths.ts";
import { readSourceIfThere } from "./read.ts";

/** The rules of one `.gitignore`, which hold for the paths under its folder. */
interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

function addIgnoreFile(host: Host, folder: string, outer: readonly IgnoreFile[]): readonly IgnoreFile[] {
  const source = readSourceIfThere(host, `${folder}/.gitignore`);
  if (!source) return outer;

  return [...outer, { folder, rules: ignore({ allowRelativePaths: true }).add(source.text) }];
}

/** The files come outermost first, and a later one overrules an earlier. */
function isIgnored(path: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  let ignored = false;

  for (const { folder, rules } of ignoreFiles) {
    const verdict = rules.test(path.slice(folder.length).replace(/^\//, ""));
    if (verdict.ignored) ignored = true;
    else if (verdict.unignored) ignored = false;
  }

  return ignored;
}

function isRepositoryRoot(host: Host, folder: string): boolean {
  const kind = pathKind(host, `${folder}/.git`);
  return kind === "folder" || kind === "file";
}

/** The ignore files above a folder, up to the root of its repository. */
function inheritedIgnoreFiles(host: Host, folder: string): readonly IgnoreFile[] {
  const upward = [...ancestors(folder)];
  const rootIndex = upward.findIndex((ancestor) => isRepositoryRoot(host, ancestor));

  let ignoreFiles: readonly IgnoreFile[] = [];
  for (let index = rootIndex; index > 0; index--) ignoreFiles = addIgnoreFile(host, upward[index], ignoreFiles);

  // Whoever asks for an ignored folder wants to see what it holds.
  return isIgnored(`${folder}/`, ignoreFiles) ? [] : ignoreFiles;
}

/** The entries of a folder, by name; none if it cannot be read. */
export async function listFolder(host: Host, folder: string): Promise<FolderEntry[]> {
  const path = resolvePath(host.cwd(), folder);
  if (!host.may("read", path)) return [];

  const entries = await systemOf(host).files.listFolderAsync(path).catch(() => []);
  return entries.sort((a, b) => a.name < b.name ? -1 : 1);
}

/** Paths under a folder that git would not ignore, relative to it. Folders end in `/`; links are not followed. */
export async function listTree(host: Host, root: string, signal?: AbortSignal): Promise<string[]> {
  const paths: string[] = [];

  async function visit(folder: string, prefix: string, outer: readonly IgnoreFile[]): Promise<void> {
    const entries = await listFolder(host, folder);
    const hasIgnoreFile = entries.some(({ name }) => name === ".gitignore");
    const ignoreFiles = hasIgnoreFile ? addIgnoreFile(host, folder, outer) : outer;

    for (const { name, isDirectory } of entries) {
      if (signal?.aborted) return;

      const listedName = isDirectory ? `${name}/` : name;
      if (name === ".git" || isIgnored(`${folder}/${listedName}`, ignoreFiles)) continue;

      paths.push(prefix + listedName);
      if (isDirectory) await visit(`${folder}/${name}`, prefix + listedName, ignoreFiles);
    }
  }

  const top = resolvePath(host.cwd(), root);
  await visit(top, "", inheritedIgnoreFiles(host, top));

  return paths;
}
