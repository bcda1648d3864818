// Reads what is to be built, and finds its name, version and release address.
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename, displayPath, extension, resolvePath, toFileUrl } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import type { Host } from "../../platform/host.ts";
import { readToolbelt } from "../../toolbelt/load/load.ts";
import type { Toolbelt } from "../../toolbelt/load/toolbelt.ts";
import { parseReleaseAddress, type ReleaseSource } from "../address.ts";

/** What an executable is made of: `belt` itself if there is no file, a program if there is no toolbelt. */
export interface Subject {
  readonly name: string;
  readonly version?: string;
  readonly release?: ReleaseSource;
  readonly file?: string;
  readonly toolbelt?: Toolbelt;
  /** More files and folders to embed. */
  readonly include?: readonly string[];
}

const CODE_EXTENSIONS = ["ts", "js", "mts", "mjs"];
const COMMAND_NAME = /^\w[\w.-]*$/;
const VARIABLE_NAME = /^[A-Za-z_]\w*$/;
const EXPORTS_COMMAND = /^export const \w+ = command\(/m;
const MAY_START = /\bmain\(|\bimport\.meta\.main\b|^(await|run\()/m;
const HAS_DEFAULT_EXPORT = /^\s*export\s+default\b/m;
const STARTS_ITSELF = /\bimport\.meta\.main\b|^(await\s+)?main\(/m;

/** Whether a file is a module, and not data. */
export function isCode(path: string): boolean {
  return CODE_EXTENSIONS.includes(extension(path));
}

/** Tells a program from a toolbelt by its text, since importing a program to look at it would run it. */
function isProgram(host: Host, path: string): boolean {
  if (!isCode(path) || basename(path).startsWith("toolbelt.")) return false;

  const { text } = readSource(host, path);
  return !HAS_DEFAULT_EXPORT.test(text) || STARTS_ITSELF.test(text);
}

/** A program that only exports a command would build, and then do nothing at all. */
export function warningIfNeverStarted(host: Host, { file, toolbelt }: Subject): string | undefined {
  if (file === undefined || toolbelt) return undefined;

  const { text } = readSource(host, file);
  if (!EXPORTS_COMMAND.test(text) || MAY_START.test(text)) return undefined;

  return `${displayPath(host, file)} exports a command but never calls main, so the executable may do nothing. ` +
    "Build the file that calls main.";
}

function chooseName(file: string, toolbelt: Toolbelt | undefined, output: string | undefined): string | undefined {
  const declared = toolbelt?.root.definition.name;
  if (declared !== undefined) return declared;
  if (output !== undefined) return basename(output).replace(/\.exe$/i, "");

  return toolbelt ? undefined : basename(file).replace(/\.\w+$/, "");
}

/** Reads what a module exports as `release`: an address, or an object with `url` and `tokenEnv`. */
function readExportedRelease(exported: unknown, shownPath: string): ReleaseSource {
  const isAddress = typeof exported !== "object" || exported instanceof URL;
  if (isAddress) return { url: String(exported) };

  const { url, tokenEnv, ...others } = { ...exported } as Record<string, unknown>;
  const hasValidName = tokenEnv === undefined || (typeof tokenEnv === "string" && VARIABLE_NAME.test(tokenEnv));
  if (url !== undefined && hasValidName && Object.keys(others).length === 0) return { url: String(url), tokenEnv };

  throw new UsageError(`${shownPath} exports a release that cannot be read`, {
    hint: 'Export an address, or { url: "https://...", tokenEnv: "NAME_OF_A_VARIABLE" }.',
  });
}

/** A toolbelt in code exports where its releases are, and one in data has a key for it. */
async function readReleaseSource(host: Host, file: string, toolbelt: Toolbelt): Promise<ReleaseSource | undefined> {
  if (!isCode(file)) return toolbelt.release;

  const { release } = await import(toFileUrl(file));
  return release === undefined ? undefined : readExportedRelease(release, displayPath(host, file));
}

/** Reads a toolbelt file or a program. `output` names it if it has no name of its own. */
export async function readSubject(host: Host, path: string, output?: string): Promise<Subject> {
  const file = resolvePath(host.cwd(), path);
  if (pathKind(host, file) !== "file") {
    throw new UsageError(`There is no file ${path}`, { hint: "Name a toolbelt file or a TypeScript program." });
  }

  const toolbelt = isProgram(host, file) ? undefined : await readToolbelt(file, { host });

  const name = chooseName(file, toolbelt, output);
  if (name === undefined || !COMMAND_NAME.test(name)) {
    const problem = name === undefined ? "has no name" : `would be called "${name}", which cannot name a command`;
    const where = toolbelt ? 'its "name"' : "--output";

    throw new UsageError(`${displayPath(host, file)} ${problem}`, {
      hint: `Use letters, digits, ".", "_" and "-", in ${where}.`,
    });
  }

  const version = toolbelt?.root.definition.version;
  const source = toolbelt ? await readReleaseSource(host, file, toolbelt) : undefined;
  if (source === undefined) return { name, version, file, toolbelt };

  if (version === undefined) {
    throw new UsageError(`${displayPath(host, file)} has a release address but no version`, {
      hint: "Add a version, such as 1.0.0, for self upgrade to compare.",
    });
  }

  const release = { url: parseReleaseAddress(source.url).href, tokenEnv: source.tokenEnv };
  return { name, version, file, toolbelt, release };
}
