// Finds a program as Windows does, where a name leaves out its extension.
import type { Host } from "../host.ts";
import { systemOf } from "../mod.ts";

export type Variables = Readonly<Record<string, string>>;

/** The kinds of file that can be started. `PATHEXT` also lists scripts, such as `.js`, which only `cmd` opens. */
const PROGRAM_EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];
const FULL_PATH = /^([a-z]:|[/\\])/i;
const HAS_FOLDER = /[/\\]/;

/** A variable as a child will see it, given those that are set for it. Windows ignores the case of their names. */
export function childVariable(host: Host, env: Variables, name: string): string | undefined {
  const key = Object.keys(env).findLast((key) => key.toUpperCase() === name.toUpperCase());
  if (key !== undefined) return env[key];

  // A child inherits from the real process, even where the host stands in for that.
  return host.env(name) ?? (host.ownsProcess ? undefined : globalThis.process.env[name]);
}

export function searchFolders(host: Host, env: Variables): string[] {
  const entries = (childVariable(host, env, "PATH") ?? "").replaceAll('"', "").split(";");

  return entries.filter((folder) => folder !== "");
}

/** The link is not followed, since those that stand for Store apps, such as `python.exe`, cannot be. */
export function isProgramFile(host: Host, path: string): boolean {
  if (!host.may("read", path)) return false;

  try {
    return !systemOf(host).files.lstat(path).isDirectory;
  } catch {
    return false;
  }
}

function extensionsToTry(host: Host, name: string, env: Variables): string[] {
  const hasExtension = PROGRAM_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
  if (hasExtension) return [""];

  const listed = childVariable(host, env, "PATHEXT")?.toLowerCase().split(";") ?? PROGRAM_EXTENSIONS;
  return listed.filter((extension) => PROGRAM_EXTENSIONS.includes(extension));
}

/**
 * The file that a name or a full path stands for. A file with no extension is skipped: `gradlew` and `npm` are
 * scripts for `sh`, which lie beside the `gradlew.bat` and `npm.cmd` that are meant.
 */
export function findProgram(host: Host, name: string, env: Variables, cwd: string): string | undefined {
  const folders = searchFolders(host, env).map((folder) => FULL_PATH.test(folder) ? folder : `${cwd}/${folder}`);
  const stems = HAS_FOLDER.test(name) ? [name] : folders.map((folder) => `${folder}/${name}`);
  const extensions = extensionsToTry(host, name, env);

  const candidates = stems.flatMap((stem) => extensions.map((extension) => stem + extension));
  return candidates.find((path) => isProgramFile(host, path));
}
