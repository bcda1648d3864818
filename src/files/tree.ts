import ignore, { type Ignore } from "ignore";
// @ts-types="@types/picomatch"
import picomatch from "picomatch";
import type { Host } from "../platform/host.ts";
import { pathKind, resolvePath, upwardFrom } from "./paths.ts";
import { readSourceIfThere } from "./read.ts";

/** Tests paths with `/` in them. A glob without a slash matches at any depth. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`);
  const matches = picomatch(patterns, { dot: true });
  return (path) => matches(path);
}

interface Rules {
  readonly folder: string;
  readonly rules: Ignore;
}

function withRulesOf(host: Host, folder: string, outer: readonly Rules[]): readonly Rules[] {
  const source = readSourceIfThere(host, `${folder}/.gitignore`);
  return source ? [...outer, { folder, rules: ignore({ allowRelativePaths: true }).add(source.text) }] : outer;
}

function isIgnored(path: string, all: readonly Rules[]): boolean {
  return all.reduce((ignored, { folder, rules }) => {
    const verdict = rules.test(path.slice(folder.length).replace(/^\//, ""));
    return verdict.ignored || (ignored && !verdict.unignored);
  }, false);
}

/** The entries of a folder, by name; none if it cannot be read. */
export async function listFolder(host: Host, folder: string): Promise<Deno.DirEntry[]> {
  const path = resolvePath(host.cwd(), folder);
  const entries = host.may("read", path) ? await Array.fromAsync(Deno.readDir(path)).catch(() => []) : [];
  return entries.sort((a, b) => a.name < b.name ? -1 : 1);
}

/** Paths under a folder that git would not ignore, relative to it. Folders end in `/`; links are not followed. */
export async function listTree(host: Host, root: string, signal?: AbortSignal): Promise<string[]> {
  const top = resolvePath(host.cwd(), root);
  const above = [...upwardFrom(top)];
  const repository = above.findIndex((folder) => ["file", "folder"].includes(pathKind(host, `${folder}/.git`)));
  const inherited = above.slice(1, repository + 1).reduceRight<readonly Rules[]>(
    (outer, folder) => withRulesOf(host, folder, outer),
    [],
  );
  const found: string[] = [];
  async function walk(folder: string, prefix: string, outer: readonly Rules[]): Promise<void> {
    const entries = await listFolder(host, folder);
    const rules = entries.some(({ name }) => name === ".gitignore") ? withRulesOf(host, folder, outer) : outer;
    for (const { name, isDirectory } of entries) {
      const shown = isDirectory ? `${name}/` : name;
      if (signal?.aborted || name === ".git" || isIgnored(`${folder}/${shown}`, rules)) continue;
      found.push(prefix + shown);
      if (isDirectory) await walk(`${folder}/${name}`, prefix + shown, rules);
    }
  }
  await walk(top, "", isIgnored(`${top}/`, inherited) ? [] : inherited);
  return found;
}
